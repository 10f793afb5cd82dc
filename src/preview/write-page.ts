import { Buffer } from "node:buffer";
import { lstatSync, mkdirSync, realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { fileProblem, readPieces, writeWhole } from "../values/files.js";
import { error, InputError } from "../values/problem.js";
import { SIGNATURE } from "./html.js";

/** Writes a page whole or not at all, and over nothing but an earlier preview. */
export async function writePage(path: string, html: string): Promise<void> {
  let target = path;
  try {
    if (!lstatSync(path, { throwIfNoEntry: false })) mkdirSync(dirname(path), { recursive: true });
    else if (isPreview(path)) target = realpathSync(path);
    else {
      const help = "give --out the name of a new file, such as preview.html";
      const message = "something of this name is already there, and it is not an earlier preview";
      throw new InputError(error("file-in-the-way", message, { location: { file: path }, help }));
    }
  } catch (thrown) {
    throw thrown instanceof InputError ? thrown : new InputError(fileProblem(thrown, path, "write the preview"));
  }
  await writeWhole(target, html);
}

function isPreview(path: string): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  const [start = []] = readPieces(path, "file that is there", Number.POSITIVE_INFINITY);
  // Git on Windows may have changed the line ends.
  return Buffer.from(start).toString().replaceAll("\r", "").startsWith(SIGNATURE);
}
