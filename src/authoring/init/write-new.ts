import { closeSync, lstatSync, openSync, rmSync, writeFileSync } from "node:fs";
import { fileProblem } from "../../values/files.js";
import { error, InputError } from "../../values/problem.js";

/** Throws if anything stands at one of the paths, even a link that leads nowhere. */
export function assertFree(paths: readonly string[]): void {
  const help = "move it away, or run init in an empty folder; nothing was written";
  const taken = paths.filter((path) => {
    try {
      return lstatSync(path, { throwIfNoEntry: false });
    } catch (thrown) {
      throw new InputError(fileProblem(thrown, path, "write the file"));
    }
  });
  const problems = taken.map((file) =>
    error("file-exists", "this file is there already", { location: { file }, help }),
  );
  if (problems.length > 0) throw new InputError(...problems);
}

/** Writes every file or none, and never over one that has appeared meanwhile. */
export function writeNew(files: ReadonlyMap<string, string>): void {
  const made: string[] = [];
  for (const [path, text] of files) {
    try {
      const descriptor = openSync(path, "wx");
      made.push(path);
      try {
        writeFileSync(descriptor, text);
      } finally {
        closeSync(descriptor);
      }
    } catch (thrown) {
      for (const each of made) rmSync(each, { force: true });
      throw new InputError(fileProblem(thrown, path, "write the file"));
    }
  }
}
