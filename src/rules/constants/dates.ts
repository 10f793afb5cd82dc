import { isoText } from "../../dazzle/output/dates.js";
import { Fault } from "../../values/problem.js";
import type { Constant, Reading } from "./constant.js";

/** In sort order, a year, a month, or the 31st of any month is a sound bound. */
const BOUND = /^\d{4}(-(0[1-9]|1[0-2])(-([0-2]\d|3[01])(T\d\d(:\d\d){0,2}\S*)?)?)?$/i;
const MIDNIGHT = /^(\d{4}-\d\d-\d\d)[T ]00:00(:00(\.0+)?)?Z?$/i;

const shapeOf = (text: string) => text.replace(/\d/g, "9");

function notADate(text: string, example: string): Fault {
  const meant = isoText(text);
  const help = meant && meant !== text ? `did you mean "${meant}"?` : "write a real day, as year, month, day";
  return new Fault(`is not a date in the form ${example}`, help);
}

/** The last day or second of a year, a month or a day, as long as `example`. */
function endOf(bound: string, example: string): string {
  const [year, month = 12] = bound.split("-").map(Number);
  const lastDay = new Date(Date.UTC(year as number, month, 0)).getUTCDate();
  return bound + `YYYY-12-${lastDay}T23:59:59`.slice(bound.length, example.length);
}

function readLike(example: string, { text, use, isEnd, isIn }: Constant): string | Fault | undefined {
  if (use === "part") {
    return isIn(shapeOf(example), shapeOf(text))
      ? undefined
      : new Fault(`fits no date in the form ${example}`, 'write it like "2026-12" for a month, or "*-12-25" for a day');
  }
  if (use === "ordered" && BOUND.test(text)) return isEnd ? endOf(text, example) : text;
  if (use === "whole" && isoText(text) === text && text.length === example.length) return text;
  return notADate(text, example);
}

export const DAY: Reading = {
  read: (constant) => readLike("2026-12-20", { ...constant, text: constant.text.replace(MIDNIGHT, "$1") }),
};

export const DAY_AND_TIME: Reading = {
  read(constant) {
    const text = constant.text.replace(/(?<=^\d{4}-\d\d-\d\d) /, "T");
    if (constant.use === "whole" && text.length === 10 && isoText(text) === text)
      return new Fault("has no time of day", 'use "operator": "startsWith" for any time on that day');
    return constant.use === "part" && text !== constant.text
      ? text
      : readLike("2026-12-20T10:15:00", { ...constant, text });
  },
};

export const WEEKDAY: Reading = {
  read: ({ use }) =>
    use === "ordered"
      ? new Fault(
          "would be compared by its letters",
          'list the days: "operator": "in", "value": ["Saturday", "Sunday"]',
        )
      : undefined,
};
