import { isRecord } from "../../values/is-record.js";
import type { FactRef } from "../fact.js";
import { entriesOf, merged } from "../file/merge.js";
import { FORMAT_KEYS } from "../file/schema.js";
import { soundKeys, unknownKey, wrongType } from "../file/shape.js";
import type { Context } from "../parse/context.js";
import { parseNamedRef } from "../parse/fact-ref.js";
import { parseValue } from "../parse/value.js";
import { refsOf, type ValueSource } from "../rule.js";
import type { Section } from "./section.js";

/** The formats of `status` that need no declaring. */
export const OWN_FORMATS = ["table", "csv", "json"];

/** A file that takes tracking numbers back to an order system. */
export interface Format {
  readonly name: string;
  readonly type: "csv" | "tsv" | "json";
  readonly perItem: boolean;
  readonly firstLines: readonly string[];
  readonly entries: readonly (readonly [string, ValueSource])[];
  readonly map: Readonly<Record<string, Readonly<Record<string, string>>>>;
  readonly needs: readonly FactRef[];
  readonly unique: readonly FactRef[];
  readonly note: string | undefined;
  /** Every fact that it reads. */
  readonly refs: readonly FactRef[];
}

export function readFormats(layers: Section<Record<string, unknown>>[][], context: Context): Map<string, Format> {
  const formats = new Map<string, Format>();
  const written = merged(layers.map((layer) => layer.flatMap(({ value, site }) => entriesOf(value, site))));
  for (const { name, value, site: place } of written.values()) {
    const site = place.about(`format "${name}"`);
    const {
      type = "csv",
      each,
      firstLines = [],
      row,
      map = {},
      needs = [],
      unique = [],
      note,
    } = soundKeys(FORMAT_KEYS, value, site);
    if (OWN_FORMATS.includes(name)) site.report("bad-format", "has the name of one of ours", "rename it", "key");
    if (isRecord(value) && value.row === undefined) wrongType(site.at("row"), undefined, ["object"]);
    if (!row) continue;
    for (const key of Object.keys(map)) if (!Object.hasOwn(row, key)) unknownKey(site.at("map"), key, Object.keys(row));
    const entries = Object.entries(row).flatMap(([key, node]) => {
      const source = parseValue(node, site.at("row", key), context);
      return source ? [[key, source] as const] : [];
    });
    const facts = (names: readonly string[], key = "needs") =>
      names.flatMap((fact, index) => parseNamedRef(fact, site.at(key, index), context, "needs") ?? []);
    const [needed, perItem] = [facts(needs), each === "item"];
    const refs = [
      ...entries.flatMap(([, source]) => refsOf(source)),
      ...needed,
      ...facts(perItem ? ["items.quantity"] : []),
    ];
    formats.set(name, {
      name,
      type,
      perItem,
      firstLines,
      entries,
      map,
      needs: needed,
      unique: facts(unique, "unique"),
      note,
      refs,
    });
  }
  return formats;
}
