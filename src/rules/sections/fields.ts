import { buildMapping, type FieldEntry, flattenEntry, type Mapping } from "../../orders/fields/mapping.js";
import type { SpecReporter } from "../../orders/fields/reader.js";
import { fieldSpecSchema } from "../../orders/fields/spec.js";
import { agreeing, entriesOf } from "../file/merge.js";
import { fits } from "../file/shape.js";
import type { Site } from "../file/site.js";
import type { Section } from "./section.js";

export function readFields(layers: Section<Record<string, unknown>>[][]): Mapping {
  return buildMapping(
    layers.flatMap((layer) => agreeing(layer.flatMap(({ value, site }) => fieldEntries(value, site)))),
  );
}

/** The entries of one `fields` object. One that is malformed still declares its fact, so that no rule is blamed for it. */
export function fieldEntries(fields: Record<string, unknown>, outer: Site) {
  return entriesOf(fields, outer).flatMap(({ name, value, site: place }) => {
    const site = place.about(`field \`${name}\``);
    const report: SpecReporter = (at, message, help) =>
      site.at(...at).report("bad-field", message, help, at.length === 0 ? "key" : "value");
    const entry: FieldEntry = { name, spec: fits(fieldSpecSchema, value, site) ? value : { type: undefined }, report };
    return flattenEntry(entry).map((flat) => ({ ...flat, value: flat.spec, site }));
  });
}
