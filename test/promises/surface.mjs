// The names that programs and scripts use, as a build shows them.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { copyLedger, finishQueue, fixture } from "./readings.mjs";

const FUNCTION_KEYS = ["length", "name", "prototype", "constructor"];
const OPTION_KEYS = ["tag", "attribute", "value", "isDefault", "toString"];

/** The public members of a class: `Batch.create` is static, and `Batch#write` is not. */
function membersOf(name, holder, mark) {
  if ([null, Object.prototype, Function.prototype, Error, Error.prototype].includes(holder)) return [];
  const own = Object.getOwnPropertyNames(holder).filter((key) => !FUNCTION_KEYS.includes(key));
  return [...own.map((key) => name + mark + key), ...membersOf(name, Object.getPrototypeOf(holder), mark)];
}

/** A module's values, with the members of its classes and of groups such as `Domestic`. */
export function valuesOf(module) {
  const names = Object.entries(module).flatMap(([name, value]) => {
    if (/^class\b/.test(typeof value === "function" ? String(value) : ""))
      return [name, ...membersOf(name, value, "."), ...membersOf(name, value.prototype, "#")];
    return [name, ...Object.keys(value).flatMap((key) => (OPTION_KEYS.includes(key) ? [] : `${name}.${key}`))];
  });
  return [...new Set(names)].sort();
}

/** The names that a declaration file exports as types alone. */
export function typesOf(declarations) {
  const lists = [...readFileSync(declarations, "utf8").matchAll(/^export (type )?\{([^}]*)\}/gm)];
  return lists.flatMap(([, all, list]) => list.match(all ? /\w+/g : /(?<=type )\w+/g) ?? []).sort();
}

/** What a rule file may name: the package's files, the built-in rules, facts, operators and options. */
export function ruleNamesOf(root) {
  const read = (file) => readFileSync(join(root, "rules", file), "utf8");
  const files = readdirSync(join(root, "rules"), { recursive: true }).filter((file) => file.endsWith(".json"));
  const ruleFiles = files.filter((file) => !/^(schema|tests)/.test(file));
  const { definitions } = JSON.parse(read("schema.json"));
  const offered = ({ anyOf }) => anyOf.flatMap((choice) => choice.const ?? choice.enum ?? []);
  const choices = Object.keys(definitions).filter((name) => name.startsWith("values."));
  return {
    files: files.map((file) => file.replaceAll("\\", "/")).sort(),
    rules: ruleFiles.flatMap((file) => read(file).match(/(?<="name": ")[\w-]+\/[\w/-]+(?=")/g) ?? []).sort(),
    facts: offered(definitions.fact),
    operators: offered(definitions.operator),
    options: Object.keys(definitions.options.properties),
    values: choices.flatMap((name) => offered(definitions[name]).map((value) => `${name.slice(7)} ${value}`)),
  };
}

/** From a command's help: its arguments, as `<...>` or `[]`, and each flag with the form of its value and its choices. */
export async function usageOf(run, command) {
  const help = await run([...command.split(" ").filter(Boolean), "--help"]);
  const form = (word = "") => word.replace(/[\w|]+/g, "");
  const [usage] = help.replace(/ \[(options|command)\]/g, "").split("\n");
  // The help of an unknown command is its parent's.
  if (!usage.startsWith(`Usage: dazzle-rules ${command}`.trim())) throw new Error(`there is no command ${command}`);
  const entries = help.split(/\n(?= {2}-)/).slice(1);
  const flags = entries.flatMap((entry) => {
    const [, short, long, value] = /^ {2}(?:(-\w), )?(--[\w-]+)(?: ([<[]\S+))?/.exec(entry);
    const choices = /\(choices:[^)]*/.exec(entry)?.[0].match(/(?<=")[\w-]+(?=")/g) ?? [];
    return [
      `${long} ${form(value)}`.trim(),
      ...(short ? [`${short} ${long}`] : []),
      ...choices.map((one) => `${long}=${one}`),
    ];
  });
  return { arguments: (usage.match(/[<[]\S+/g) ?? []).map(form), flags };
}

/** Each path in a JSON value, with its type: `orders[].id string`. */
function pathsOf(value, path = "") {
  if (value === null) return [path];
  if (typeof value !== "object") return [path, `${path} ${typeof value}`];
  if (Array.isArray(value)) return [path, ...value.flatMap((entry) => pathsOf(entry, `${path}[]`))];
  return [path, ...Object.entries(value).flatMap(([key, entry]) => pathsOf(entry, path ? `${path}.${key}` : key))];
}

const FAULTY_RULES = {
  rules: ["PRIORITY", "FIRST"].map((MailClass) => ({ name: MailClass, event: { type: "set", params: { MailClass } } })),
  tests: [{ name: "fails", order: { id: "1" }, expect: { outcome: "ready" } }],
};

const CHANGED_RULES = {
  extends: "rules.json",
  disable: ["books", "fraud check"],
  rules: [
    { conditions: { condition: "abroad" }, event: { type: "hold", params: { reason: "not abroad" } } },
    { conditions: { condition: "rush" }, event: { type: "warn", params: { reason: "hurry" } } },
    { conditions: { fact: "id", operator: "equal", value: "0" }, event: { type: "skip", params: { reason: "never" } } },
  ],
};

/** Runs every command with `--json` in `home`, each on input that fills its lists, and gives the keys of each. */
export async function jsonKeysOf(run, home) {
  const { ledger } = copyLedger(home);
  for (const folder of ["every-key", "manifest"]) cpSync(fixture(folder), join(home, folder), { recursive: true });
  cpSync(fixture("shop/orders.json"), join(home, "shop.json"));
  cpSync(fixture("init/columns/orders.csv"), join(home, "new/orders.csv"));
  cpSync(fixture("init/shopify/orders.csv"), join(home, "shopify.csv"));
  writeFileSync(join(home, "faulty.json"), JSON.stringify(FAULTY_RULES));
  writeFileSync(join(home, "changed.json"), JSON.stringify(CHANGED_RULES));
  const keys = {};
  const ask = async (name, line, folder = home) => {
    const args = [...line.split(" "), "--json", ...(/^(ledger|print|collect)/.test(line) ? ["--ledger", ledger] : [])];
    keys[name] = [...new Set(pathsOf(JSON.parse(await run(args, folder))))].filter(Boolean).sort();
  };
  const desk = "every-key/tickets.json -r every-key/rules.json";
  const outputs = "manifest/001-gifts-output.xml manifest/002-exampleclass-output.xml";
  await ask("init", "init orders.csv", join(home, "new"));
  await ask("explain", "explain shop.json -r rules.json --order 1003");
  await ask("explain --rule", "explain shop.json -r rules.json --order 1003 --rule rush");
  await ask("test", "test faulty.json");
  await ask("check", "check faulty.json");
  await ask("diff", "diff rules.json changed.json shop.json");
  await ask("preview", `preview ${desk} --live --results ${outputs}`);
  await ask("compile", "compile shopify.csv shop.json -r every-key/base");
  await ask("status", `status ${outputs} -r every-key/rules.json -m manifest/manifest.json`);
  await ask("verify", "verify shop.json -r rules.json --simulator");
  await ask("ledger list", "ledger list");
  await ask("ledger show", "ledger show shipped");
  await ask("ledger updates", "ledger updates shipped rejected");
  await ask("ledger reconcile", "ledger reconcile postage-log.xml");
  await ask("ledger settle", "ledger settle doubtful --tracking 9400100000000000000020");
  await ask("ledger release", "ledger release refunded");
  finishQueue(home);
  await ask("collect", "collect");
  await ask("print", "print orders.json -r rules.json --simulator");
  cpSync(fixture("ledger/queue"), join(home, "other-queue"), { recursive: true });
  await ask("simulate", "simulate --queue other-queue --results results --once");
  await ask("an error", "compile shop.json -r shop.json");
  return keys;
}
