import { isRecord } from "../../values/is-record.js";
import { UNSET_DATE } from "../status-words.js";
import type { Topic } from "./topics/topic.js";

export const ZERO_OR_NO = /^[^\p{L}1-9]*0[^1-9]*$|^(no|n|false)$/iu;
/** `"apartment": true` says what kind of address it is, and is no line of it. */
const NO_LINE = /^(yes|no|true|false|0)$/i;

/** What a cell or key says on its topic, as text; nothing if it does not matter. */
export function valueFor(topic: Topic, raw: unknown): string | undefined {
  const text = textOf(raw);
  if (text === undefined) return undefined;
  if (topic.values) return topic.values.test(text) ? text : undefined;
  if (topic.kind === "address") return topic.part === "line" && NO_LINE.test(text) ? undefined : text;
  if (topic.kind === "status" && !topic.loose && isRecord(raw)) return statusIn(raw) ?? text;
  if (topic.kind !== "cancellation" && topic.kind !== "discount") return text;
  return UNSET_DATE.test(text) || [raw].flat().every(saysNone) ? undefined : text;
}

/** As in `{ "id": 2, "name": "Paid" }`. */
function statusIn({ status, name, label, value, code }: Record<string, unknown>): string | undefined {
  return textOf([status, name, label, value, code].find((each) => typeof each === "string"));
}

const ANSWER_KEY = /amount|total|count|^(data|value|active|requested|cancel+ed|refunded)$/i;
const DESCRIBING_KEY = /^(object|url|currency|code|type|title)$/i;

/** Whether an object only says that there is none, as `{ "amount": 0, "currency": "USD" }` does. */
function saysNone(raw: unknown): boolean {
  if (!isRecord(raw) || raw instanceof Date) return false;
  const isNone = (key: string) => ZERO_OR_NO.test(textOf(raw[key]) ?? "0");
  const keys = Object.keys(raw);
  return keys.some((key) => ANSWER_KEY.test(key) && raw[key] !== null)
    ? keys.every((key) => isNone(key) || DESCRIBING_KEY.test(key))
    : keys.every((key) => textOf(raw[key]) === undefined);
}

const NOTHING = /^(null|undefined|n\/a|#n\/a|nan|none|\\n|-{1,3}|[–—])?$/i;

/** A value as text; nothing for one that says nothing. */
function textOf(value: unknown): string | undefined {
  if (value === null || value === undefined || typeof value === "function") return undefined;
  if (Array.isArray(value)) return value.length > 0 ? "a list" : undefined;
  const text = value instanceof Date ? value.toJSON() : String(value).trim();
  if (text === "[object Object]") return Object.keys(value).length > 0 ? "an object" : undefined;
  return NOTHING.test(text ?? "") ? undefined : text;
}
