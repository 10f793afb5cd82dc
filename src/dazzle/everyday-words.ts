// USPS's everyday names for its classes and packaging, and DAZzle's values for them.

/** The one current class for which no source shows DAZzle's word, so that a rule file has to declare it. */
export const GROUND_ADVANTAGE = "GROUNDADVANTAGE";

/** Each value with its names, between bars. A name is its telling words, in any order. */
const NAMES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  MailClass: {
    PRIORITY: "priority|pm",
    PRIORITYEXPRESS: "priority express|express|pme|overnight",
    FIRST: "first|fcm",
    MEDIAMAIL: "media|book",
    LIBRARYMAIL: "library",
    PARCELSELECT: "select|select ground",
    STANDARDPOST: "standard post|post|retail ground",
    CRITICALMAIL: "critical",
    BOUNDPRINTEDMATTER: "bound printed matter|bpm",
    PRESORTEDFIRST: "presorted first",
    PRESORTEDSTANDARD: "presorted standard",
    INTLFIRST: "first intl|fcmi|fcpis",
    INTLPRIORITY: "priority intl|pmi",
    INTLPRIORITYEXPRESS: "priority express intl|express intl|pmei",
    INTLGXG: "global express guaranteed|gxg",
    [GROUND_ADVANTAGE]: "ground advantage|ground|advantage",
  },
  PackageType: {
    POSTCARD: "postcard|card|post card",
    ENVELOPE: "letter|envelope|letter envelope",
    FLAT: "flat|large envelope|large envelope flat|flat envelope",
    RECTPARCEL:
      "package|parcel|box|large package|large parcel|rectangular|rectangular parcel|rectangular package|thick envelope|package thick envelope",
    NONRECTPARCEL: "tube|roll|irregular|irregular parcel|irregular package|non rectangular|non rectangular parcel",
    FLATRATEENVELOPE: "flat rate envelope",
    FLATRATEPADDEDENVELOPE: "flat rate padded envelope|flat rate padded",
    FLATRATELEGALENVELOPE: "flat rate legal envelope|flat rate legal",
    FLATRATEGIFTCARDNVELOPE: "flat rate gift card envelope|flat rate gift card",
    FLATRATEWINDOWENVELOPE: "flat rate window envelope|flat rate window",
    FLATRATECARDBOARDENVELOPE: "flat rate cardboard envelope",
    SMALLFLATRATEENVELOPE: "flat rate small envelope",
    FLATRATEBOX: "flat rate box",
    FLATRATESMALLBOX: "flat rate small box|flat rate small",
    FLATRATEMEDIUMBOX: "flat rate medium box|flat rate medium",
    FLATRATELARGEBOX: "flat rate large box|flat rate large",
    FLATRATELARGEBOARDGAMEBOX: "flat rate large board game box|flat rate board game box",
    FLATRATEDVDBOX: "flat rate dvd box",
    FLATRATELARGEVIDEOBOX: "flat rate large video box|flat rate video box",
    REGIONALRATEBOXA: "regional rate box a|regional box a|regional rate a|regional a",
    REGIONALRATEBOXB: "regional rate box b|regional box b|regional rate b|regional b",
    REGIONALRATEBOXC: "regional rate box c|regional box c|regional rate c|regional c",
  },
};

const SHORT_FORMS: Readonly<Record<string, string>> = {
  international: "intl",
  "1st": "first",
  sm: "small",
  md: "medium",
  med: "medium",
  lg: "large",
  env: "envelope",
  presort: "presorted",
  flats: "flat",
};

const IDLE_WORDS = "usps|mail|class|service|domestic|or|the|apo|fpo|dpo";
/** By option, further words that do not tell its values apart: a class may be named with its packaging, and the reverse. */
const IDLE: Readonly<Record<string, RegExp>> = {
  MailClass: new RegExp(
    `^(${IDLE_WORDS}|package|parcel|letter|flat|rate|envelope|box|small|medium|large|padded|legal|postcard)$`,
  ),
  PackageType: new RegExp(`^(${IDLE_WORDS}|priority|express|first|intl|ground|advantage|media)$`),
};

const EVERY_NAME = Object.values(NAMES).flatMap((names) => Object.values(names));
const WORDS = [...new Set([IDLE_WORDS, ...Object.keys(SHORT_FORMS), ...EVERY_NAME].join("|").split(/[| ]/))];
const LONGEST_FIRST = new RegExp(WORDS.sort((a, b) => b.length - a.length).join("|"), "g");

/** The words of a name, which may be run together as in `MEDIUMFLATRATEBOX`. `isWhole` says that we know them all. */
function wordsIn(text: string): { words: string[]; isWhole: boolean } {
  const plain = text.toLowerCase().replace(/\((r|tm|sm)\)|['’]/g, "");
  const runs = (plain.match(/[a-z\d]+/g) ?? []).map((run) => ({ run, words: run.match(LONGEST_FIRST) ?? [] }));
  const known = runs.filter(({ run, words }) => words.join("") === run);
  const words = known.flatMap((one) => one.words).map((word) => SHORT_FORMS[word] ?? word);
  return { words, isWhole: known.length === runs.length };
}

const keyOf = (words: readonly string[]) => [...new Set(words)].sort().join(" ");

/** The value of `MailClass` or `PackageType` that a name stands for. It is `isExact` if the name says nothing more. */
export function everydayValue(option: string, text: string): { value: string; isExact: boolean } | undefined {
  if (!Object.hasOwn(NAMES, option)) return undefined;
  const { words, isWhole } = wordsIn(text);
  const key = keyOf(words.filter((word) => !IDLE[option]?.test(word)));
  const [value] =
    Object.entries(NAMES[option] ?? {}).find(([, names]) =>
      names.split("|").some((name) => keyOf(name.split(" ")) === key),
    ) ?? [];
  if (value === undefined) return undefined;
  // USPS's one box for military addresses is a large one.
  const isMilitaryBox = value === "FLATRATEBOX" && /[afd]po|military/i.test(text);
  return { value: isMilitaryBox ? "FLATRATELARGEBOX" : value, isExact: isWhole };
}
