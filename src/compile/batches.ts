import type { Label } from "../dazzle/label.js";
import { compareValues } from "../rules/operators.js";
import type { RuleSet } from "../rules/rule-set.js";
import { shown } from "../rules/run/values.js";
import type { Batching } from "../rules/sections/batching.js";
import type { DecidedOrder, ReadyOrder } from "./decided-order.js";
import type { ManifestPackage } from "./manifest.js";

/** Ready orders as files: those that may share one, sorted, then cut to size. Files come in the order of their first order. */
export function intoFiles(orders: readonly ReadyOrder[], { batching }: RuleSet): ReadyOrder[][] {
  const groups = new Map<string, ReadyOrder[]>();
  for (const order of orders) {
    const group = groups.get(order.group);
    if (group) group.push(order);
    else groups.set(order.group, [order]);
  }
  const files: ReadyOrder[][] = [];
  for (const group of groups.values()) {
    if (batching.sortBy.length > 0) group.sort((a, b) => compareKeys(a, b, batching));
    for (let start = 0; start < group.length; start += batching.maxPackages)
      files.push(group.slice(start, start + batching.maxPackages));
  }
  return files;
}

/** Orders that lack a fact go last, in either direction. */
function compareKeys(a: DecidedOrder, b: DecidedOrder, { sortBy }: Batching): number {
  for (let index = 0; index < sortBy.length; index++) {
    const left = a.sortKeys[index];
    const right = b.sortKeys[index];
    if (left === right) continue;
    if (left === undefined || right === undefined) return left === undefined ? 1 : -1;
    const typed = compareValues(left, right);
    const difference = Number.isNaN(typed) ? compareValues(shown(left), shown(right)) : typed;
    if (difference !== 0) return sortBy[index]?.descending ? -difference : difference;
  }
  return 0;
}

/** The names that we give batch files. Nothing else is ever removed from a folder. */
export const BATCH_FILE = /^\d{3,}-[a-z0-9-]+\.xml$/;

/** `001-priority.xml`: the number, then `Batch` or else the mail class, in characters that any file system takes. */
export function fileName(label: Label, packages: readonly ManifestPackage[], index: number, count: number): string {
  const classes = new Set(packages.map(({ mailClass }) => mailClass));
  const name = label.get("Batch") || (classes.size === 1 && label.get("MailClass")) || "mixed";
  const words = name.toLowerCase().match(/[a-z0-9]+/g) ?? ["batch"];
  return `${String(index + 1).padStart(Math.max(3, String(count).length), "0")}-${words.join("-").slice(0, 40)}.xml`;
}
