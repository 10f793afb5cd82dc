import { Fault } from "../values/problem.js";
import { suggest } from "../values/suggest.js";
import { EARLIER_LIMITS } from "./table/customs.js";
import { LATEST_VERSION, OPTION_TABLE } from "./table/index.js";
import type { Option, OptionRow, OptionRows, ValueType } from "./table/row.js";

export interface VocabularySettings {
  /** The DAZzle to write for, such as `"14.1"`. */
  readonly version?: string;
  /** Options that the table lacks. */
  readonly tags?: OptionRows;
  /** Further values of options that take a choice. */
  readonly values?: Readonly<Record<string, readonly string[]>>;
  /** Spell other scripts in Latin letters, instead of refusing them. */
  readonly transliterate?: boolean;
}

/** `Tag`, `Node.Attribute` or `DAZzle.Attribute`, in characters that are safe as XML names. */
export const OPTION_NAME = /^(?!xml)[A-Za-z][A-Za-z0-9_]*(\.(?!xml)[A-Za-z][A-Za-z0-9_]*)?$/i;

const NUMBERED = /^(.*\D)([1-9]\d*)$/;

function versionNumber(version: string): number {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  return major * 1000 + minor;
}

/** The options that one DAZzle version takes, with those that a rule file declares. */
export class Vocabulary {
  readonly version: string;
  readonly transliterate: boolean;
  readonly #rows: Map<string, { row: OptionRow; index: number }>;
  readonly #options = new Map<string, Option>();

  constructor({ version = LATEST_VERSION, tags = {}, values = {}, transliterate = false }: VocabularySettings = {}) {
    this.version = version;
    this.transliterate = transliterate;
    const rows = Object.entries<OptionRow>({ ...OPTION_TABLE, ...tags });
    this.#rows = new Map(rows.map(([name, row], index) => [name, { row: this.#fit(name, row, values[name]), index }]));
  }

  /** Whether the target is this version or a later one. */
  reaches(version: string | undefined): boolean {
    return version === undefined || versionNumber(this.version) >= versionNumber(version);
  }

  /** Whether the target takes an option or a value as it is. */
  takes({ since, retired }: { since?: string; retired?: { version: string } }): boolean {
    return this.reaches(since) && !(retired && this.reaches(retired.version));
  }

  /** The rows by name; a numbered tag is one row. */
  rows(): [string, OptionRow][] {
    return [...this.#rows].map(([name, { row }]) => [name, row]);
  }

  row(name: string): OptionRow | undefined {
    return this.#rows.get(name)?.row;
  }

  /** An option of any version, or why there is none. */
  find(name: string): Option | Fault {
    const known = this.#options.get(name);
    if (known) return known;
    const made = this.#make(name);
    if (!(made instanceof Fault)) this.#options.set(name, made);
    return made;
  }

  /** An option that is known to exist. */
  get(name: string): Option {
    const option = this.find(name);
    if (option instanceof Fault) throw new RangeError(`${name} ${option.message}`);
    return option;
  }

  #make(name: string): Option | Fault {
    const whole = this.#rows.get(name);
    if (whole && (!whole.row.numbered || whole.row.type.kind === "lines"))
      return optionOf(name, whole.row, whole.index);
    const [, family = "", digits] = NUMBERED.exec(name) ?? [];
    const { row, index = 0 } = this.#rows.get(family) ?? {};
    if (!row?.numbered) return new Fault("is not a DAZzle option", this.#suggest(name));
    const number = Number(digits);
    if (number > row.numbered) {
      return new Fault(`is past ${family}${row.numbered}, the last in DAZzle ${this.version}`, "use fewer of them");
    }
    const type: ValueType = row.type.kind === "lines" ? { kind: "text", limit: row.type.limit } : row.type;
    // Nothing can stand for "the return address that DAZzle has stored".
    const neutral = name === "ReturnAddress1" ? undefined : row.neutral;
    // Customs lines go last, one whole line after another.
    const position = row.customsLine ? 1000 * number + index : index + number / 1000;
    return optionOf(name, { ...row, type, neutral }, position);
  }

  #suggest(name: string): string {
    const number = NUMBERED.exec(name)?.[2] ?? "1";
    const names = this.rows().flatMap(([known, row]) => {
      if (!row.numbered) return [known];
      return row.type.kind === "lines" ? [known, known + number] : [known + number];
    });
    return suggest(name, names, "see docs/options.md, or declare a newer tag under `dazzle.tags`");
  }

  #fit(name: string, row: OptionRow, added: readonly string[] | undefined): OptionRow {
    const limits: Readonly<Record<string, readonly { before: string; limit: number }[]>> = EARLIER_LIMITS;
    const earlier = limits[row.customsLine ? "customsLines" : name]?.find(({ before }) => !this.reaches(before));
    if (earlier && row.customsLine) return { ...row, numbered: earlier.limit };
    if (earlier && row.type.kind === "text") return { ...row, type: { ...row.type, limit: earlier.limit } };
    if (!added || row.type.kind !== "choice") return row;
    const values = { ...row.type.values, ...Object.fromEntries(added.map((value) => [value, {}])) };
    return { ...row, type: { kind: "choice", values } };
  }
}

// Every option gets the same keys in the same order. With `...row` instead, a compile takes a tenth longer.
function optionOf(name: string, row: OptionRow, position: number): Option {
  const [tag = name, attribute] = name.split(".");
  const scope = name === "Batch" ? "batch" : attribute === undefined ? "element" : tag === "DAZzle" ? "root" : "node";
  const { type, about, neutral, stated, numbered, customsLine, since, retired, platform } = row;
  return {
    name,
    scope,
    tag,
    attribute,
    position,
    type,
    about,
    neutral,
    stated,
    numbered,
    customsLine,
    since,
    retired,
    platform,
  };
}
