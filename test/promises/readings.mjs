// What a build reads from the stored files. record.mjs keeps the release's answers, and the tests ask today's build.
import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import Database from "libsql";
import { convert } from "xmlbuilder2";

const DATE = "2026-12-20";

/** Each folder's rule file, and its orders. */
export const SHOPS = {
  shop: ["rules.json", "orders.json"],
  "every-key": ["rules.json", "tickets.json", "dockets.csv"],
  "init/blank": ["dazzle-rules.json", "orders.json"],
  "init/shopify": ["dazzle-rules.json", "orders.csv"],
  "init/columns": ["dazzle-rules.json", "orders.csv"],
};

export const fixture = (...path) => join(import.meta.dirname, "fixtures", ...path);
export const plain = (value) => JSON.parse(JSON.stringify(value));
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const codesOf = (problems) => problems.map(({ code, severity }) => ({ code, severity }));

/** Without the sentences that a build words afresh at each reading. */
const unworded = (value) =>
  JSON.parse(JSON.stringify(value, (key, part) => (/^(message|help|ErrorMessage)$/.test(key) ? undefined : part)));

/** The outcome of each order, where its label goes, and each option that a rule gave, as the XML has it. */
export async function readShop(library, shop) {
  const [ruleFile, ...files] = SHOPS[shop].map((name) => fixture(shop, name));
  const rules = await library.loadRules(ruleFile);
  const read = () => library.readOrders(files, rules);
  const { orders, batches, manifest } = await library.compile(read(), rules, { date: DATE });
  const labels = new Map(
    manifest.batches.flatMap(({ file, packages }, index) => {
      const { DAZzle } = convert(batches[index].toXml(), { format: "object" });
      return packages.map(({ id, order }) => [order, { file, id, DAZzle, ...[DAZzle.Package].flat()[id - 1] }]);
    }),
  );
  const decided = {};
  for (const { id, outcome, source, problems } of orders) {
    const label = labels.get(id);
    const { options } = await library.explainOrder(read(), rules, id, { date: DATE });
    const written = options.flatMap(({ name, value }) => {
      const [tag, attribute] = name.split(".");
      return label && value && name !== "Batch" ? [[name, attribute ? label[tag]?.[`@${attribute}`] : label[tag]]] : [];
    });
    const place = label && { file: label.file, package: label.id, options: Object.fromEntries(written) };
    decided[id] = { outcome, source, problems: codesOf(problems), ...place };
  }
  const { passed, failed } = await library.testRules(rules);
  return plain({ ids: orders.map(({ id }) => id), orders: decided, tests: { passed, failed } });
}

export async function readManifest(library) {
  const rules = await library.loadRules(fixture("every-key/rules.json"));
  const manifest = readJson(fixture("manifest/manifest.json"));
  const outputs = readdirSync(fixture("manifest")).filter((name) => name.endsWith(".xml"));
  const bytes = outputs.sort().map((name) => readFileSync(fixture("manifest", name)));
  const statuses = await library.readStatuses(bytes, manifest, rules);
  const warehouse = library.formatStatuses(statuses, "warehouse", manifest, rules).text;
  return unworded({ statuses, warehouse });
}

/** Sets the shop and its ledger up in `home`. The ledger has full paths, which are moved before a build opens it. */
export function copyLedger(home) {
  for (const folder of ["shop", "ledger"]) cpSync(fixture(folder), home, { recursive: true });
  mkdirSync(join(home, "results"));
  const ledger = join(home, "ledger.db");
  const database = new Database(ledger);
  database
    .prepare("UPDATE batches SET details = replace(details, '\"/shop', ?)")
    .run(JSON.stringify(home).slice(0, -1));
  database.close();
  return { ledger, queue: join(home, "queue"), results: join(home, "results") };
}

/** Does what DAZzle would with the batch that waits in the queue. */
export function finishQueue(home) {
  cpSync(join(home, "late-results"), join(home, "results"), { recursive: true });
  const [name] = readdirSync(fixture("ledger/queue"));
  renameSync(join(home, "queue", name), join(home, "queue", name.replace(/xml$/, "BAK")));
}

export async function readLedger(library, home) {
  const ledger = new library.Ledger(copyLedger(home).ledger);
  const rules = await library.loadRules(join(home, "rules.json"));
  // The message of a print that still waits is not stored.
  const entries = (await ledger.list()).map((entry) => (entry.order.startsWith("waiting") ? unworded(entry) : entry));
  const { statuses, manifest } = await ledger.updates({}, rules);
  const amazon = library.formatStatuses(statuses, "amazon", manifest, rules).text;
  return plain({ entries, statuses: unworded(statuses), manifest, amazon });
}

/** With no `--rules`, so that the updates come from the rule file that the ledger remembers. */
export async function readCollected(run, home) {
  const { ledger } = copyLedger(home);
  finishQueue(home);
  return unworded({ statuses: JSON.parse(await run(["collect", "--ledger", ledger, "--json"], home)).statuses });
}
