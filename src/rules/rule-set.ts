import type { Vocabulary } from "../dazzle/vocabulary.js";
import type { PathReader } from "../orders/fields/path.js";
import type { OrderReader } from "../orders/read-order.js";
import type { Catalog, Stage } from "./catalog.js";
import type { Extensions } from "./extensions.js";
import type { Layer } from "./file/layers.js";
import type { Entry } from "./file/merge.js";
import type { Rule } from "./rule.js";
import type { Program } from "./run/program.js";
import type { Batching } from "./sections/batching.js";
import type { Folders } from "./sections/dazzle.js";
import type { Format } from "./sections/formats.js";
import type { Join } from "./sections/joins.js";
import type { Sources } from "./sources/choice.js";

/** Loaded and checked rules. It never changes, and any number of calls may use it at once. */
export interface RuleSet {
  /** The rule files that it was made from, lowest layer first, without the built-in ones. */
  readonly files: readonly string[];
  /** The order system that it is for, if it is for one. */
  readonly source: string | undefined;
  /** @internal The same rules for other order systems. */
  readonly sources: Sources<RuleSet>;
  /** @internal */
  readonly recordPaths: readonly PathReader[];
  /** @internal */
  readonly joins: readonly Join[];
  /** @internal */
  readonly formats: ReadonlyMap<string, Format>;
  /** @internal */
  readonly layers: readonly Layer[];
  /** @internal */
  readonly extensions: Extensions;
  /** @internal */
  readonly vocabulary: Vocabulary;
  /** @internal */
  readonly folders: Folders;
  /** @internal */
  readonly reader: OrderReader;
  /** @internal */
  readonly catalog: Catalog;
  /** @internal Named conditions, as written. */
  readonly conditions: ReadonlyMap<string, Entry>;
  /** @internal Every rule in file order, those that are switched off too. */
  readonly rules: readonly Rule[];
  /** @internal The codes of the warnings about a whole run that `disable` names. */
  readonly disabledWarnings: ReadonlySet<string>;
  /** @internal */
  readonly programs: Readonly<Record<Stage, Program>>;
  /** @internal */
  readonly batching: Batching;
}
