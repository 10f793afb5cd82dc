import type { Layer, LoadedFile } from "../../rules/file/layers.js";
import { type Fitted, soundKeys, wrongType } from "../../rules/file/shape.js";
import { Site } from "../../rules/file/site.js";
import { isRecord } from "../../values/is-record.js";
import type { Problem } from "../../values/problem.js";
import { type EXPECT_KEYS, TEST_DEFAULT_KEYS, TEST_KEYS } from "./schema.js";

type Given = Fitted<typeof TEST_DEFAULT_KEYS>;

/** One test, merged over its file's defaults. */
export interface TestCase extends Given {
  readonly name: string;
  readonly expect: Fitted<typeof EXPECT_KEYS>;
  readonly site: Site;
  /** Where a value was written: in the test, or else in the defaults. */
  siteOf(key: keyof Given, inner?: string): Site;
}

/** The tests of one of the files in `layers`. Malformed tests are left out, and reported in `problems`. */
export function readCases(file: LoadedFile, layers: readonly Layer[], problems: Problem[]): TestCase[] {
  // Loading does not validate a built-in file, so its tests are validated here as if it were the user's.
  const topOf = ({ document }: LoadedFile) => new Site({ ...document, builtIn: false }, problems);
  const [top, { sections }] = [topOf(file), file];
  const [defaultsFile = file, rival] = filesWithDefaults(file, layers);
  if (rival) {
    const message = `has no \`testDefaults\`, and could take those of ${defaultsFile.document.file} or ${rival.document.file}`;
    top.at("tests").report("layer-conflict", message, "give it `testDefaults` of its own, if only {}", "key");
  }
  const defaultsSite = topOf(defaultsFile).at("testDefaults").about("`testDefaults`");
  const defaults = soundKeys(TEST_DEFAULT_KEYS, defaultsFile.sections.testDefaults ?? {}, defaultsSite);

  return (sections.tests ?? []).flatMap((node, index) => {
    const named = isRecord(node) && typeof node.name === "string" ? `"${node.name}"` : index + 1;
    const site = top.at("tests", index).about(`test ${named}`);
    const { name, description: _, expect, ...own } = soundKeys(TEST_KEYS, node, site);
    if (!isRecord(node)) return [];
    if (node.name === undefined) wrongType(site.at("name"), undefined, ["string"]);
    if (node.expect === undefined || (expect && expectsNothing(expect))) {
      site.at("expect").report("empty-test", "expects nothing", 'add "expect": { "outcome": "ready" }, or more');
      return [];
    }
    if (!name || !expect) return [];
    const given = mergedOver(defaults, own) as Given;
    if ((expect.update || expect.state) && !given.result && node.result === undefined) {
      const help = 'add what DAZzle says, such as "result": { "Status": "Success" }';
      site.at("expect").report("missing-key", "expects a status, but has no `result`", help);
    }
    const siteOf: TestCase["siteOf"] = (key, inner) => {
      const value: unknown = own[key];
      const isOwn = inner === undefined ? value !== undefined : isRecord(value) && inner in value;
      return (isOwn ? site : defaultsSite).at(key, ...(inner === undefined ? [] : [inner]));
    };
    return { ...given, name, expect, site, siteOf };
  });
}

/** For a file with tests and no defaults: the user's files that have some, in the nearest layer at or beneath its own. */
function filesWithDefaults(file: LoadedFile, layers: readonly Layer[]): readonly LoadedFile[] {
  if (file.sections.testDefaults || !file.sections.tests?.length) return [];
  const hasDefaults = ({ document, sections }: LoadedFile) => !document.builtIn && sections.testDefaults !== undefined;
  const beneath = layers.slice(0, layers.findIndex((layer) => layer.includes(file)) + 1);
  return beneath.findLast((layer) => layer.some(hasDefaults))?.filter(hasDefaults) ?? [];
}

function expectsNothing({ options = {}, facts = {}, problems = {}, ...others }: TestCase["expect"]): boolean {
  if (Array.isArray(problems)) return false;
  const parts = [options, facts, others, problems.includes ?? [], problems.excludes ?? []];
  return parts.every((part) => Object.keys(part).length === 0);
}

/** Objects merge key by key, anything else replaces, and null removes. */
function mergedOver(base: unknown, own: unknown): unknown {
  if (!isRecord(own)) return own;
  const merged = new Map(Object.entries(isRecord(base) ? base : {}));
  for (const [key, value] of Object.entries(own)) {
    if (value === null) merged.delete(key);
    else merged.set(key, mergedOver(merged.get(key), value));
  }
  return Object.fromEntries(merged);
}
