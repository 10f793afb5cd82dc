import type { Problem } from "../../values/problem.js";
import type { Layer, LoadedFile } from "../file/layers.js";
import type { Entry } from "../file/merge.js";
import { Site } from "../file/site.js";

/** One top-level key of one file. */
export type Section<T> = Entry<T>;

type Sections = LoadedFile["sections"];

/** A top-level key, wherever it stands: for each layer, the files that have it. */
export function sectionsOf<K extends keyof Sections>(
  layers: readonly Layer[],
  name: K,
  problems: Problem[],
): Section<NonNullable<Sections[K]>>[][] {
  return layers.map((layer) =>
    layer.flatMap(({ document, sections }) => {
      const value = sections[name];
      return value === undefined || value === null ? [] : [{ name, value, site: new Site(document, problems, [name]) }];
    }),
  );
}
