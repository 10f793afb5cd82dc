import type { FieldSpec, When } from "../../orders/fields/spec.js";
import type { OrderLine } from "../../orders/record.js";
import type { Constant } from "./condition.js";
import type { WrittenFields } from "./rule.js";

export type ByName<T> = Readonly<Record<string, T>>;

interface WrittenTag {
  /** Text if absent. */
  readonly type?: "text" | "number" | "TRUE/FALSE" | "YES/NO" | "ON/OFF";
  /** The only values that it takes. */
  readonly values?: readonly string[];
  /** The most characters of text; 150 if absent. */
  readonly limit?: number;
  /** The value that means off; null if there is none. */
  readonly neutral?: Constant | null;
  readonly description?: string;
}

export interface WrittenDazzle {
  /** The DAZzle to write for; 15.2 if absent. */
  readonly version?: string;
  /** Where layouts are on DAZzle's machine. */
  readonly layoutFolder?: string;
  /** Where DAZzle is to write its results, as its machine spells it. */
  readonly resultsFolder?: string;
  /** Further tags: `Tag`, `Node.Attribute` or `DAZzle.Attribute`. */
  readonly tags?: ByName<WrittenTag>;
  /** Further values of an option, such as a new `MailClass`. */
  readonly values?: ByName<readonly string[]>;
}

export interface WrittenSystem {
  /** What summaries and the manifest call the source. */
  readonly name?: string;
  /** Sets of headers or paths. A file that has all of one set is from this system. A header after `=` must be spelled so. */
  readonly recognise?: readonly (readonly string[])[];
  /** The rows of a table that are part of no order, such as one of descriptions. */
  readonly notOrders?: When;
  /** By column: what to put into a row's cell, before rows are grouped by their id. */
  readonly cells?: ByName<FieldSpec>;
}

export interface WrittenJoin {
  /** The table; if absent, it is given with the order files. */
  readonly file?: string;
  /** The column of the order or line that has the key. */
  readonly on: string;
  /** The table's column that has the key; the same as `on` if absent. */
  readonly key?: string;
}

/** Any other key may be a fact of the lines that `fields` declares. */
type ProductField = "description" | "customsDescription" | "price" | "weight" | "hsCode" | "origin" | "ships";
type WrittenVariant = Pick<OrderLine, ProductField> & ByName<unknown>;
type WrittenProduct = WrittenVariant & {
  /** What differs for a variation, by its name or its description; wildcards work. */
  readonly variants?: ByName<WrittenVariant>;
};

/** A table's path, a table with its columns, products by SKU or pattern, or a list of these. */
export type WrittenProducts =
  | string
  | { readonly file: string; readonly fields?: ByName<FieldSpec> }
  | ByName<WrittenProduct>
  | readonly WrittenProducts[];

export interface WrittenBatching {
  /** Facts on which labels must agree to share a file. */
  readonly by?: readonly string[];
  /** Facts that order the labels; a leading `-` reverses one. */
  readonly sortBy?: readonly string[];
  /** The most labels in one file. */
  readonly maxPackages?: number;
}

export interface WrittenFormat {
  readonly description?: string;
  /** CSV if absent. */
  readonly type?: "csv" | "tsv" | "json";
  /** What gets a row. With `item`, the `items.*` facts are those of one line. */
  readonly each?: "package" | "item";
  /** Lines to write above the header. */
  readonly firstLines?: readonly string[];
  /** The columns or keys, each with a value, a fact or a template. */
  readonly row: WrittenFields;
  /** By column: values, and what to write instead. */
  readonly map?: ByName<ByName<string>>;
  /** Facts without which a package is left out, and named. */
  readonly needs?: readonly string[];
  /** Facts that are left blank where two orders have the same value. */
  readonly unique?: readonly string[];
  /** What to tell whoever asks for the file. */
  readonly note?: string;
}
