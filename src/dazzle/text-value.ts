import { isDecimal } from "../values/number.js";
import { Fault, quote } from "../values/problem.js";
import { isLabelText, labelText, shorten, wrapWords } from "../values/text.js";
import type { Option, Setting, TextType } from "./table/row.js";

type Changes = NonNullable<Setting["changes"]>;

const NOT_TEXT = new Fault("is not text", "give text or a number");

/** Text, or the digits of a number. */
export function asText(raw: unknown): string | Fault {
  if (typeof raw === "string") return raw;
  if (isDecimal(raw)) return raw.toFixed();
  return typeof raw === "bigint" || Number.isFinite(raw) ? String(raw) : NOT_TEXT;
}

const NOTHING_LEFT = new Fault("has nothing in it that a label can print", "write it in letters");

function lost(signs: string): Changes[number] {
  return {
    code: "text/dropped",
    message: `lost ${signs}, which a label cannot print`,
    help: "check that it still reads well",
  };
}

function fitsAsItIs(raw: unknown, limit: number): raw is string {
  return typeof raw === "string" && raw.length <= limit && isLabelText(raw);
}

/** Text as USPS prints it, with what had to be changed. A note is only for the log, so nothing in it holds an order. */
function printable(raw: unknown, transliterate: boolean, note: boolean): { text: string; changes?: Changes } | Fault {
  const given = asText(raw);
  if (given instanceof Fault) return given;
  const { text, dropped, foreign } = labelText(given, transliterate || note);
  if (foreign === undefined && dropped === undefined) return { text };
  if (dropped?.includes("\ufffd") && !note) {
    return new Fault(
      "has letters that were lost in the file's encoding",
      "save the file as UTF-8 (CSV UTF-8 in Excel)",
    );
  }
  if (foreign !== undefined && !transliterate && !note) {
    const help = 'get it in Latin letters, or set "transliterate": true in the rule file';
    return new Fault("is in a script that USPS labels cannot print", help);
  }
  if (text === "" && !note) return NOTHING_LEFT;
  const changes = dropped === undefined ? [] : [lost(dropped)];
  if (foreign !== undefined) {
    changes.push({ code: "text/transliterated", message: `is printed as ${quote(text)}`, help: "check the spelling" });
  }
  return { text, changes };
}

export function textSetting(option: Option, type: TextType, raw: unknown, transliterate: boolean): Setting | Fault {
  if (fitsAsItIs(raw, type.limit) && !type.pattern) return { option, value: raw };
  if (type.verbatim && typeof raw === "string" && /[^\s -~\p{Cf}]/u.test(raw)) {
    const change = {
      code: "text/dropped",
      message: "is left off, since it cannot be written in ASCII",
      help: "get another from the buyer",
    };
    return { option, value: "", changes: [change] };
  }
  const printed = printable(raw, transliterate, type.lenient === "note" || type.lenient === "id");
  if (printed instanceof Fault) return printed;
  const { text, changes } = printed;
  if (type.pattern && text !== "" && !type.pattern.test.test(text)) {
    return new Fault(`is not ${type.pattern.expects}`, `give ${type.pattern.expects}`);
  }
  if (text.length <= type.limit) return { option, value: text, changes };
  if (!type.lenient) return tooLong(text, type.limit);
  const value = type.lenient === "id" ? text.slice(-type.limit).trimStart() : shorten(text, type.limit);
  const message = `is over ${type.limit} characters, and is shortened to ${quote(value)}`;
  const help =
    type.lenient === "id"
      ? "give the order a shorter `reference`"
      : "give a shorter text, in the order or under `products`";
  const cut = { code: "text/shortened", message, help };
  return { option, value, changes: [...(changes ?? []), cut] };
}

/** Fills every one of `lines` from a list: blank entries are left out, long ones wrap, and spare lines are blank. */
export function lineSettings(
  lines: readonly Option[],
  limit: number,
  raw: unknown,
  transliterate: boolean,
): Setting[] | Fault {
  const settings: Setting[] = [];
  for (const entry of Array.isArray(raw) ? raw : [raw]) {
    if (entry === undefined || entry === null || entry === "") continue;
    const next = lines[settings.length];
    if (next && fitsAsItIs(entry, limit)) {
      settings.push({ option: next, value: entry });
      continue;
    }
    for (const given of typeof entry === "string" && /[\r\n]/.test(entry) ? entry.split(/[\r\n]+/) : [entry]) {
      const printed = printable(given, transliterate, false);
      const above = settings.at(-1);
      if (printed === NOTHING_LEFT && above) {
        settings[settings.length - 1] = { ...above, changes: [...(above.changes ?? []), lost(String(given))] };
        continue;
      }
      if (printed instanceof Fault) return printed;
      if (printed.text === "") continue;
      const wrapped = printed.text.length <= limit ? [printed.text] : wrapWords(printed.text, limit);
      if (!wrapped) return tooLong(printed.text, limit);
      for (const [index, value] of wrapped.entries()) {
        const option = lines[settings.length];
        if (!option) return new Fault(`needs more than ${lines.length} lines`, "shorten the address");
        settings.push({ option, value, changes: index === 0 ? printed.changes : undefined });
      }
    }
  }
  if (settings.length === 0) return settings;
  for (const option of lines.slice(settings.length)) {
    settings.push({ option, value: "" });
  }
  return settings;
}

function tooLong(text: string, limit: number): Fault {
  return new Fault(`has ${text.length} characters, and DAZzle takes ${limit}`, `shorten it to ${limit} characters`);
}
