import { blankable, ON_OFF, type OptionRows, priced, TRUE_FALSE, text } from "./row.js";

type Values = Readonly<Record<string, string>>;

const OLD_EXPRESS = "ExpressMailDeliveryOptions";

/** A TRUE/FALSE tag that `version` replaced with other options, one set for each of its two values. */
const replacedFlag = (about: string, version: string, whenTrue: Values, whenFalse: Values) =>
  ({
    ...priced(about),
    retired: { version, replacement: (value: string) => (value === "TRUE" ? whenTrue : whenFalse) },
  }) as const;

const renamedTo = (version: string, name: string) => ({ version, replacement: (value: string) => ({ [name]: value }) });

const oldExpress = (attribute: string) =>
  ({
    ...priced(`Express: ${attribute}`),
    since: "12.0",
    retired: renamedTo("13.3", `PriorityMailExpressDeliveryOptions.${attribute}`),
  }) as const;

const premium = (value: string) => ({
  [`${OLD_EXPRESS}.SundayDelivery`]: value,
  [`${OLD_EXPRESS}.HolidayDelivery`]: value,
});

export const RETIRED_OPTIONS = {
  "Services.DeliveryConfirmation": {
    type: ON_OFF,
    about: "Delivery Confirmation",
    neutral: "OFF",
    stated: "always",
    retired: renamedTo("14.1", "Services.USPSTracking"),
  },
  SignatureWaiver: replacedFlag(
    "Express: deliver without a signature",
    "12.0",
    { [`${OLD_EXPRESS}.SignatureRequired`]: "FALSE" },
    { [`${OLD_EXPRESS}.SignatureRequired`]: "TRUE" },
  ),
  // Sunday and holiday delivery cost extra, so switching a "No…" tag off never switches them on.
  NoWeekendDelivery: replacedFlag(
    "Express: no delivery at weekends",
    "12.0",
    { [`${OLD_EXPRESS}.SaturdayDelivery`]: "FALSE", [`${OLD_EXPRESS}.SundayDelivery`]: "FALSE" },
    { [`${OLD_EXPRESS}.SaturdayDelivery`]: "TRUE" },
  ),
  NoHolidayDelivery: replacedFlag(
    "Express: no delivery on holidays",
    "12.0",
    { [`${OLD_EXPRESS}.HolidayDelivery`]: "FALSE" },
    {},
  ),
  ExpressMailPremiumService: {
    ...replacedFlag("Express: deliver on Sundays and holidays", "12.0", premium("TRUE"), premium("FALSE")),
    since: "8.0",
  },
  "ExpressMailDeliveryOptions.SignatureRequired": oldExpress("SignatureRequired"),
  "ExpressMailDeliveryOptions.SaturdayDelivery": { ...oldExpress("SaturdayDelivery"), neutral: "TRUE" },
  "ExpressMailDeliveryOptions.SundayDelivery": oldExpress("SundayDelivery"),
  "ExpressMailDeliveryOptions.HolidayDelivery": oldExpress("HolidayDelivery"),
  ExpressMailOptions: {
    ...blankable(150, "Express options"),
    retired: { version: "12.2", instead: "the attributes of PriorityMailExpressDeliveryOptions" },
  },
  ReturnToSender: replacedFlag(
    "Abroad: return a parcel that cannot be delivered",
    "13.1",
    { "International.IfNonDeliverable": "Return" },
    { "International.IfNonDeliverable": "Abandon" },
  ),
  ShowPostageAndFees: {
    type: TRUE_FALSE,
    about: "Print postage and fees on the customs form",
    neutral: "FALSE",
    since: "12.3",
    retired: { version: "13.1" },
  },
  ContentsTypeOther: {
    type: text(60),
    about: "The kind of contents, in words",
    neutral: "",
    platform: "mac",
    retired: renamedTo("14.1", "ContentsType"),
  },
  Oversize: {
    ...priced("The piece is oversize"),
    retired: { version: "7.0", instead: "OversizeRate, NonMachinable or BalloonRate" },
  },
  FlatRate: {
    ...priced("The piece is in flat-rate packaging"),
    retired: { version: "7.0", instead: "a flat-rate PackageType" },
  },
} as const satisfies OptionRows;
