import type { FactType } from "../orders/facts.js";
import { Fault } from "../values/problem.js";
import { suggest } from "../values/suggest.js";

const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

/** The weekday of a day such as `2026-12-20`, whatever the machine's time zone. */
export function weekdayOf(date: string): string | undefined {
  return WEEKDAYS[new Date(`${date}T00:00:00Z`).getUTCDay()];
}

/** Reads `Thu`, `thurs.` and `Thursdays`. */
function canonical(text: string): string | Fault {
  const typed = text.trim().toLowerCase().replace(/\.$/, "");
  const days = WEEKDAYS.filter((day) => `${day.toLowerCase()}s`.startsWith(typed === "weds" ? "wed" : typed));
  return days.length === 1 ? (days[0] as string) : new Fault("is not a day of the week", suggest(text, WEEKDAYS));
}

export const WEEKDAY_FACT: FactType = {
  kind: "text",
  about: "The day of the week of the run, such as Friday",
  values: () => WEEKDAYS,
  canonical,
};
