import { matchesWildcard } from "../values/wildcard.js";
import { Values } from "./read-batch.js";
import type { Rejection } from "./settings.js";

export const UNVERIFIED = -3;
const BAD_CLASS_OR_WEIGHT = -4;
const NO_PHONE = -11;
const BAD_EXPRESS_OPTION = -13;

const GOES_ABROAD = /^(INTL|IPA$|ISAL$|CONSINTL$)/i;
const OLD_EXPRESS = ["SignatureWaiver", "ExpressMailPremiumService", "NoWeekendDelivery", "NoHolidayDelivery"];
const STREET = [1, 2, 3, 4, 5, 6].map((line) => `ToAddress${line}`);

export function isAbroad(options: Values): boolean {
  return !/^(|USA?|UNITED STATES)$/i.test(options.get("ToCountry"));
}

/** The code with which the `reject` setting asks for this package to be rejected, if it does. */
export function requestedRejection(id: string, options: Values, reject: readonly Rejection[] = []): number | undefined {
  const names = [`id:${id}`, options.get("ReferenceID"), options.get("ToName")].map((name) => name.toLowerCase());
  return reject.find(({ match }) => names.some((name) => matchesWildcard(name, match.toLowerCase())))?.code;
}

/** The status code that the guide's descriptions suggest for a package; 0 if nothing is wrong. */
export function statusCode(options: Values): number {
  const mailClass = options.get("MailClass").toUpperCase();
  const abroad = isAbroad(options);
  if (!abroad && returnCode(options) < 25) return UNVERIFIED;
  if (mailClass === "NONE") return 0;
  const weight = Number(options.get("WeightOz"));
  if (mailClass === "" || !(weight > 0 && weight <= 1130)) return BAD_CLASS_OR_WEIGHT;
  if (abroad !== GOES_ABROAD.test(mailClass)) return BAD_CLASS_OR_WEIGHT;
  const toBox = STREET.some((line) => /\bP\.? ?O\.? ?BOX\b/i.test(options.get(line)));
  if (abroad && toBox && options.get("ToPhone") === "") return NO_PHONE;
  return mailClass.includes("EXPRESS") && OLD_EXPRESS.some((tag) => options.is(tag, "TRUE")) ? BAD_EXPRESS_OPTION : 0;
}

/** What an address check adds. There is no address data here: any address of the right shape passes, in capitals. */
export function checkAddress(options: Values, notFound: boolean): Values {
  if (isAbroad(options)) return new Values();
  const code = returnCode(options);
  if (code < 25 || notFound) return new Values([["ToReturnCode", String(code < 25 ? code : 21)]]);
  const zip = options.get("ToPostalCode").replace("-", "");
  const filled = [...STREET, "ToCity", "ToState"].filter((name) => options.get(name) !== "");
  return new Values(
    filled.map((name) => [name, options.get(name).toUpperCase()]),
    Object.entries({
      ToPostalCode: zip.slice(0, 5),
      ToZip4: zip.slice(5) || options.get("ToZIP4") || "0000",
      ToDeliveryPoint: "00",
      ToCarrierRoute: "C000",
      ToReturnCode: String(code),
    }),
  );
}

function returnCode(options: Values): number {
  if (options.get("ToAddress1") === "") return 10;
  if (!/^(?!00000)\d{5}(-?\d{4})?$/.test(options.get("ToPostalCode"))) return 11;
  if (!/^[A-Z]{2}$/i.test(options.get("ToState"))) return 12;
  return options.get("ToCity") === "" ? 13 : 31;
}
