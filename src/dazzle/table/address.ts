import { blankable, type OptionRows, priced, text } from "./row.js";

const LINES = { kind: "lines", count: 6, limit: 150 } as const;
const to = (limit: number, about: string) => blankable(limit, about, "always");
const facility = (limit: number, part: string) =>
  ({ ...blankable(limit, `The ${part} of the pickup office`, "pickup"), since: "11.1" }) as const;

export const ADDRESS_OPTIONS = {
  EndorsementLine: to(150, "A line above the address"),
  ToName: to(150, "The recipient"),
  ToTitle: to(150, "The recipient's title"),
  ToCompany: to(150, "The recipient's company"),
  ToAddress: { type: LINES, about: "The street lines, as a list", neutral: "", stated: "always", numbered: 6 },
  ToCity: to(50, "The city"),
  ToState: to(25, "The state or province"),
  ToPostalCode: to(15, "The ZIP or postal code"),
  ToZIP4: to(5, "The four digits after a ZIP code"),
  ToCountry: to(50, "The country's name; blank for the US"),
  ToDeliveryPoint: to(3, "The delivery point of a verified address"),
  ToCarrierRoute: to(5, "The carrier route of a verified address"),
  ToReturnCode: to(3, "The result code of an earlier verification"),
  ToPhone: to(50, "The recipient's phone"),
  ToEMail: { ...to(150, "The recipient's email address"), type: { ...text(150), verbatim: true } },
  ToSMS: to(50, "The recipient's number for text messages"),
  ReturnAddress: { type: LINES, about: "The sender's lines, as a list", neutral: "", stated: "sender", numbered: 6 },
  ReturnAddressPhone: {
    ...blankable(150, "The sender's phone, for customs"),
    type: { ...text(150), pattern: { test: /\d/, expects: "a number with at least one digit" } },
    since: "13.1",
  },
  ReturnAddressEmail: { ...blankable(150, "The sender's email address, for customs"), since: "13.1" },
  ReturnAddressNickname: { type: text(150), about: "The name of a stored sender", platform: "mac" },
  HoldForPickup: { ...priced("Keep the piece at a post office; needs ToEMail or ToSMS"), since: "11.1" },
  HFPFacilityID: facility(20, "id"),
  HFPFacilityName: facility(150, "name"),
  HFPFacilityAddress: facility(150, "street"),
  HFPFacilityCity: facility(50, "city"),
  HFPFacilityState: facility(25, "state"),
  HFPFacilityZip5: facility(5, "ZIP code"),
  HFPFacilityZip4: facility(4, "four digits after the ZIP code"),
} as const satisfies OptionRows;
