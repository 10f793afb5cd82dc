import { Fault } from "../../values/problem.js";

const COMPACT = /^(\d{4})-?(\d\d)-?(\d\d)(?:[T ]?(\d\d):?(\d\d):?(\d\d))?$/;
const AMERICAN = /^(\d\d?)\/(\d\d?)\/(\d{4})(?:\s+(\d\d?):(\d\d)(?::(\d\d))?\s*(?:([AP])M)?)?$/i;

/** Print output's `20261220101500` or the log's `12/20/2026 10:15 AM`, as ISO text. DAZzle names no time zone. */
export function readDateTime(text: string): string | Fault {
  const iso = isoText(text);
  return iso?.includes("T") ? iso : new Fault("is not a date and time");
}

export function readDate(text: string): string | Fault {
  return isoText(text)?.slice(0, 10) ?? new Fault("is not a date");
}

/** A real date as ISO text, with its time if it has one. */
export function isoText(text: string): string | undefined {
  const parts = COMPACT.exec(text)?.slice(1) ?? americanParts(text);
  if (!parts) return undefined;
  const [year, month, day, hour, minute, second] = parts.map((part) => (part ?? "0").padStart(2, "0"));
  const iso = `${year}-${month}-${day}T${hour}:${minute}:${second}`;
  // Date rolls 30 February over into March, so a real date is one that comes back unchanged.
  if (!new Date(`${iso}Z`).toJSON()?.startsWith(iso)) return undefined;
  return parts[3] === undefined ? iso.slice(0, 10) : iso;
}

function americanParts(text: string): (string | undefined)[] | undefined {
  const [whole, month, day, year, hour, minute, second, half] = AMERICAN.exec(text) ?? [];
  if (whole === undefined || (half !== undefined && Number(hour) > 12)) return undefined;
  const hour24 = half === undefined ? hour : String((Number(hour) % 12) + (/p/i.test(half) ? 12 : 0));
  return [year, month, day, hour24, minute, second];
}
