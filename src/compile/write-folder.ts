import {
  closeSync,
  existsSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { fileProblem } from "../values/files.js";
import { error, InputError } from "../values/problem.js";
import { BATCH_FILE } from "./batches.js";
import type { CompileResult } from "./compile.js";
import { batchFiles, MANIFEST_FILE, manifestChunks } from "./manifest.js";

/** Lists the batches of a run while they are moved into place, so that after a crash they are still known to be ours. */
const JOURNAL = ".dazzle-rules-writing";
const TEMPORARY = /^\.dazzle-rules-\d+-\d+\.tmp$/;

/**
 * Writes a file for each batch, and `manifest.json`. Each appears whole or not at all. The batches of an earlier run
 * are removed; any other file is left alone, and one that is in the way stops the run before anything is written.
 */
export async function writeBatches({ batches, manifest }: CompileResult, folder: string): Promise<void> {
  const names = batches.map(({ file }) => file);
  const contents = [...batches.map((batch) => batch.chunks()), manifestChunks(manifest)];
  const temporary = (index: number) => join(folder, `.dazzle-rules-${process.pid}-${index}.tmp`);
  let made: string | undefined;
  try {
    const earlier = earlierBatches(folder);
    const foreign = names.find(
      (name) => !earlier.has(name) && lstatSync(join(folder, name), { throwIfNoEntry: false }),
    );
    if (foreign) throw inTheWay(join(folder, foreign));
    made = mkdirSync(folder, { recursive: true });
    for (const name of readdirSync(folder)) if (TEMPORARY.test(name)) rmSync(join(folder, name));
    for (const [index, chunks] of contents.entries()) writeChunks(temporary(index), chunks);
    writeChunks(temporary(contents.length), [[...earlier, ...names].join("\n")]);

    // The old manifest goes first and the new one last, so that a manifest never describes another run's batches.
    renameSync(temporary(contents.length), join(folder, JOURNAL));
    for (const name of [MANIFEST_FILE, ...earlier]) rmSync(join(folder, name), { force: true });
    for (const [index, name] of [...names, MANIFEST_FILE].entries()) renameSync(temporary(index), join(folder, name));
    rmSync(join(folder, JOURNAL));
  } catch (thrown) {
    if (thrown instanceof InputError) throw thrown;
    const leftovers = made
      ? [made]
      : [...contents.keys(), contents.length].map(temporary).filter((path) => existsSync(path));
    for (const path of leftovers) rmSync(path, { recursive: true, force: true });
    throw new InputError(fileProblem(thrown, folder, "write the batches"));
  }
}

function earlierBatches(folder: string): Set<string> {
  const [manifest, journal] = [join(folder, MANIFEST_FILE), join(folder, JOURNAL)];
  const names = existsSync(journal) ? readFileSync(journal, "utf8").split("\n") : [];
  if (existsSync(manifest)) {
    try {
      names.push(...batchFiles(manifest));
    } catch {
      throw inTheWay(manifest);
    }
  }
  return new Set(names.filter((name) => BATCH_FILE.test(name)));
}

function inTheWay(file: string): InputError {
  const help = "move it away, or choose another folder";
  return new InputError(
    error("file-in-the-way", "this file would be overwritten, and no earlier compile wrote it", {
      location: { file },
      help,
    }),
  );
}

function writeChunks(path: string, chunks: Iterable<string | Uint8Array>): void {
  const descriptor = openSync(path, "w");
  try {
    for (const chunk of chunks) writeFileSync(descriptor, chunk);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
