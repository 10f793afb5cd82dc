import { SaxesParser } from "saxes";
import { decodeText } from "../values/encoding.js";
import { error, InputError } from "../values/problem.js";

/** Values by name, found without regard to case and listed as last spelled. A node's attribute is `Node.Attribute`. */
export class Values {
  readonly #byName = new Map<string, [string, string]>();

  constructor(...sources: Iterable<readonly [string, string]>[]) {
    for (const source of sources) for (const [name, value] of source) this.set(name, value);
  }

  get(name: string): string {
    return this.#byName.get(name.toLowerCase())?.[1] ?? "";
  }

  set(name: string, value: string): void {
    this.#byName.set(name.toLowerCase(), [name, value]);
  }

  is(name: string, word: string): boolean {
    return this.get(name).toUpperCase() === word;
  }

  [Symbol.iterator](): Iterator<[string, string]> {
    return this.#byName.values();
  }
}

export interface BatchPackage {
  readonly id: string;
  readonly values: Values;
}

export interface BatchFile {
  readonly file: string;
  readonly root: Values;
  readonly packages: readonly BatchPackage[];
}

export function refusal(file: string, message: string, help: string): InputError {
  return new InputError(error("simulator-refused", message, { location: { file }, help }));
}

/** Reads a batch. To catch our writer's mistakes, it repairs nothing and shares no code with `dazzle/`. */
export function readBatch(bytes: Uint8Array, file: string): BatchFile {
  const parser = new SaxesParser();
  const packages: BatchPackage[] = [];
  let root = new Values();
  let depth = 0;
  let text = "";
  const refuse = (message: string) => {
    throw refusal(file, message, "give a well-formed <DAZzle> file of <Package> elements");
  };
  parser.on("error", ({ message }) => refuse(`the batch is not well-formed XML: ${message}`));
  parser.on("opentag", ({ name, attributes }) => {
    const given = new Values(Object.entries(attributes));
    const expected = ["dazzle", "package"][depth++];
    text = "";
    if (expected !== undefined && name.toLowerCase() !== expected) refuse(`<${name}> does not belong here`);
    if (depth === 1) root = given;
    else if (depth === 2) packages.push({ id: given.get("ID"), values: new Values() });
    else for (const [key, value] of given) packages.at(-1)?.values.set(`${name}.${key}`, value);
  });
  for (const event of ["text", "cdata"] as const) {
    parser.on(event, (more: string) => {
      text += more;
    });
  }
  parser.on("closetag", ({ name, attributes }) => {
    if (depth-- > 2 && Object.keys(attributes).length === 0) packages.at(-1)?.values.set(name, text.trim());
  });
  parser.write(decodeText(bytes, file)).close();
  return { file, root, packages };
}
