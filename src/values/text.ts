import { decodeHTMLStrict } from "entities/decode";
import { remembered } from "./lazy.js";
import { anyAscii } from "./packages.js";

export interface LabelText {
  /** Printable ASCII on one line, with single spaces. */
  readonly text: string;
  /** Emoji and other signs with no ASCII form, which were removed. */
  readonly dropped?: string;
  /** The words in a script other than Latin, which were transliterated or removed. */
  readonly foreign?: string;
}

/** Common characters that Unicode normalisation leaves alone or spoils. */
const SPELLINGS = new Map(
  Object.entries({
    "'": "‘’‚‛′´ʼʻʹ",
    '"': "“”„‟″«»",
    "-": "‐‑‒–—―−•",
    ".": "·",
    "/": "⁄∕",
    "": "¿¡〒",
    "(C)": "©",
    "(R)": "®",
    "(TM)": "™",
    "(SM)": "℠",
    EUR: "€",
    GBP: "£",
    x: "×",
    u: "µ",
    ss: "ß",
    SS: "ẞ",
    ae: "æ",
    Ae: "Æ",
    oe: "œ",
    Oe: "Œ",
    th: "þ",
    Th: "Þ",
    o: "ø°˚",
    O: "Ø",
    l: "ł",
    L: "Ł",
    d: "đð",
    D: "ĐÐ",
    i: "ı",
  }).flatMap(([ascii, characters]) => [...characters].map((character) => [character, ascii] as const)),
);

const NOT_CLEAN = /[^ -~]|^ | $| {2}/;
const NOT_ASCII = /[^ -~]/gu;
const SPACES = /[\s\p{Cc}]+/gu;
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cf}]/gu;
const PICTURE = String.raw`[\p{Extended_Pictographic}\p{Emoji_Modifier}\p{So}\p{Co}\p{Cs}\p{Cn}]`;
const PICTURES = new RegExp(`${PICTURE}+`, "gu");
const FOREIGN_WORD = /(?:(?![\p{Script=Latin}\u02b0-\u02ff])\p{L}\p{M}*)+/gu;
const WORD_CHARACTER = /[\p{L}\p{N}]/u;

/** Whether text is printable ASCII on one line, with single spaces, as nearly all is. */
export function isLabelText(text: string): boolean {
  return !NOT_CLEAN.test(text);
}

/** Text as USPS prints it. With `transliterate`, other scripts are spelled in Latin letters instead of removed. */
export function labelText(text: string, transliterate: boolean): LabelText {
  if (isLabelText(text)) return { text };
  return (transliterate ? transliterated : latinOnly)(text);
}

const transliterated = remembered((text) => toAscii(text, true));
const latinOnly = remembered((text) => toAscii(text, false));

function toAscii(typed: string, transliterate: boolean): LabelText {
  let dropped = "";
  const foreign: string[] = [];
  const text = typed
    .replace(INVISIBLE, "")
    .replace(SPACES, " ")
    .normalize("NFC")
    // Without the space, `12½ Main St` would become 121/2, and `12²` 122.
    .replace(/(?<=\d)\p{No}/gu, " $&")
    // Japanese keyboards give the long-vowel sign for the hyphen of a house number.
    .replace(/(?<=\p{Nd})[ーｰ](?=\p{Nd})/gu, "-")
    .replace(/°(?=[CF]\b)/g, " ")
    .replace(NOT_ASCII, plainForm)
    .normalize("NFC")
    .replace(PICTURES, (pictures, at: number, all: string) => {
      dropped += pictures;
      const joins = [all[at - 1], all[at + pictures.length]].every((side) => WORD_CHARACTER.test(side ?? ""));
      return joins ? " " : "";
    })
    .replace(FOREIGN_WORD, (word) => {
      foreign.push(word);
      return transliterate ? anyAscii().default(word) : " ";
    })
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(NOT_ASCII, (character) => {
      const ascii = SPELLINGS.get(character) ?? anyAscii().default(character);
      if (ascii === "") dropped += character;
      return ascii;
    })
    .replace(SPACES, " ")
    .trim();
  return { text, ...(dropped && { dropped }), ...(foreign.length > 0 && { foreign: foreign.join(" ") }) };
}

/** One character without its typography: full-width, ligature, superscript and the like. */
function plainForm(character: string, at: number, all: string): string {
  const spelled = SPELLINGS.get(character);
  if (spelled === undefined) {
    const parts = character.normalize("NFKC");
    return parts === character ? character : parts.replace(NOT_ASCII, (part) => SPELLINGS.get(part) ?? part);
  }
  const amongCapitals = spelled.length === 2 && /^(\p{Lu}{2}.\P{Ll}|...\p{Lu})/u.test(around(all, at));
  return amongCapitals ? spelled.toUpperCase() : spelled;
}

/** The two characters before a place, the one at it and the one after, with spaces beyond the text's ends. */
function around(text: string, at: number): string {
  return [-2, -1, 0, 1].map((step) => text[at + step] ?? " ").join("");
}

/** Lines of at most `limit` characters, broken between words; undefined if one word is too long for a line. */
export function wrapWords(text: string, limit: number): string[] | undefined {
  const lines: string[] = [];
  for (const word of text.match(/\S+/g) ?? []) {
    if (word.length > limit) return undefined;
    const last = lines.at(-1);
    if (last !== undefined && last.length + 1 + word.length <= limit) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** At most `limit` characters. It ends with a whole word, unless that would give up over half the room. */
export function shorten(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const space = text.lastIndexOf(" ", limit);
  const cut = text.slice(0, space >= limit / 2 ? space : limit);
  return cut.replace(/[\s,;:&/(|+\p{Cs}-]+$/u, "") || cut;
}

/** Decodes HTML entities once. Only those closed by a semicolon count, so `AT&T` and `?a=1&copy=1` stay. */
export function decodeEntities(text: string): string {
  return /&#?\w+;/.test(text) ? decodeHTMLStrict(text) : text;
}

const BREAKS = "br|p|div|li|ul|ol|dl|dt|dd|h[1-6]";
const INLINE = "a|b|i|u|em|strong|span|small|sup|sub|font|mark|bdi|del|ins|img|wbr";
const TAG = new RegExp(`</?(?:(${BREAKS})|${INLINE})(?:\\s[^<>=]*=[^<>]*)?\\s*/?>`, "gi");

/** Removes HTML's own tags, so `Mug <Blue>` and `<3` stay. */
export function withoutTags(text: string): string {
  if (!text.includes("<")) return text;
  const bare = text.replace(TAG, (_, isBreak) => (isBreak ? " " : ""));
  return bare === text ? text : bare.replace(/\s+/g, " ");
}
