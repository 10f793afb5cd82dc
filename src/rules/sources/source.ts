import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { fieldReader } from "../../orders/fields/reader.js";
import type { FieldSpec, When } from "../../orders/fields/spec.js";
import { lazy } from "../../values/lazy.js";
import { Fault, type Problem } from "../../values/problem.js";
import { suggest } from "../../values/suggest.js";
import { builtInDocuments } from "../file/built-in.js";
import { type Layer, readLayers, ruleFile } from "../file/layers.js";
import { entriesOf, merged } from "../file/merge.js";
import { SYSTEM_KEYS } from "../file/schema.js";
import { soundKeys } from "../file/shape.js";
import { sectionsOf } from "../sections/section.js";

/** An order system: rule files that lie between the built-in ones and the shop's. */
export interface Source {
  readonly name: string;
  readonly layers: readonly Layer[];
  /** Sets of paths or headers. A record or table that has all of one set is from this system. */
  readonly recognise: readonly (readonly string[])[];
  /** The rows of its tables that are part of no order. */
  readonly notOrders?: When;
  /** By column, what a row's cell is to be, where the spec finds a value. */
  readonly cells?: Readonly<Record<string, FieldSpec>>;
}

type System = Partial<Omit<Source, "layers">>;

/** Reads orders by the shop's own `fields` alone. */
export const NO_SOURCE = "none";
/** The guesses for a table that is from no known system. */
export const SPREADSHEET = "spreadsheet";

const files = lazy(() => builtInDocuments("sources"));
const loaded = new Map<string, Source>();

export function builtInNames(): string[] {
  return [...files().keys()];
}

/** A built-in source. Its file is parsed on first use, so that a run pays only for those that it meets. */
export function builtInSource(name: string): Source | undefined {
  const read = files().get(name);
  if (read === undefined) return undefined;
  const source = loaded.get(name) ?? sourceOf([[ruleFile(read(), [])]], name, []);
  loaded.set(name, source);
  return source;
}

export const everyBuiltIn = lazy(() => builtInNames().flatMap((name) => builtInSource(name) ?? []));

/** Who names a system means the orders of its GraphQL API too. */
export function graphQlOf(name: string | undefined): Source | undefined {
  return builtInSource(`${name}-graphql`);
}

/** A source by its name, or by the path of a shop's own source file, which `place` resolves. */
export function findSource(name: string, problems: Problem[], place = (path: string) => path): Source | Fault {
  const builtIn = builtInSource(name.toLowerCase());
  if (builtIn) return builtIn;
  const path = place(name);
  if (/[./\\]/.test(name) && existsSync(path))
    return sourceOf(readLayers([path], problems), basename(resolve(path)).replace(/\.jsonc?$/i, ""), problems);
  const help = /[./\\]/.test(name)
    ? `there is no file ${path}`
    : suggest(name, [...builtInNames(), NO_SOURCE], "give the path of a source file");
  return new Fault("is not a source", help);
}

/** The name of the source whose marks a table or record has. */
export function sourceWith(candidates: readonly Source[], has: (path: string) => boolean): string | undefined {
  return candidates.find(({ recognise }) => recognise.some((paths) => paths.every(has)))?.name;
}

function sourceOf(layers: readonly Layer[], name: string, problems: Problem[]): Source {
  const system = systemOf(layers, problems);
  return { ...system, name: system.name ?? name, layers, recognise: system.recognise ?? [] };
}

/** What the `system` sections of these layers say. */
export function systemOf(layers: readonly Layer[], problems: Problem[]): System {
  const entries = merged(
    sectionsOf(layers, "system", problems).map((layer) =>
      layer.flatMap(({ value, site }) => entriesOf<unknown>(soundKeys(SYSTEM_KEYS, value, site), site)),
    ),
  );
  const system: System = Object.fromEntries([...entries].map(([key, { value }]) => [key, value]));
  const check = (key: string, spec: FieldSpec) =>
    fieldReader(spec, { kind: "text" }, (_, message, help) => entries.get(key)?.site.report("bad-path", message, help));
  if (system.notOrders) check("notOrders", { value: "", when: system.notOrders });
  for (const spec of Object.values(system.cells ?? {})) check("cells", spec);
  return system;
}
