import { Exact } from "../../values/number.js";

/** Writes a cell's stored number as text. */
export type NumberWriter = (stored: string) => string;

const DAY = 86_400_000;

/** The built-in formats that show a date or a time (ECMA-376 part 1, 18.8.30). */
function isBuiltInDate(id: number): boolean {
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
}

/** A format matters where it carries meaning that the bare number lacks: a date, a ZIP's zeros, a unit, a currency. */
export function numberWriter(id: number, code: string | undefined, from1904: boolean): NumberWriter {
  if (code === undefined) return isBuiltInDate(id) ? (stored) => dateText(stored, from1904) : numberText;
  const shown = code.slice(0, 255).replace(/[_*]./g, "");
  if (/[dmyhs]/i.test(shown.replace(/"[^"]*"|\[[^\]]*\]|\\.|General/gi, ""))) {
    return (stored) => dateText(stored, from1904);
  }
  const bare = shown.replace(/["\\]/g, "");
  if (/^(\[<=99999\]00000;)?00000-0000$/.test(bare)) return (stored) => zipText(numberText(stored), bare[0] === "[");
  if (/^0{2,}$/.test(bare)) return (stored) => numberText(stored).replace(/^\d+$/, (n) => n.padStart(bare.length, "0"));
  const first = bare.split(";")[0] ?? "";
  const unit = /[\d#l] ?(lbs?|oz|kg|g|cm|mm|in)\.?$/i.exec(first)?.[1];
  if (unit) return (stored) => `${numberText(stored)} ${unit}`;
  const currency = /[€£¥]/.exec(first)?.[0];
  return currency ? (stored) => `${currency}${numberText(stored)}` : numberText;
}

function zipText(digits: string, fiveAllowed: boolean): string {
  if (!/^\d{1,9}$/.test(digits)) return digits;
  if (fiveAllowed && digits.length <= 5) return digits.padStart(5, "0");
  return digits.padStart(9, "0").replace(/^\d{5}/, "$&-");
}

/**
 * A spreadsheet keeps 15 digits. Beyond them a fraction holds only binary noise, and a whole number only zeros:
 * that one is written with an exponent, as the spreadsheet shows it, so that nobody takes it for a whole id.
 */
export function numberText(stored: string): string {
  if (/^-?\d+$/.test(stored) && !/^-?\d{15}0+$/.test(stored)) return stored;
  const value = Number(stored);
  if (stored === "" || !Number.isFinite(value)) return stored;
  if (Math.abs(value) >= 1e15) return value.toExponential().toUpperCase();
  const kept = String(Number(value.toPrecision(15)));
  // Sums drift further, to 12.500000000001: a long run of zeros or nines gives that away.
  const text = /\.\d*(0{8}|9{8})\d{1,4}$/.test(kept) ? String(Number(value.toPrecision(12))) : kept;
  return text.includes("e") ? new Exact(text).toFixed() : text;
}

function dateText(stored: string, from1904: boolean): string {
  const days = Number(stored);
  if (!(days >= 0 && days < 2_958_466)) return numberText(stored);
  // The 1900 system counts a 29 February 1900, which never was.
  const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, days < 60 ? 31 : 30);
  const iso = new Date(epoch + Math.round((days * DAY) / 1000) * 1000).toISOString();
  return days < 1 ? iso.slice(11, 19) : isoText(iso);
}

export function isoText(iso: string): string {
  return iso.replace(/(\.0+)?Z?$/, "").replace(/T00:00:00$/, "");
}
