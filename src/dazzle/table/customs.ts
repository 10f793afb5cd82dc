import { DOLLARS } from "./piece.js";
import { blankable, choice, type OptionRows, TRUE_FALSE, text, type ValueType } from "./row.js";

const line = <const T extends ValueType>(type: T, about: string) =>
  ({ type, about, neutral: "", numbered: 1000, customsLine: true }) as const;
const onForm = (limit: number, about: string) => ({ ...blankable(limit, about, "customs"), since: "13.1" }) as const;
const formFlag = (about: string) => ({ type: TRUE_FALSE, about, neutral: "FALSE", stated: "customs" }) as const;
const forward = (number: number) =>
  ({ ...blankable(36, `Line ${number} of the address to forward to`, "customs"), since: "12.3" }) as const;

export const CUSTOMS_OPTIONS = {
  CustomsFormType: {
    type: choice({ NONE: {}, CN22: {}, CP72: {}, GEM: {} }),
    about: "The customs form: CN22 is form 2976, CP72 is form 2976-A; GEM is from before the 2015 guide",
    neutral: "NONE",
    stated: "always",
  },
  ContentsType: blankable(120, "The kind of contents, such as Merchandise, Gift or Documents", "customs"),
  CustomsSigner: { ...blankable(100, "Who signs the customs form", "customs"), since: "7.0" },
  CustomsCertify: { ...formFlag("The signer's legal declaration that the form is true"), since: "7.0" },
  CustomsSendersCopy: formFlag("Print the sender's copy of the form"),
  LicenseNo: onForm(20, "CP72: the export licence number"),
  CertificateNo: onForm(20, "CP72: the certificate number"),
  InvoiceNo: onForm(20, "CP72: the invoice number"),
  Comments: onForm(80, "CP72: comments"),
  SendersCustomsReference: onForm(30, "CP72: the sender's customs reference"),
  ImportersCustomsReference: onForm(30, "CP72: the importer's customs reference"),
  AesItnExemption: onForm(20, "The export number (ITN) or exemption; the usual exemption is stated where it applies"),
  "International.IfNonDeliverable": {
    type: choice({ Return: {}, Abandon: {}, Forward: {} }),
    about: "CP72: what to do with a parcel that cannot be delivered",
    neutral: "Return",
    stated: "customs",
    since: "12.3",
  },
  "International.Address1": forward(1),
  "International.Address2": forward(2),
  "International.Address3": forward(3),
  "International.Address4": forward(4),
  CustomsDescription: line({ ...text(50), lenient: "shorten" }, "What a customs line holds"),
  CustomsQuantity: line({ kind: "number", min: 1, max: 99_999_999, places: 0 }, "How many the line holds"),
  // Rounded down, so that the lines do not outweigh their parcel.
  CustomsWeight: line(
    { kind: "number", min: 0.1, max: 999_999.9, places: 1, unit: "oz", round: "down" },
    "The whole line's weight",
  ),
  CustomsValue: line(DOLLARS, "The whole line's value"),
  CustomsCountry: line(text(25), "Where the line's goods were made"),
  CustomsHTS: { ...line({ kind: "digits", limit: 10, tariff: true }, "The line's tariff number"), since: "10.1" },
} as const satisfies OptionRows;

/** Limits that were lower in earlier versions, lowest first: the number of customs lines, and lengths of text. */
export const EARLIER_LIMITS = {
  customsLines: [
    { before: "10.1", limit: 5 },
    { before: "12.4", limit: 30 },
  ],
  CustomsSigner: [{ before: "7.1", limit: 50 }],
  ContentsType: [{ before: "13.2", limit: 60 }],
} as const;
