import { oncePer, remembered } from "../values/lazy.js";
import { isCustomsForm, type LabelOptions } from "./label.js";
import type { Option, Stated } from "./table/row.js";
import type { Vocabulary } from "./vocabulary.js";

/** How many customs lines of an earlier day's parcel a new form clears: the most that USPS takes on one form. */
const LINES_CLEARED = 30;

/**
 * What each package of a run has to say. DAZzle keeps an omitted option's last value, even from an earlier file,
 * so "off" has to be said: for whatever affects price or address, and for whatever else may have been set.
 */
export class Statement {
  readonly #vocabulary: Vocabulary;
  readonly used: ReadonlySet<string>;
  readonly #byKind: (readonly Option[] | undefined)[] = [];

  /** `used` names every option that a package of this run sets, and any that the same rules may have set before. */
  constructor(vocabulary: Vocabulary, used: Iterable<string>) {
    this.#vocabulary = vocabulary;
    this.used = new Set(used);
  }

  /** The options that a package states, in order. Packages of one kind get the very same list. */
  optionsOf(label: LabelOptions): readonly Option[] {
    const customs = isCustomsForm(label.CustomsFormType);
    const pickup = label.HoldForPickup === "TRUE";
    const sender = "ReturnAddress1" in label;
    const kind = Number(customs) + 2 * Number(pickup) + 4 * Number(sender);
    this.#byKind[kind] ??= this.#list({ always: true, customs, pickup, sender });
    return this.#byKind[kind];
  }

  /** Each stated option with the package's value, or else the neutral one. */
  entriesOf(label: LabelOptions): [Option, string][] {
    return this.optionsOf(label).flatMap((option): [Option, string][] => {
      const value = label[option.name] ?? option.neutral;
      return value === undefined ? [] : [[option, value]];
    });
  }

  #list(applies: Record<Stated, boolean>): Option[] {
    const names = new Set(this.used);
    for (const [name, row] of this.#vocabulary.rows()) {
      if (!(row.customsLine ? applies.customs : row.stated && applies[row.stated])) continue;
      if (!row.numbered) names.add(name);
      for (let number = 1; number <= Math.min(row.numbered ?? 0, LINES_CLEARED); number++) names.add(name + number);
    }
    return (
      [...names]
        .map((name) => this.#vocabulary.get(name))
        .filter((option) => (option.scope === "element" || option.scope === "node") && this.#vocabulary.takes(option))
        // Blank lines with no first line would wipe the return address that DAZzle has stored.
        .filter((option) => option.stated !== "sender" || applies.sender)
        .sort((a, b) => a.position - b.position)
    );
  }
}

const statementsOf = oncePer((vocabulary: Vocabulary) =>
  remembered((names) => new Statement(vocabulary, names.match(/\S+/g) ?? []), 200),
);

/** A statement, made once for each set of options, so that a program which compiles order by order makes its XML's template once. */
export function statementFor(vocabulary: Vocabulary, used: ReadonlySet<string>): Statement {
  return statementsOf(vocabulary)([...used].sort().join(" "));
}

/** Of the options that some package sets, those that cannot be cleared and so must be on every package. */
export function unclearable(used: Iterable<string>, vocabulary: Vocabulary): string[] {
  return [...used].filter((name) => {
    const { scope, neutral } = vocabulary.get(name);
    return neutral === undefined && (scope === "element" || scope === "node");
  });
}
