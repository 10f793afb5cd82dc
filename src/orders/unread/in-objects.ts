import { remembered } from "../../values/lazy.js";
import type { Field, Mapping } from "../fields/mapping.js";
import { parsePath } from "../fields/path.js";
import { pathsOf } from "../fields/spec.js";
import { TableRow } from "../table/columns.js";
import type { FindInRow } from "./in-rows.js";
import { type Topic, topicOf } from "./topics.js";
import { isIgnored, stepsOf, textOf, type Unread, type UnreadSettings } from "./unread.js";

/** The paths, and every object on the way to them. */
function keysRead(paths: readonly string[]): Set<string> {
  return new Set(
    paths.flatMap((path) => [path, ...stepsOf(path).map((_, at, steps) => steps.slice(0, at + 1).join("."))]),
  );
}

const pathsRead = (fields: readonly Field[]) => fields.flatMap(({ spec }) => pathsOf(spec, true));
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/**
 * Looks at the record's own keys, those of its address and those of its lines. A built-in source knows its system's
 * keys, so there only the address is looked at, to which plugins add.
 */
export function objectFinder(
  mapping: Mapping,
  settings: UnreadSettings,
  inRow: FindInRow,
): (record: object) => Unread[] {
  const street = mapping.order.find(({ name }) => name === "to.address1") as Field;
  const addressPath = /^(.+)\.[^.]+$/.exec(pathsOf(street.spec)[0] ?? "")?.[1];
  const addressOf = parsePath(addressPath ?? "");
  const ofOrder = keysRead([...pathsRead(mapping.order), ...mapping.linePaths, ...settings.otherPaths]);
  const lastSteps = [...ofOrder].filter((path) => mapping.linePaths.some((lines) => path.startsWith(`${lines}.`)));
  const ofLine = keysRead([
    ...pathsRead(mapping.item),
    ...mapping.filterPaths,
    ...lastSteps.map((path) => stepsOf(path).at(-1) ?? ""),
  ]);

  const scanner = (prefix: string, classify: (key: string) => Topic | undefined, inLine = false) => {
    const topicAt = remembered((key): Topic | null => {
      const isRead = inLine ? ofLine.has(key) : ofOrder.has(stepsOf(prefix + key).join("."));
      const names = [key, inLine ? `items.${key}` : prefix + key];
      return (isRead || isIgnored(names, settings) ? undefined : classify(key)) ?? null;
    });
    return (owner: unknown, found: Unread[]) => {
      if (!isObject(owner)) return;
      for (const key in owner) {
        const topic = topicAt(key);
        const value = topic && textOf(owner[key]);
        if (topic && value) found.push({ name: prefix + key, topic, value, owner, inLine });
      }
    };
  };
  const scanAddress = scanner(`${addressPath}.`, (key) =>
    keepIf(topicOf(`ship ${key}`), ({ kind }) => kind === "address"),
  );
  const scanLine = scanner("", (key) => topicOf(key, true), true);
  const scanRecord = scanner("", (key) => (addressPath === undefined ? topicOf(key) : besideAddress(key)));
  const scanNested = ["payment", "fulfillment", "shipment", "shipping"].map((outer) => {
    const scan = scanner(`${outer}.`, (key) => keepIf(topicOf(`${outer} ${key}`), ({ kind }) => kind === "status"));
    return (record: Record<string, unknown>, found: Unread[]) => scan(record[outer], found);
  });
  const isKnownSystem = street.mapped && !street.own;

  return (record) => {
    const found: Unread[] = [];
    if (typeof addressOf === "function") scanAddress(addressOf(record), found);
    if (isKnownSystem || !isObject(record)) return found;
    scanRecord(record, found);
    for (const scan of scanNested) scan(record, found);
    const lines = mapping.lines(record);
    for (const line of Array.isArray(lines) ? lines : []) {
      if (line instanceof TableRow) found.push(...inRow(line));
      else scanLine(line, found);
    }
    if (found.length === 0 || !settings.isKnownExport(record)) return found;
    // A shop that maps a known system by itself has chosen what counts, among a hundred keys.
    return found.flatMap((each) => {
      const { kind } = each.topic;
      return kind === "address"
        ? each
        : kind === "status" || kind === "cancellation"
          ? { ...each, onlyIfClosed: true }
          : [];
    });
  };
}

const keepIf = (topic: Topic | undefined, test: (topic: Topic) => boolean) =>
  topic && test(topic) ? topic : undefined;

/** Where the address is an object of its own, the record's `state` is its status, and its `country` some other. */
function besideAddress(key: string): Topic | undefined {
  if (key.toLowerCase() === "state") return { kind: "status", of: "order", ofLine: false, plain: false };
  return keepIf(topicOf(key), (topic) => topic.kind !== "address" || topic.part === "line");
}
