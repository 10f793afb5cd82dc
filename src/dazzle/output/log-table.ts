import { error, InputError } from "../../values/problem.js";
import type { Entry, FileKind } from "./markup.js";

/**
 * Headings, by the XML export's name for the same thing. Endicia documents none. Public importers show `Tracking_ID`,
 * `Reference ID` and `Postage ($)`; the rest are likely names, and a column that is not found stays unread.
 */
const HEADINGS: Readonly<Record<string, RegExp>> = {
  pic: /^(pic|tracking(id|number)?)$/,
  referenceid: /^reference(id)?$/,
  finalpostage: /^(final)?postage$/,
  transactiondatetime: /^(transaction|print)?date(time)?$/,
  transactionid: /^transactionid$/,
  toaddress: /^(to|destination)?address$/,
  topostalcode: /^(to)?(postalcode|zip(code)?)$/,
  refundstatus: /^refund(ed|status)$/,
};

/** Where the two that matter stand in an export without headings. */
const POSITIONS: [string, number][] = [
  ["pic", 12],
  ["referenceid", 15],
];

/** The rows of a tab-separated postage log. A quote is no more than a character, so one cannot swallow later rows. */
export function readLogTable(text: string, file: string, kind: FileKind): Pick<Entry, "fields" | "location">[] {
  const rows = text
    .split(/\r\n?|\n/)
    .map((line, at) => ({ cells: line.split("\t").map(unquoted), location: { file, line: at + 1 } }))
    .filter(({ cells }) => cells.some((cell) => /[^\s\p{Cc}]/u.test(cell)));
  const headings = rows[0]?.cells.map((cell) => cell.toLowerCase().replace(/[^a-z\d]/g, "")) ?? [];
  const named = Object.entries(HEADINGS)
    .map(([name, heading]): [string, number] => [name, headings.findIndex((cell) => heading.test(cell))])
    .filter(([, at]) => at >= 0);
  const columns = new Map([...POSITIONS, ...named]);
  const width = Math.max(...POSITIONS.map(([name]) => columns.get(name) ?? 0)) + 1;
  const short = rows.find(({ cells }) => cells.length < width);
  if (short) {
    const fault = short === rows[0] ? "wrong" : short === rows.at(-1) ? "truncated" : "malformed";
    const message = `this line has ${short.cells.length} of the ${width} tab-separated columns that a postage log needs`;
    throw new InputError(error(`${fault}-${kind.code}`, message, { location: short.location, help: kind.help[fault] }));
  }
  return rows.slice(named.length > 0 ? 1 : 0).map(({ cells, location }) => ({
    fields: new Map([...columns].map(([name, at]) => [name, cells[at] ?? ""])),
    location,
  }));
}

function unquoted(cell: string): string {
  const text = cell.trim();
  return /^".*"$/.test(text) ? text.slice(1, -1).replaceAll('""', '"').trim() : text;
}
