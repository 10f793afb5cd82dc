// The types of this folder are for users' programs. test/types/schema.test.ts holds them to the loader's schema.
import type { FieldSpec } from "../../orders/fields/spec.js";
import type { WrittenCondition } from "./condition.js";
import type { WrittenRule } from "./rule.js";
import type {
  ByName,
  WrittenBatching,
  WrittenDazzle,
  WrittenFormat,
  WrittenJoin,
  WrittenProducts,
  WrittenSystem,
} from "./sections.js";
import type { WrittenTest, WrittenTestDefaults } from "./tests.js";

/** A rule file's contents. Write `satisfies RuleFile` after an object to have it checked. */
export interface RuleFile {
  /** Where an editor finds the JSON Schema. */
  readonly $schema?: string;
  /** The version of the format. */
  readonly version?: 1;
  readonly description?: string;
  /** Rule files or folders that lie beneath this one. */
  readonly extends?: string | readonly string[];
  /** Rules of lower layers to switch off, by name; wildcards work. */
  readonly disable?: readonly string[];
  /** The order system: a built-in source, the path of a source file, or `none`; or a list to recognise among. */
  readonly source?: string | readonly string[];
  /** In a source file: the order system's name, and how its exports are recognised. */
  readonly system?: WrittenSystem;
  /** Where a JSON file has its orders, such as `data.results`. */
  readonly records?: string | readonly string[];
  /** Second tables, whose rows belong to the orders or lines that have their key. */
  readonly joins?: ByName<WrittenJoin>;
  /** Where each fact is in this system's records. */
  readonly fields?: ByName<FieldSpec>;
  /** Columns and keys of the orders that do not matter; wildcards work. */
  readonly ignore?: readonly string[];
  /** Statuses of your order system, and what becomes of an order that has one. */
  readonly statusWords?: ByName<"ship" | "skip" | "hold">;
  /** What lines lack, by SKU. */
  readonly products?: WrittenProducts;
  /** US dollars for one unit of each foreign currency, by ISO code. */
  readonly rates?: ByName<number | string>;
  /** What customs and insurance are told: the price paid, or the list price before discounts; `paid` if absent. */
  readonly declaredValue?: "paid" | "list";
  /** Conditions that rules use by name. */
  readonly conditions?: ByName<WrittenCondition>;
  /** Rules over the order: they give options, or hold, skip or warn. */
  readonly rules?: readonly WrittenRule[];
  /** Rules that also see the label, and give defaults for options that no rule gave. */
  readonly fallbacks?: readonly WrittenRule<"fallbacks">[];
  /** Rules over the finished label: they hold or warn. */
  readonly checks?: readonly WrittenRule<"checks">[];
  /** How labels are grouped into files and sorted. */
  readonly batching?: WrittenBatching;
  /** The DAZzle to write for. */
  readonly dazzle?: WrittenDazzle;
  /** Spell other scripts in Latin letters, instead of holding the order. */
  readonly transliterate?: boolean;
  /** Rules over a result: they give the fields of the update. */
  readonly statuses?: readonly WrittenRule<"statuses">[];
  /** Files that take tracking numbers back to an order system, by the name that `--format` takes. */
  readonly formats?: ByName<WrittenFormat>;
  /** Orders, and what the rules should make of them. */
  readonly tests?: readonly WrittenTest[];
  /** What every test of this file starts from. */
  readonly testDefaults?: WrittenTestDefaults;
}

/** Takes any variable that holds an object. Unlike plain `object`, it refuses a literal with an unknown key. */
type AnyObject = object & { readonly [Key in keyof RuleFile]?: unknown };

/** A path to a rule file or a folder of them, or a rule file's contents. */
export type RuleInput = string | RuleFile | AnyObject;
