// A public name is a promise. Adding one here is a decision, and taking one away breaks somebody's program.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as options from "../src/builder/options.js";
import * as library from "../src/index.js";
import { released } from "./promises/release.js";
import { ROOT } from "./support/project.js";

const words = (text) => text.match(/\w+/g).sort();
const read = (path) => readFileSync(join(ROOT, path), "utf8");

/** The names since the first release, whose own are in test/promises/. */
const ADDED = {
  values: [],
  types: words("OrderAddress OrderLine OrderRecord RuleFile WrittenCondition WrittenRule"),
  options: [],
};

const namesOf = (list) => [...released("exports")[list].filter((name) => /^\w+$/.test(name)), ...ADDED[list]].sort();
const [VALUES, TYPES, OPTIONS] = ["values", "types", "options"].map(namesOf);

const exported = [...read("src/index.ts").matchAll(/\{([^}]*)\} from "(.*)\.js"/g)].flatMap(([, names, module]) =>
  words(names.replaceAll("type ", "")).map((name) => ({ name, module })),
);
const NAMES = [...VALUES, ...TYPES].sort();

test("the package exports these names, and no others", () => {
  expect(Object.keys(library).sort()).toEqual(VALUES);
  expect(exported.map(({ name }) => name).sort()).toEqual(NAMES);
  expect(Object.keys(options).sort()).toEqual(OPTIONS);
});

test("the table of docs/library.md has each once", () => {
  const [table] = /^\| Export \|.*\n(\|.*\n)+/m.exec(read("docs/library.md"));
  expect(words(table.match(/`\w+`/g).join())).toEqual(NAMES);
});

test("every type that a function or a method takes or gives can be named", () => {
  const signatures = exported
    .filter(({ name }) => VALUES.includes(name))
    .map(({ name, module }) => {
      const declarations = read(`dist/${module}.d.ts`).replace(/\/\*[\s\S]*?\*\//g, "");
      const own = declarations
        .split(/^(?=\w)/m)
        .find((text) => new RegExp(`^export declare \\w+ ${name}\\b`).test(text));
      return own.replace(/^export declare (class.*|function)/, "");
    });
  const unnamed = words(signatures.join()).filter(
    (word) => /^[A-Z][a-z]/.test(word) && !NAMES.includes(word) && !(word in globalThis),
  );
  // These are TypeScript's own.
  expect(unnamed.filter((word) => !/^(Iterable|Readonly|Record|Pick|Omit)$/.test(word))).toEqual([]);
});
