import { isRecord } from "../../values/is-record.js";
import type { KeyPath } from "./guess.js";
import type { Proposal } from "./proposal.js";

type Facts = Readonly<Record<string, string | number>>;

/** A record that gives these facts once it has gone through the proposed `fields`. */
export function recordWith(facts: Facts, line: Facts | undefined, fields: Proposal["fields"]): object {
  const record = fill(facts, "", fields);
  if (line) put(record, fields.get("items")?.keyPaths[0] ?? ["items"], [fill(line, "items.", fields)]);
  return record;
}

function fill(facts: Facts, prefix: string, fields: Proposal["fields"]): Record<string, unknown> {
  const record: Record<string, unknown> = Object.create(null);
  for (const [name, value] of Object.entries(facts)) {
    const keyPaths = fields.get(prefix + name)?.keyPaths ?? [name.split(".")];
    const parts = keyPaths.length > 1 ? String(value).split(" ") : [value];
    for (const [index, keyPath] of keyPaths.entries()) put(record, keyPath, parts[index]);
  }
  return record;
}

function put(record: Record<string, unknown>, [key = "", ...rest]: KeyPath, value: unknown): void {
  if (rest.length === 0) {
    record[key] = value;
    return;
  }
  const inner = isRecord(record[key]) ? record[key] : Object.create(null);
  record[key] = inner;
  put(inner, rest, value);
}
