import { existsSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { decideAll } from "../../compile/decide-all.js";
import { distinctProducts, productsCsv, type SoldProduct, soldProducts } from "../../compile/missing-weights.js";
import { openDataFile } from "../../files/index.js";
import { inspectOrders } from "../../input/inspect.js";
import { type OrderFile, readOrders } from "../../input/read-orders.js";
import { readTable } from "../../input/tables.js";
import { loadRules } from "../../rules/load.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { SPREADSHEET } from "../../rules/sources/source.js";
import { parseJson } from "../../values/json.js";
import { packagePath } from "../../values/package-root.js";
import { error, InputError, type Problem } from "../../values/problem.js";
import { rereadable } from "../rereadable.js";
import { writeIgnoreFile } from "./ignore-file.js";
import { proposeForJson, proposeForTable, specOf } from "./proposal.js";
import { type InputSetup, PRODUCTS_FILE, starterText } from "./starter.js";
import { assertFree, writeNew } from "./write-new.js";

const RULES_FILE = "dazzle-rules.json";

export interface InitOptions {
  /** Where to write; the current folder if absent. */
  readonly folder?: string;
  /** The order system that the orders are from, if it is not to be recognised. */
  readonly source?: string;
}

export interface InitResult {
  readonly rulesFile: string;
  readonly productsFile: string;
  /** The products table was there already, and the rules use it as it is. */
  readonly productsKept: boolean;
  /** The .gitignore that was written; null if there was one. */
  readonly ignoreFile: string | null;
  readonly source: string | null;
  /** The `fields` that were guessed, for a person to check. */
  readonly fields: Readonly<Record<string, unknown>>;
  readonly orders: number;
  /** How many products the orders have, and how many of them have no weight. */
  readonly products: number;
  readonly unweighed: number;
  /** What has to be mended in the rule file before it can read these orders. */
  readonly problems: readonly Problem[];
}

/** Writes a first rule file and a products table, fitted to the orders if any are given. It overwrites nothing. */
export async function initRules(
  orders: OrderFile | readonly OrderFile[] = [],
  { folder = ".", source }: InitOptions = {},
): Promise<InitResult> {
  const [rulesFile, productsFile] = [join(folder, RULES_FILE), join(folder, PRODUCTS_FILE)];
  const productsKept = await isProductTable(productsFile);
  assertFree(productsKept ? [rulesFile] : [rulesFile, productsFile]);
  const files = [orders].flat().map(rereadable);
  const setup = inputSetupFor(files[0], await loadRules(), source, folder);
  const text = starterText(schemaFrom(folder), setup);
  const { products: _, ...written } = parseJson(text, rulesFile) as Record<string, unknown>;
  const rules = await loadRules({
    ...written,
    ...(productsKept && { products: resolve(productsFile) }),
    ...(source !== undefined && { source }),
  });

  const { fields = new Map(), missing = [] } = setup.proposal ?? {};
  const notFound = error("init/field-not-found", `nothing in the orders looks like ${missing.join(", ")}`, {
    location: { file: rulesFile },
    help: "say under `fields` where each is, and rename it to match in the tests' orders",
  });
  const readable = files.length > 0 && !missing.includes("id") && !missing.includes("to.address1");
  const { count, products, unweighed } = await surveyProducts(readable ? readOrders(files, rules) : [], rules);
  const fresh = new Map([[rulesFile, text]]);
  writeNew(productsKept ? fresh : fresh.set(productsFile, productsCsv(products)));
  return {
    rulesFile,
    productsFile,
    productsKept,
    ignoreFile: writeIgnoreFile(folder),
    source: setup.source ?? null,
    fields: Object.fromEntries([...fields].map(([name, guess]) => [name, specOf(guess)])),
    orders: count,
    products: products.length,
    unweighed,
    problems: missing.length > 0 ? [notFound] : [],
  };
}

/** A shop may have one of its own, or from `compile --missing-weights`. */
function isProductTable(path: string): Promise<boolean> {
  return loadRules({ products: resolve(path) }).then(
    () => true,
    () => false,
  );
}

function inputSetupFor(
  input: OrderFile | undefined,
  rules: RuleSet,
  forced: string | undefined,
  folder: string,
): InputSetup {
  if (forced !== undefined) {
    rules.sources.rulesFor(forced);
    // A path in a rule file starts from the file's own folder.
    return { source: /[./\\]/.test(forced) ? pathFrom(folder, forced) : forced, pinned: true };
  }
  if (input === undefined) return {};
  const { source, understood } = inspectOrders(input, rules);
  const file = openDataFile(input, "order file", "orders");
  if (understood && source !== SPREADSHEET) return { source };
  if (file.kind === "json") {
    const proposal = proposeForJson(file);
    if (proposal.fields.size + proposal.unused.length > 0) return { proposal };
    const help = "give an export that has some orders, or run init with no file";
    throw new InputError(error("no-orders", "the file has no orders", { location: { file: file.name }, help }));
  }
  const plain = readTable(file, rules, SPREADSHEET);
  const proposal = proposeForTable(plain.table, plain.rules);
  const enough = proposal.fields.size === 0 && proposal.missing.length === 0;
  return enough ? { source } : { source: SPREADSHEET, pinned: true, proposal };
}

/** The products of the orders, each once. */
async function surveyProducts(records: Iterable<unknown>, rules: RuleSet) {
  const all = new Map<string, SoldProduct>();
  const unweighed = new Map<string, SoldProduct>();
  const keyOf = ({ sku, variation }: SoldProduct) => JSON.stringify([sku, variation?.name]);
  const { length: count } = await decideAll(records, rules, {
    keepRecords: false,
    onDecision({ order }, decided) {
      for (const product of soldProducts(order.items)) if (!all.has(keyOf(product))) all.set(keyOf(product), product);
      for (const product of decided.unweighed ?? []) unweighed.set(keyOf(product), product);
    },
  });
  return {
    count,
    products: distinctProducts(all.values()),
    unweighed: distinctProducts(unweighed.values()).length,
  };
}

/** The path of the JSON Schema: through node_modules if there is one, so that it also works on another machine. */
function schemaFrom(folder: string): string {
  for (let ancestor = resolve(folder); ; ancestor = dirname(ancestor)) {
    const installed = join(ancestor, "node_modules/dazzle-rules/rules/schema.json");
    if (existsSync(installed)) return pathFrom(folder, installed);
    if (dirname(ancestor) === ancestor) return pathToFileURL(packagePath("rules", "schema.json")).href;
  }
}

function pathFrom(folder: string, path: string): string {
  const spelled = relative(folder, path).replaceAll("\\", "/");
  return spelled.startsWith("../") ? spelled : `./${spelled}`;
}
