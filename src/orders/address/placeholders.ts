// Words that a program or a buyer writes where there is nothing to write.

const NEVER_REAL = /^(?:undefined|#?n\/a|n\.a\.?|\\N|[(<](?:null|nil|none|na)[)>]|\[object Object\]|[\p{Pd}._]+)$/iu;
/** In another case, these are names. */
const NEVER_REAL_AS_SPELLED = new Set(["NULL", "null", "NaN"]);
const SOMETIMES_REAL = /^(?:null|none|nil|nan|na|not applicable)$/i;
const WORTH_A_LOOK =
  /null|undefined|n[/.]a|\\N|object|\b(?:none|nil|nan?|applicable)\b|^[\p{Pd}._]|[\s\p{Pd}._][\p{Pd}._]$/iu;

/** Whether text stands for nothing in every part of every address. */
export function isPlaceholder(text: string): boolean {
  return NEVER_REAL_AS_SPELLED.has(text) || NEVER_REAL.test(text);
}

export type AddressPart = "name" | "company" | "street" | "city" | "state" | "postalCode" | "country" | "contact";

/** Where a place has one of the words as its name or code. */
const PLACES: Readonly<Record<string, readonly string[]>> = {
  "city none": ["IT"],
  "city nan": ["TH"],
  "state nan": ["TH", "TW"],
  "state na": ["IT", "ES", "MX", "NG"],
};

/** One part of an address without its placeholders; undefined if nothing else is in it. */
export function withoutPlaceholders(text: string, part: AddressPart, country: () => string | undefined) {
  if (!WORTH_A_LOOK.test(text)) return text;
  if (isPlaceholder(text)) return undefined;
  if (SOMETIMES_REAL.test(text)) return isReal(text, part, country()) ? text : undefined;
  const pieces = text.split(part === "postalCode" ? /([\s,-]+)/ : /([\s,]+)/);
  const words = pieces.filter((_, index) => index % 2 === 0);
  if (words.every((word) => word === "" || isPlaceholder(word) || /^(?:None|Null|nil|nan)$/.test(word)))
    return undefined;
  // A company or a town may be called anything: Bar None, undefined labs.
  if (part === "company" || part === "city" || part === "state" || part === "country") return text;

  const isJoinedIn = (word: string, index: number) => {
    const isLast = index === words.length - 1;
    const standsAlone = [pieces[2 * index - 1], pieces[2 * index + 1]].every((gap) => gap?.includes(",") ?? true);
    if (/^(?:undefined|NaN|\\N)$/.test(word)) return true;
    if (!(index === 0 || isLast || standsAlone || part === "name")) return false;
    if (word === "None") return part !== "street" || (country() !== "IT" && (isLast || standsAlone));
    // Null is a surname, and Nil and Nan are first names. A person types them in the case of the other words.
    if (/^(?:NULL|null|nil|nan)$/.test(word)) return part === "postalCode" || standsAlone || !fitsCase(word, words);
    // A dash or a dot between words is punctuation, and N.A. may be initials.
    if (/^[\p{Pd}._]+$/u.test(word)) return part === "name" && (index === 0 || isLast);
    return isPlaceholder(word) && !word.includes(".");
  };
  const kept = words.flatMap((word, index) => (isJoinedIn(word, index) ? [] : [pieces[2 * index - 1] ?? "", word]));
  if (kept.length === 2 * words.length) return text;
  const rest = kept.slice(1).join("");
  return rest === "" || (part === "street" && /^(?:apt|apartment|suite|ste|unit|#)\.?$/i.test(rest)) ? undefined : rest;
}

function isReal(word: string, part: AddressPart, country: string | undefined): boolean {
  if (part === "name") return /^(?:Null|Nil|NIL|Nan|NAN|Na|NA)$/.test(word);
  if (part === "company") return /^(?:Nan|NAN)$/.test(word);
  if (part === "country") return /^na$/i.test(word);
  return PLACES[`${part} ${word.toLowerCase()}`]?.includes(country ?? "") ?? false;
}

/** Whether the other words have letters, all in the case of this one. */
function fitsCase(word: string, words: readonly string[]): boolean {
  const others = words.filter((other) => other !== word).join("");
  const [same, opposite] = word === word.toLowerCase() ? [/\p{Ll}/u, /\p{Lu}/u] : [/\p{Lu}/u, /\p{Ll}/u];
  return same.test(others) && !opposite.test(others);
}
