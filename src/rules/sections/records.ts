import type { PathReader } from "../../orders/fields/path.js";
import { pathIn } from "../../orders/fields/when.js";
import type { Section } from "./section.js";

/** The `records` sections: where a JSON file has its orders. The highest layer's paths come first. */
export function readRecordPaths(layers: Section<string | string[]>[][]): PathReader[] {
  return layers
    .flat()
    .reverse()
    .flatMap(({ value, site }) =>
      [value].flat().map((path) => pathIn(undefined, path, (_, text, help) => site.report("bad-path", text, help))),
    );
}
