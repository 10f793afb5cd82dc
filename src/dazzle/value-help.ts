import { nearest } from "../values/suggest.js";
import { everydayValue, GROUND_ADVANTAGE } from "./everyday-words.js";
import type { Choice } from "./table/row.js";
import type { Vocabulary } from "./vocabulary.js";

type Choices = Readonly<Record<string, Choice>>;

const OTHER_OPTION: Readonly<Record<string, string>> = { MailClass: "PackageType", PackageType: "MailClass" };
const FLAT_RATE = "FLATRATEENVELOPE, FLATRATEPADDEDENVELOPE, FLATRATESMALLBOX, FLATRATEMEDIUMBOX or FLATRATELARGEBOX";
/** Words that USPS's own names have. A text with one of them is no new value to declare. */
const USPS_WORDS = /priority|express|first|flat.?rate|envelope|box|international|usps/i;

/** By option, everyday words that are not one value's name, and what to write for them. */
const ADVICE: Readonly<Record<string, readonly (readonly [words: RegExp, help: string])[]>> = {
  MailClass: [
    [/marketing|bulk|standard.?mail/i, "did you mean `PRESORTEDSTANDARD`? That is Marketing Mail, for bulk mailings"],
    [
      /standard|economy|regular/i,
      `name USPS's class: ${GROUND_ADVANTAGE} for parcels by ground (formerly STANDARDPOST), FIRST for letters, or PRESORTEDSTANDARD for bulk mailings`,
    ],
    [/expedited|rush|(next|second|two|\d).?day/i, "name USPS's class: PRIORITY, or the faster PRIORITYEXPRESS"],
  ],
  PackageType: [
    [
      /poly|mailer|soft.?pack|bubble|padded|bag|pouch|satchel/i,
      'did you mean `RECTPARCEL`? Your own soft packaging is a parcel; for cubic prices, also give "CubicIndicator": "SOFTPACK"',
    ],
    [
      /carton|custom|^\W*(small|medium|large)\W*(box|package|parcel)\W*$/i,
      "did you mean `RECTPARCEL`? That is a box of your own",
    ],
  ],
};

const declaration = (option: string, value: string) => `"dazzle": { "values": { "${option}": ["${value}"] } }`;

/** The `help` for a text that is none of an option's `values`. */
export function valueHelp(option: string, values: Choices, typed: string, vocabulary: Vocabulary): string {
  const current = Object.keys(values).filter((known) => vocabulary.takes(values[known] ?? {}));
  const meant = everydayValue(option, typed)?.value;
  if (meant === GROUND_ADVANTAGE) {
    const declared = current.find((known) => everydayValue(option, known)?.value === meant);
    return declared
      ? `did you mean \`${declared}\`?`
      : `write ${meant}, try it in a test print, and declare it: ${declaration(option, meant)}`;
  }
  // An older DAZzle has the value by its earlier name.
  const earlier = meant && current.find((known) => values[known]?.retired?.replacement === meant);
  if (meant) return `did you mean \`${earlier ?? meant}\`?`;

  const other = Object.hasOwn(OTHER_OPTION, option) ? OTHER_OPTION[option] : undefined;
  const misplaced = other && everydayValue(other, typed)?.value;
  if (misplaced) return `that is the ${other} \`${misplaced}\``;
  if (other && /^\W*(usps\W*)?(priority\W*(mail\W*)?)?flat\W*rate\W*$/i.test(typed))
    return `flat rate is the MailClass PRIORITY, with the PackageType ${FLAT_RATE}`;
  const near = nearest(typed, current);
  if (near) return `did you mean \`${near}\`?`;
  const advice = other && !/flat.?rate/i.test(typed) && ADVICE[option]?.find(([words]) => words.test(typed));
  if (advice) return advice[1];
  const list = current.length <= 8 ? `use one of ${current.join(", ")}` : "see docs/options.md";
  if (other && USPS_WORDS.test(typed)) return `${list} for DAZzle's values`;
  return `${list}; if your DAZzle takes it, declare it: ${declaration(option, typed.toUpperCase().replace(/\W/g, ""))}`;
}

/** Later names of a class, and the right spelling of a value that Endicia misspells: a newer DAZzle may have these. */
const MAY_BE_NEW = /GROUND|ADVANTAGE|^FLATRATEGIFTCARDENVELOPE$/i;

/** If a value that a rule file declares is only USPS's name for one that DAZzle has: the help that says which. */
export function helpForNeedlessValue(option: string, value: string, vocabulary: Vocabulary): string | undefined {
  const type = vocabulary.row(option)?.type;
  if (type?.kind !== "choice" || !Object.hasOwn(OTHER_OPTION, option)) return undefined;
  const isKnown = Object.keys(type.values).some((known) => known === value.toUpperCase());
  const isEveryday = [option, OTHER_OPTION[option] as string].some((name) => everydayValue(name, value)?.isExact);
  return isKnown || !isEveryday || MAY_BE_NEW.test(value)
    ? undefined
    : valueHelp(option, type.values, value, vocabulary);
}
