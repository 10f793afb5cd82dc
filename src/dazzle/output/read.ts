import { type Location, type Problem, quote, warning } from "../../values/problem.js";
import { type Entry, type FileKind, readEntries, textOf } from "./markup.js";
import { type PackageResult, readResult } from "./result.js";

export interface Output {
  /** The root's attributes, with names in lower case. */
  readonly root: ReadonlyMap<string, string>;
  /** Written by the simulator: nothing was printed or bought. */
  readonly simulated: boolean;
  readonly packages: OutputPackage[];
}

export interface OutputPackage {
  readonly id: number | undefined;
  /** Every child element by its name in lower case, trimmed; the attributes of a node as `services.cod`. */
  readonly fields: ReadonlyMap<string, string>;
  readonly result: PackageResult;
  readonly problems: Problem[];
  readonly location: Location;
}

const OUTPUT: FileKind = {
  root: "DAZzle",
  entry: "Package",
  code: "output",
  help: {
    truncated: "wait for DAZzle to finish; if it has stopped, its postage log says which labels were bought",
    malformed: "mend the XML at this place in a copy, or take the results from DAZzle's postage log",
    wrong: "give the output file that DAZzle wrote after printing",
  },
};

/** Reads DAZzle's output file. Throws an `InputError`: `truncated-output`, `malformed-output` or `wrong-output`. */
export function readOutput(xml: string | Uint8Array, file: string): Output {
  const { root, entries } = readEntries(textOf(xml, file), file, OUTPUT);
  return { root, simulated: root.get("simulated")?.toUpperCase() === "YES", packages: entries.map(readPackage) };
}

function readPackage({ attributes, fields, location }: Entry): OutputPackage {
  const { result, problems } = readResult(fields, location);
  const written = attributes.get("id") ?? "";
  const id = /^\d{1,15}$/.test(written) ? Number(written) : undefined;
  if (id === undefined && written !== "") {
    const help = "check that this is the output of a batch made by dazzle-rules";
    problems.push(warning("unreadable-result", `package ID ${quote(written)} is not a number`, { location, help }));
  }
  return { id, fields, result, problems, location };
}
