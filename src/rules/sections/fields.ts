import {
  buildMapping,
  declaredType,
  type FieldEntry,
  flattenEntry,
  isDeclared,
  type Mapping,
} from "../../orders/fields/mapping.js";
import { fieldSpecSchema, type SpecReporter } from "../../orders/fields/spec.js";
import { agreeing, entriesOf } from "../file/merge.js";
import { fits } from "../file/shape.js";
import type { Site } from "../file/site.js";
import type { Section } from "./section.js";

type Sections = Section<Record<string, unknown>>[][];

/** The facts that `lent` declare can be named too, and are missing unless `layers` say where they are. */
export function readFields(layers: Sections, lent: Sections = []): Mapping {
  const entriesIn = (sections: Sections) =>
    sections.flatMap((files, layer) =>
      agreeing(files.flatMap(({ value, site }) => fieldEntries(value, site))).map((entry) => ({ ...entry, layer })),
    );
  const own = entriesIn(layers);
  const names = new Set(own.map(({ name }) => name));
  const missing = entriesIn(lent).flatMap(({ name, spec, report }): FieldEntry[] => {
    if (names.has(name) || !isDeclared(name)) return [];
    const { kind, list, status, about } = declaredType(spec);
    return [
      { name, report, spec: { from: [], type: kind === "any" ? "text" : kind, list, status, description: about } },
    ];
  });
  return buildMapping([...missing, ...own]);
}

/** The entries of one `fields` object. One that is malformed still declares its fact, so that no rule is blamed for it. */
export function fieldEntries(fields: Record<string, unknown>, outer: Site) {
  return entriesOf(fields, outer).flatMap(({ name, value, site: place }) => {
    const site = place.about(`field \`${name}\``);
    const report: SpecReporter = (at, message, help) =>
      site.at(...at).report("bad-field", message, help, at.length === 0 ? "key" : "value");
    const entry: FieldEntry = { name, spec: fits(fieldSpecSchema, value, site) ? value : { type: undefined }, report };
    return flattenEntry(entry).map((flat) => ({ ...flat, value: flat.spec, site, builtIn: site.document.builtIn }));
  });
}
