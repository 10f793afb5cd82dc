const FILLERS = new Set(["", "THE", "OF", "AND"]);
const SHORT_FORMS = new Map(
  Object.entries({ ST: "SAINT", REP: "REPUBLIC", DEM: "DEMOCRATIC", IS: "ISLAND", ISLANDS: "ISLAND" }),
);

/** What the spellings of a place's name have in common: no case, accents, punctuation, small words or word order. */
export function spellingKey(name: string): string {
  return name
    .normalize("NFKD")
    .replace(/[\p{M}\p{Cf}'’]/gu, "")
    .toUpperCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .replace(/(?<=(?:^| )[A-Z]) (?=[A-Z](?: |$))/g, "")
    .split(" ")
    .filter((word) => !FILLERS.has(word))
    .map((word) => SHORT_FORMS.get(word) ?? word)
    .sort()
    .join(" ");
}

/** Text as lower-case words, with no accents or punctuation. */
export function plainWords(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim()
    .toLowerCase();
}

/** Finds a name, or a name said twice, as in `United States (US)` and `CT - Connecticut`. */
export function findName(text: string, find: (name: string) => string | undefined): string | undefined {
  const whole = find(text);
  if (whole !== undefined) return whole;
  const parts = text.split(/[(),/]| [-–] /).filter((part) => part.trim() !== "");
  const codes = new Set(parts.length > 1 ? parts.map((part) => find(part.trim())) : []);
  return codes.size === 1 ? [...codes][0] : undefined;
}

/** Indexes a table of codes, each with its names between bars. */
export function indexNames(table: Readonly<Record<string, string>>): [key: string, code: string][] {
  return Object.entries(table).flatMap(([code, names]) =>
    names.split("|").map((name): [string, string] => [spellingKey(name), code]),
  );
}
