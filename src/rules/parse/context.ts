import type { Vocabulary } from "../../dazzle/vocabulary.js";
import type { Catalog, Stage } from "../catalog.js";
import type { Extensions } from "../extensions.js";
import type { Entry } from "../file/merge.js";
import type { Condition } from "../rule.js";

/** What parsing the rules of one stage needs. */
export interface Context {
  readonly stage: Stage;
  readonly catalog: Catalog;
  readonly vocabulary: Vocabulary;
  readonly operators: NonNullable<Extensions["operators"]>;
  /** The options that the shop's own rules give. */
  readonly givenOptions?: ReadonlySet<string>;
  /** Named conditions as written, and as parsed for this stage. `"parsing"` marks one that is under way. */
  readonly written: ReadonlyMap<string, Entry>;
  readonly parsed: Map<string, Condition | "parsing" | undefined>;
}
