import type { Table } from "../../files/index.js";
import { type PathReader, parsePath } from "../../orders/fields/path.js";
import { isRecord } from "../../values/is-record.js";
import { lazy, remembered } from "../../values/lazy.js";
import { error, Fault, InputError, type Problem, quote } from "../../values/problem.js";
import { type Layer, resolveFrom } from "../file/layers.js";
import { merged } from "../file/merge.js";
import { sectionsOf } from "../sections/section.js";
import { tableAsRead } from "./rows.js";
import {
  builtInNames,
  builtInSource,
  everyBuiltIn,
  findSource,
  graphQlOf,
  NO_SOURCE,
  type Source,
  SPREADSHEET,
  sourceWith,
  systemOf,
} from "./source.js";

/** Builds the rule set for a source. `others` only lend the names of their facts and rules. */
type Build<Rules extends ForSource> = (
  source: Source | undefined,
  others: readonly Source[],
  choice: Sources<Rules>,
) => Rules;

/** As much of a rule set as this file needs. */
interface ForSource {
  readonly source: string | undefined;
}

const pathReader = remembered((path): PathReader => {
  const read = parsePath(path);
  return read instanceof Fault ? () => undefined : read;
});

/** Which order systems a shop's rules may meet, and the rule set for each. */
export class Sources<Rules extends ForSource> {
  /** What `loadRules` gives: with the one source that the rules name, or with none. */
  readonly loaded: Rules;
  /** The shop's `fields` say where the address is and more, so its records are not taken for another system's. */
  readonly mapsItsOwn: boolean;
  /** The rules say what the source is, so nothing is recognised. */
  readonly settled: boolean;
  readonly #named: readonly Source[];
  readonly #ownSystem: Pick<Source, "notOrders" | "cells"> & { readonly name?: string };
  readonly #sourceOf = new Map<string, Source>();
  readonly #sets = new Map<string, Rules>();
  readonly #build: (source: Source | undefined) => Rules;

  constructor(layers: readonly Layer[], problems: Problem[], build: Build<Rules>) {
    const { value = [], site } = merged(sectionsOf(layers, "source", problems)).get("source") ?? {};
    const names = [value].flat();
    this.#named = names.flatMap((name) => {
      const found =
        site && name !== NO_SOURCE && findSource(name, problems, (path) => resolveFrom(site.document, path));
      if (!(found instanceof Fault)) return found || [];
      return site?.report("unknown-source", `names ${quote(name)}, which ${found.message}`, found.help) ?? [];
    });
    this.#ownSystem = systemOf(layers, problems);
    const own = this.#ownSystem.name;
    this.settled = names.length === 1 || own !== undefined;
    const mapped = new Set(layers.flat().flatMap(({ sections }) => Object.keys(sections.fields ?? {})));
    this.mapsItsOwn = mapped.has("to.address1") && ["id", "to.city", "to.postalCode"].some((name) => mapped.has(name));

    const others = [...this.#named, ...mentioned(layers)];
    this.#build = (source) => {
      if (source) this.#sourceOf.set(source.name, source);
      return build(source, others, this);
    };
    const only = names.length === 1 ? this.#named[0] : undefined;
    this.loaded = this.#build(only ?? (own === undefined ? undefined : { name: own, layers: [], recognise: [] }));
    this.#sets.set(this.loaded.source ?? NO_SOURCE, this.loaded);
    // Faults in a shop's own source files are told when the rules load, not when an order meets them.
    for (const { name } of this.#named) this.rulesFor(name);
  }

  /** The rule set for a source's name or file. */
  rulesFor(name: string | undefined): Rules {
    if (name === undefined) return this.loaded;
    let rules = this.#sets.get(name);
    if (!rules) {
      rules = this.#build(name === NO_SOURCE ? undefined : this.#find(name));
      this.#sets.set(name, rules).set(rules.source ?? name, rules);
    }
    return rules;
  }

  /** As `rulesFor`, for a name that a manifest kept. A source file that these rules do not name is passed over. */
  rulesAfter(name: string | undefined): Rules {
    return name !== undefined && (this.#sets.has(name) || builtInSource(name)) ? this.rulesFor(name) : this.loaded;
  }

  /** The sources that a file may be from. */
  readonly candidates = lazy((): readonly Source[] =>
    this.#named.length > 0 ? this.#named.flatMap((one) => [one, graphQlOf(one.name) ?? []].flat()) : everyBuiltIn(),
  );

  /** A table as these rules' source wants it read. What the shop says under `system` comes first. */
  tableFor({ source = NO_SOURCE }: Rules, table: Table): Table {
    const [theirs, own] = [this.#sourceOf.get(source), this.#ownSystem];
    return tableAsRead(table, {
      notOrders: own.notOrders ?? theirs?.notOrders,
      cells: { ...theirs?.cells, ...own.cells },
    });
  }

  /** Whether a record or table that looks like a source's is read as one. */
  get recognises(): boolean {
    return !this.settled && (this.#named.length > 0 || !this.mapsItsOwn);
  }

  /** The source that a record looks like. One in our own form is from none. */
  ofRecord(record: unknown, among = this.candidates()): string | undefined {
    try {
      if (!isRecord(record) || (isRecord(record.to) && this.#named.length === 0)) return undefined;
      return sourceWith(among, (path) => pathReader(path)(record) !== undefined);
    } catch {
      // A getter that throws holds the order when it is read.
      return undefined;
    }
  }

  /** The source for a table that has no system's marks. */
  get forPlainTable(): string | undefined {
    return this.settled || this.mapsItsOwn ? undefined : SPREADSHEET;
  }

  #find(name: string): Source {
    const problems: Problem[] = [];
    const found = this.#named.find((source) => source.name === name) ?? findSource(name, problems);
    if (found instanceof Fault)
      throw new InputError(error("unknown-source", `${quote(name)} ${found.message}`, { help: found.help }));
    if (problems.length > 0) throw new InputError(...problems);
    return found;
  }
}

const MAY_MENTION = [
  "conditions",
  "rules",
  "fallbacks",
  "checks",
  "batching",
  "statuses",
  "disable",
  "formats",
] as const;

/** The built-in sources whose facts (`etsy.status`) or rules (`etsy/unpaid`) the layers name. */
function mentioned(layers: readonly Layer[]): readonly Source[] {
  let text: string;
  try {
    text = JSON.stringify(layers.flat().map(({ sections }) => MAY_MENTION.map((key) => sections[key])));
  } catch {
    return everyBuiltIn();
  }
  const names = builtInNames().filter((name) => new RegExp(`${name.split("-")[0]}[./*]`).test(text));
  return names.flatMap((name) => builtInSource(name) ?? []);
}
