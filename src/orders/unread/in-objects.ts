import { isRecord } from "../../values/is-record.js";
import { remembered } from "../../values/lazy.js";
import type { Field, Mapping } from "../fields/mapping.js";
import { parsePath } from "../fields/path.js";
import { pathsOf } from "../fields/spec.js";
import { TableRow } from "../table/columns.js";
import type { FindInRow } from "./in-rows.js";
import { topicOf } from "./topics/index.js";
import type { Topic } from "./topics/topic.js";
import { isIgnored, stepsOf, type Unread, type UnreadSettings } from "./unread.js";
import { valueFor } from "./value.js";

/** The paths, and every object on the way to them. */
function keysRead(paths: readonly string[]): Set<string> {
  return new Set(
    paths.flatMap((path) => [path, ...stepsOf(path).map((_, at, steps) => steps.slice(0, at + 1).join("."))]),
  );
}

const pathsRead = (fields: readonly Field[]) => fields.flatMap(({ spec }) => pathsOf(spec, true));

/**
 * Looks at the record's own keys, and those of its address, its lines and the objects that describe it. A built-in source
 * knows its system's keys, so there only the address and the custom fields are looked at, to which plugins add.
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
      if (!isRecord(owner)) return;
      for (const key in owner) {
        const topic = topicAt(key);
        const value = topic && valueFor(topic, owner[key]);
        if (!topic || !value) continue;
        // The text of an object or a list only says that it is one.
        const isText = typeof owner[key] !== "object" || owner[key] instanceof Date;
        const plain = topic.plain && (isText || topic.kind === "status");
        found.push({
          name: prefix + key,
          topic: plain === topic.plain ? topic : { ...topic, plain },
          value,
          owner,
          inLine,
        });
      }
    };
  };
  const inAddress = (key: string) => keepIf(topicOf(`ship ${key}`), ({ kind }) => kind === "address");
  const scanAddress = scanner(`${addressPath}.`, inAddress);
  const scanInAddress = remembered((outer) =>
    scanner(`${addressPath}.${outer}.`, (key) => {
      const topic = OTHER_ADDRESS.test(outer) ? undefined : keepIf(inAddress(key), isFurtherLine);
      return topic && { ...topic, plain: topic.plain && MORE_OF_ADDRESS.test(outer) };
    }),
  );
  const scanLine = scanner("", (key) => topicOf(key, true), true);
  const scanRecord = scanner("", (key) => (addressPath === undefined ? topicOf(key) : besideAddress(key)));
  const scanNested = remembered((outer) =>
    outer !== addressPath && DESCRIBES_ORDER.test(outer) ? scanner(`${outer}.`, (key) => inside(outer, key)) : null,
  );
  // What a list says is never certain enough to be read. An earlier payment or shipment may have failed, so the last counts.
  const inList = (index: string, kinds: readonly Topic["kind"][]) =>
    remembered((outer) =>
      scanner(`${outer}[${index}].`, (key) => {
        const topic = keepIf(inside(outer, key), ({ kind }) => kinds.includes(kind));
        return topic && { ...topic, plain: false };
      }),
    );
  const [scanLast, scanFirst] = [inList("*", ["status", "cancellation"]), inList("0", ["size", "weight"])];
  const isKnownSystem = street.mapped && !street.own;

  return (record) => {
    const found: Unread[] = [];
    if (!isRecord(record)) return found;
    const address = typeof addressOf === "function" ? addressOf(record) : undefined;
    scanAddress(address, found);
    if (isRecord(address))
      for (const key in address) if (isRecord(address[key])) scanInAddress(key)(address[key], found);
    found.push(...inCustomFields(record, settings));
    if (isKnownSystem) return found;
    scanRecord(record, found);
    for (const key in record) {
      const scan = scanNested(key);
      const inner = scan && record[key];
      scan?.(inner, found);
      if (!Array.isArray(inner)) continue;
      scanLast(key)(inner.at(-1), found);
      scanFirst(key)(inner[0], found);
    }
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

/** Objects inside the address. One of any other name may be a part of it, or another address. */
const MORE_OF_ADDRESS = /address|street|extra|detail|custom|additional|meta|attribute|field|lines/i;
const OTHER_ADDRESS = /bill|invoice|sender|return|original|previous|^(old|from)/i;
const DESCRIBES_ORDER =
  /^(payment|fulfill?ment|shipment|shipping|delivery|package|parcel|dimension|size|total|meta|metadata|flag|detail)s?$/i;
const SAYS_NOTHING = /^(meta|metadata|flags?|details?)$/i;

/** The topic of a key in such an object: `payment.status` is Payment Status. */
function inside(outer: string, key: string): Topic | undefined {
  const isNeutral = SAYS_NOTHING.test(outer);
  const topic = topicOf(isNeutral ? key : `${outer.replace(/s$/, "")} ${key}`);
  if (topic?.kind === "address") return keepIf(topic, (each) => isFurtherLine(each) && !/^pay/i.test(outer));
  if (!isNeutral) return topic;
  // `meta.status` may be that of the request, and `meta.count` anything.
  if (topic?.kind === "status") return { ...topic, plain: false, loose: true };
  return keepIf(topic, ({ kind }) => kind === "cancellation" || kind === "discount");
}

const isFurtherLine = (topic: Topic) =>
  topic.kind === "address" && (topic.part === "line" || topic.part === "houseNumber");

/** A plugin's private key, such as `_theme_block_style`, has these words in other senses. A checkout field's has a slash. */
const PLUGINS_OWN = /^_[^/]*(block|room|floor|building|entrance)[^/]*$/i;

const customTopic = remembered((name) => {
  // In `_wc_shipping/my-shop/floor`, the middle is only the name of a plugin.
  const topic = keepIf(topicOf(name.replace(/^(_wc_\w+)\/.*\//, "$1 ")), isFurtherLine);
  return topic?.kind === "address" && (topic.plain || topic.shipping || !PLUGINS_OWN.test(name)) ? topic : null;
});

/** A checkout's own fields come as lists of names and values, in WooCommerce and in Shopify. */
function inCustomFields(record: Record<string, unknown>, settings: UnreadSettings): Unread[] {
  const fields = record.meta_data ?? record.note_attributes ?? record.customAttributes;
  if (!Array.isArray(fields)) return [];
  return fields.filter(isRecord).flatMap((owner) => {
    const name = String(owner.key ?? owner.name);
    const topic = customTopic(name);
    const value = topic && typeof owner.value !== "object" && valueFor(topic, owner.value);
    return topic && value && !isIgnored([name], settings) ? { name, topic, value, owner, hasNoPath: true } : [];
  });
}

const keepIf = (topic: Topic | undefined, test: (topic: Topic) => boolean) =>
  topic && test(topic) ? topic : undefined;

/** Where the address is an object of its own, the record's `state` is its status, and its `country` some other. */
function besideAddress(key: string): Topic | undefined {
  if (key.toLowerCase() === "state") return { kind: "status", of: "order", ofLine: false, plain: false };
  return keepIf(topicOf(key), (topic) => topic.kind !== "address" || topic.part === "line");
}
