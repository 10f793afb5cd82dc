import type { Decimal } from "decimal.js";
import { Fault, type Location, type Problem } from "../../values/problem.js";
import { readTracking } from "../../values/tracking.js";
import { isoText } from "./dates.js";
import { readAmount } from "./fields.js";
import { readLogTable } from "./log-table.js";
import { type Entry, type FileKind, readEntries, textOf } from "./markup.js";
import { unreadable } from "./result.js";

/** One line of DAZzle's postage log. Whatever the export does not say is undefined, which is never "no". */
export interface LogRecord {
  readonly reference: string | undefined;
  readonly tracking: string | undefined;
  readonly postage: Decimal | undefined;
  /** ISO text with no zone, usually to the minute; a bare date if the log gives no more. */
  readonly time: string | undefined;
  readonly success: boolean | undefined;
  /** The tab-separated export lists refunded labels like any other. */
  readonly refunded: boolean | undefined;
  /** Name and address on one line. */
  readonly address: string | undefined;
  readonly postalCode: string | undefined;
  /** A label printed, or postage added to the account. */
  readonly type: "print" | "purchase" | undefined;
  readonly location: Location;
}

export interface PostageLog {
  readonly records: LogRecord[];
  /** Warnings about values that were left out. */
  readonly problems: Problem[];
}

const AGAIN = "export the postage log from DAZzle again, as XML";
const LOG: FileKind = {
  root: "DAZzleLog",
  entry: "Record",
  code: "log",
  help: { truncated: AGAIN, malformed: AGAIN, wrong: "give DAZzle's postage log, exported as XML or tab-separated" },
};

/** Reads either form of the export. Throws an `InputError`: `truncated-log`, `malformed-log` or `wrong-log`. */
export function readPostageLog(content: string | Uint8Array, file: string): PostageLog {
  const text = textOf(content, file);
  const isXml = /^\s*(<|$)/.test(text);
  const entries = isXml ? readEntries(text, file, LOG).entries : readLogTable(text, file, LOG);
  const problems: Problem[] = [];
  return { records: entries.map((entry) => readRecord(entry, problems)), problems };
}

function readRecord({ fields, location }: Pick<Entry, "fields" | "location">, problems: Problem[]): LogRecord {
  const text = (name: string) => fields.get(name.toLowerCase()) || undefined;
  const typed = <T>(name: string, read: (text: string) => T | Fault): T | undefined => {
    const written = text(name);
    if (written === undefined) return undefined;
    const value = read(written);
    if (!(value instanceof Fault)) return value;
    problems.push(unreadable(name, written, value, location));
    return undefined;
  };
  const oneOf = <const T>(name: string, meanings: Readonly<Record<string, T>>) =>
    typed(name, (written) => {
      const word = written.toLowerCase().replace(/^0/, "");
      return Object.hasOwn(meanings, word) ? meanings[word] : new Fault("is not a known value");
    });
  return {
    reference: text("ReferenceID"),
    tracking: typed("PIC", readLoggedTracking),
    postage: typed("FinalPostage", readAmount),
    time: typed("TransactionDateTime", (written) => isoText(written) ?? new Fault("is not a date")),
    success: oneOf("Status", { success: true, failure: false }),
    refunded: oneOf("RefundStatus", { yes: true, no: false }),
    address: text("ToAddress"),
    postalCode: text("ToPostalCode"),
    type: oneOf("TransactionType", { 7: "purchase", 8: "print" }),
    location,
  };
}

function readLoggedTracking(text: string): string | Fault {
  if (/^\d([.,]\d+)?E\+\d+$/i.test(text)) return new Fault("has lost its digits in a spreadsheet");
  // Quotes and a leading = are how a long number is kept as text for a spreadsheet.
  return readTracking(text.replace(/^=?["']|["']$/g, "")).number;
}
