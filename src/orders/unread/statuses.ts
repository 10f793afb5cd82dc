import { type Problem, quote } from "../../values/problem.js";
import type { Order } from "../order.js";
import { howToTeach, statusKey, type TaughtWords, usualMeaning } from "../status-words.js";
import { ignoreLine } from "./problems.js";
import type { Unread } from "./unread.js";

const ANSWERS = { yes: /^(y|yes|true|t|x|1)$/i, no: /^(no?|false)$/i };
const NO = /^(no?|false|f|off|[^\p{L}1-9]*0[^1-9]*)$/iu;

/** Skips or holds an order for a status or a cancellation that no field reads. */
export function judgeStatuses({ problems }: Order, unread: readonly Unread[], taught: TaughtWords): void {
  const told = new Set<string>();
  for (const each of unread) {
    const problem = told.has(each.name) ? undefined : problemWith(each, unread, taught);
    if (!problem || (each.onlyIfClosed && problem.code !== "order/closed")) continue;
    problems.push(problem);
    told.add(each.name);
  }
}

function problemWith(unread: Unread, all: readonly Unread[], taught: TaughtWords): Problem | undefined {
  const { topic, name, value, location } = unread;
  if (topic.kind !== "status" && topic.kind !== "cancellation") return undefined;
  const say = (code: string, severity: Problem["severity"], rest = "", help?: string): Problem => ({
    code,
    severity,
    message: `its ${quote(name)} is ${quote(value)}${rest}`,
    ...(help && { help }),
    ...(location && { location }),
  });
  const orIgnore = `if ${quote(name)} does not matter, add ${ignoreLine(unread)}`;
  // Only what is plainly said of the whole order may skip it.
  const isCertain = topic.plain && !topic.ofLine && all.every((other) => other.name !== name || other.value === value);
  const own = taught.get(statusKey(value));

  if (topic.kind === "cancellation") {
    const stops = topic.stopsOn
      ? ANSWERS[topic.stopsOn].test(value)
      : !NO.test(value) && !/^(not?|none)[ _-]/i.test(value);
    if (own === "ship" || !stops) return undefined;
    if (isCertain && /^(y|yes|true|t|x|cancel+ed|void(ed)?)$|\d/i.test(value)) return say("order/closed", "info");
    const help = `take out of the file what is not to ship; ${orIgnore}`;
    return say("unread/cancellation", "error", ", so some or all of it may not be to ship", help);
  }
  const ofLine = topic.ofLine && topic.of === "order" ? usualMeaning(value, "fulfillment") : undefined;
  const meaning = own ?? ofLine ?? usualMeaning(value, topic.of);
  if (meaning === "ship" || (meaning ? unread.guessed : topic.loose)) return undefined;
  if (meaning === "skip" && isCertain) return say("order/closed", "info");
  if (meaning) return say("order/waiting", "error", "", `export it again once it is to ship; ${orIgnore}`);
  const help = `${howToTeach(value)}; ${orIgnore}`;
  return say(
    "unread/status",
    topic.plain ? "error" : "warning",
    ", which is not known to mean that it is to ship",
    help,
  );
}
