import type { Decimal } from "decimal.js";
import { parseNumber } from "../../values/number.js";
import { Fault } from "../../values/problem.js";
import { readTracking } from "../../values/tracking.js";
import { readDate, readDateTime } from "./dates.js";

export interface ResultField {
  readonly name: string;
  readonly kind: "text" | "number" | "money" | "weight" | "boolean";
  readonly list: boolean;
  readonly description: string;
  /** Reads the element of the same name. A field without it is worked out from others. */
  readonly read?: (text: string) => unknown;
}

const asText = (text: string) => text;
const asTracking = (text: string) => readTracking(text).number;
const asWhole = (text: string) => (/^\d{1,15}$/.test(text) ? Number(text) : new Fault("is not a whole number"));

/** An amount as DAZzle writes it, perhaps with a dollar sign and thousands commas. */
export function readAmount(text: string): Decimal | Fault {
  return parseNumber(text.replace(/^(-?)\$\s*/, "$1"), ".");
}

function element<const Name extends string, Value>(
  name: Name,
  kind: ResultField["kind"],
  read: (text: string) => Value | Fault,
  description: string,
) {
  return { name, kind, list: false, description, read };
}

function derived<const Name extends string>(name: Name, kind: ResultField["kind"], description: string, list = false) {
  return { name, kind, list, description };
}

const TABLE = [
  element("Status", "text", asText, "The status as DAZzle wrote it, such as Success or Rejected (-3)"),
  derived("outcome", "text", "What the status amounts to: success, test, rejected or none"),
  derived("ErrorCode", "number", "The code of a rejection; 0 for a test print, absent for Success"),
  derived("ErrorMessage", "text", "The error code in plain words"),
  element("PIC", "text", asTracking, "The tracking number, without spaces or routing prefix"),
  element("CustomsNumber", "text", asTracking, "The number of the customs form"),
  element("FinalPostage", "money", readAmount, "The postage paid, with fees"),
  element("PostageBalance", "money", readAmount, "What is left in the postage account"),
  element("RetailPostage", "money", readAmount, "What the package would cost at the counter (Mac)"),
  element("Balance", "money", readAmount, "What is left in the postage account (Mac)"),
  element("WeightOz", "weight", readAmount, "The weight on the label, in ounces"),
  element("TransactionID", "text", asText, "The postage account's number for this piece"),
  element("TransactionDateTime", "text", readDateTime, "When it was printed, as 2026-12-20T10:15:00, with no zone"),
  element("PostmarkDate", "text", readDate, "The mailing date on the label, as 2026-12-20"),
  element("Zone", "number", asWhole, "The postal zone (Mac)"),
  element("DeliveryDays", "number", asWhole, "The expected days to delivery"),
  element("DAZzleLogID", "number", asWhole, "The number of the entry in DAZzle's postage log"),
  element("ReferenceID", "text", asText, "The reference that was sent with the package"),
  element("ToName", "text", asText, "The recipient"),
  element("ToCompany", "text", asText, "The recipient's company"),
  derived("ToAddress", "text", "The street lines, as corrected", true),
  element("ToCity", "text", asText, "The city, as corrected"),
  element("ToState", "text", asText, "The state, as corrected"),
  element("ToPostalCode", "text", asText, "The ZIP or postal code, as corrected"),
  element("ToZIP4", "text", asText, "The four digits that follow the ZIP code"),
  element("ToCountry", "text", asText, "The country; absent for the United States"),
  element("ToDeliveryPoint", "text", asText, "The USPS delivery point"),
  element("ToCarrierRoute", "text", asText, "The USPS carrier route"),
  element("ToReturnCode", "text", asText, "The code that the address check gave"),
  derived("ReturnMessage", "text", "The address check's code in plain words"),
  derived("Verified", "boolean", "Whether the address passed the check; absent if it was not checked"),
] as const;

/** Every field of a package's result. The reader, the result's type and the `status.<Field>` facts come from it. */
export const RESULT_FIELDS: readonly ResultField[] = TABLE;

type Row = (typeof TABLE)[number];

/** The fields that are read straight from an element, each with its reader's type. */
export type ElementFields = {
  readonly [R in Row as R extends { read: unknown } ? R["name"] : never]?: R extends { read(text: string): infer Value }
    ? Exclude<Value, Fault>
    : never;
};
