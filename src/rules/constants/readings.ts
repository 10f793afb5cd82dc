import type { Vocabulary } from "../../dazzle/vocabulary.js";
import { Fault } from "../../values/problem.js";
import { labelText } from "../../values/text.js";
import type { Fact } from "../fact.js";
import { LABEL } from "../label-facts.js";
import type { Reading } from "./constant.js";
import { DAY, DAY_AND_TIME, WEEKDAY } from "./dates.js";
import { COUNTRY_NAME, ORIGIN_NAME, POSTAL_CODE, STATE, ZIP_STATE, ZIP4 } from "./places.js";

const CURRENCY: Reading = {
  read: ({ text, use }) =>
    use === "whole" && !/^[a-z]{3}$/i.test(text)
      ? new Fault("is not the code of a currency", "write its three-letter ISO code, such as USD, EUR or GBP")
      : undefined,
};

const without = (marks: RegExp): Reading => ({ read: ({ text }) => text.replace(marks, "") || undefined });

/** DAZzle gives these back as it likes. */
const returned = (reading: Reading): Reading => ({ ...reading, isOpen: true });

/** The text facts that we normalise, apart from those that have a `canonical` or `values` of their own. */
const READINGS: ReadonlyMap<string, Reading> = new Map(
  Object.entries({
    currency: CURRENCY,
    "to.state": STATE,
    "to.printedState": STATE,
    "to.zipState": ZIP_STATE,
    "to.postalCode": POSTAL_CODE,
    "to.zip4": ZIP4,
    "to.countryName": COUNTRY_NAME,
    "run.date": DAY,
    "run.weekday": WEEKDAY,
    "parcel.state": STATE,
    "parcel.zipState": ZIP_STATE,
    "label.ToState": STATE,
    "label.ToPostalCode": POSTAL_CODE,
    "label.ToZIP4": ZIP4,
    "label.ToCountry": COUNTRY_NAME,
    "label.CustomsCountry": ORIGIN_NAME,
    "status.shipDate": DAY,
    "status.confirmDate": DAY,
    "status.PostmarkDate": DAY,
    "status.TransactionDateTime": DAY_AND_TIME,
    "status.tracking": without(/\s/g),
    "status.PIC": without(/\s/g),
    "status.ToState": returned(STATE),
    "status.ToPostalCode": returned(POSTAL_CODE),
    "status.ToZIP4": returned(ZIP4),
    "status.ToCountry": returned(COUNTRY_NAME),
  }),
);

/** How a fact's constants are read. `givenOptions` are those that the shop's own rules give, in any words. */
export function readingOf(
  { name }: Fact,
  vocabulary: Vocabulary,
  givenOptions: ReadonlySet<string> | undefined,
): Reading | undefined {
  const reading = READINGS.get(name.replace(/(?<=^label\.CustomsCountry)\d+$/, ""));
  if (!name.startsWith(LABEL)) return reading;
  const option = name.slice(LABEL.length);
  if (reading) return givenOptions?.has(option) ? { ...reading, isOpen: true } : reading;
  const kind = (vocabulary.row(option) ?? vocabulary.row(option.replace(/\d+$/, "")))?.type.kind;
  if (kind === "digits") return without(/[\s.-]/g);
  if (kind !== "text" && kind !== "lines") return undefined;
  return {
    read({ text }) {
      const printed = labelText(text, vocabulary.transliterate);
      return (printed.foreign && !vocabulary.transliterate) || printed.text === "" ? undefined : printed.text;
    },
  };
}

/** The fact that gives the country of the address that this one is a part of. */
export function countryFactOf({ from }: Fact): string {
  return from === "label" ? "parcel.country" : "to.country";
}
