import { access, constants, stat } from "node:fs/promises";
import { fileProblem } from "../values/files.js";
import { error, type Problem, quote, warning } from "../values/problem.js";

export async function checkFolder(path: string, what: string, use: "read" | "write"): Promise<Problem[]> {
  try {
    await access(path, use === "write" ? constants.W_OK : constants.R_OK);
    if ((await stat(path)).isDirectory()) return [];
    return [error("not-a-folder", `the ${what} is a file`, { location: { file: path }, help: "name a folder" })];
  } catch (thrown) {
    return [fileProblem(thrown, path, `${use} ${use === "write" ? "to " : ""}the ${what}`)];
  }
}

/** DAZzle is known to garble text beyond ASCII, and a garbled OutputFile loses the results of paid labels. */
export function checkAscii(folder: string): Problem[] {
  if (/^[ -~]*$/.test(folder)) return [];
  const help = "use a folder whose path has only plain letters, digits and punctuation";
  return [warning("path-not-ascii", `DAZzle may misread ${quote(folder)}, and write no result there`, { help })];
}
