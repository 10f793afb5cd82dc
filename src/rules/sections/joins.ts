import { isRecord } from "../../values/is-record.js";
import { resolveFrom } from "../file/layers.js";
import { entriesOf, merged } from "../file/merge.js";
import { JOIN_KEYS } from "../file/schema.js";
import { soundKeys, wrongType } from "../file/shape.js";
import type { Section } from "./section.js";

/** A second table, whose rows belong to the orders or lines that have their key. */
export interface Join {
  readonly name: string;
  /** Absent if the table is given with the order files. */
  readonly file: string | undefined;
  /** The column of the order or line, and that of the second table. */
  readonly on: string;
  readonly key: string;
}

export function readJoins(layers: Section<Record<string, unknown>>[][]): Join[] {
  const entries = merged(layers.map((layer) => layer.flatMap(({ value, site }) => entriesOf(value, site))));
  return [...entries.values()].flatMap(({ name, value, site: place }) => {
    const site = place.about(`join "${name}"`);
    const { file, on, key } = soundKeys(JOIN_KEYS, value, site);
    if (isRecord(value) && value.on === undefined) wrongType(site.at("on"), undefined, ["string"]);
    return on === undefined ? [] : { name, file: file && resolveFrom(site.document, file), on, key: key ?? on };
  });
}
