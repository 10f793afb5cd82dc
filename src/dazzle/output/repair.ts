// DAZzle does not always escape what it writes. Each stray character is swapped for one stand-in, so that the
// parser's lines and columns stay those of the file. The stand-ins are Unicode noncharacters, which no text holds.
const AMPERSAND = "\uFDD0";
const LESS_THAN = "\uFDD1";
const GREATER_THAN = "\uFDD2";

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that XML forbids
const FORBIDDEN = /[\x00-\x08\x0B\x0C\x0E-\x1F\uFDD0-\uFDD2\uFFFE\uFFFF]/g;
const DECLARATION = /^\s*<\?xml\s[^>]*>/i;
const TOKEN =
  /<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|<!--[\s\S]*?(?:-->|$)|<!DOCTYPE[^[>]*(?:\[[^\]]*\]\s*)?>|<\?[a-z][^<>]*\?>|(<\/?[a-z_][\w.:-]*)((?:\s+[\w.:-]+\s*=\s*(?:"[^"\n]*"|'[^'\n]*'))*\s*\/?>)|(<|\]\]>|&(?:#?\w+;)?)/gi;
// An element with tags in it that nothing closes, as in `<ToName>Pepper <West></ToName>`: they can only be its text.
const TAGS_AS_TEXT =
  /<(?!(?:package|record|dazzle|dazzlelog)>)(\w+)>[^<\n]*(?:<(?![/!?])(?:[^</\n]|\/(?!>))*){1,9}<\/\1>/gi;
const IN_ATTRIBUTE = /<|&(?:#?\w+;)?/g;

/** DAZzle's XML made well-formed where the meaning is plain, with element names in lower case. */
export function repair(text: string): string {
  return text
    .replace(/^\uFEFF/, "")
    .replace(FORBIDDEN, " ")
    .replace(DECLARATION, (declaration) => declaration.replace(/\S/g, " "))
    .replace(TAGS_AS_TEXT, (element) => element.replace(/(?!^)<(?!\/)/g, LESS_THAN))
    .replace(TOKEN, (whole, name?: string, rest?: string, stray?: string) => {
      if (name !== undefined && rest !== undefined) return name.toLowerCase() + rest.replace(IN_ATTRIBUTE, standIn);
      return stray === undefined ? whole : standIn(stray);
    });
}

/** Parsed text with the characters back that `repair` took out. */
export function restore(text: string): string {
  return text.replaceAll(AMPERSAND, "&").replaceAll(LESS_THAN, "<").replaceAll(GREATER_THAN, ">");
}

function standIn(stray: string): string {
  if (stray === "<") return LESS_THAN;
  if (stray === "]]>") return `]]${GREATER_THAN}`;
  if (/^&(amp|lt|gt|quot|apos);$/.test(stray)) return stray;
  if (!/^&#(\d+|x[\da-fA-F]+);$/.test(stray)) return AMPERSAND + stray.slice(1);
  const code = Number(`0${stray.slice(2, -1)}`);
  const allowed =
    code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) && String.fromCodePoint(code).search(FORBIDDEN) < 0;
  return allowed ? stray : "&#32;";
}
