import { MAIL_CLASSES, PACKAGE_TYPES } from "./classes.js";
import { blankable, choice, type OptionRows, priced, text } from "./row.js";

const side = (about: string) =>
  ({
    type: { kind: "number", min: 0, max: 130, places: 2, unit: "in", round: "up" },
    about,
    neutral: "0",
    stated: "always",
    since: "7.0",
  }) as const;

export const DOLLARS = { kind: "number", min: 0, max: 99_999.99, places: 2, unit: "USD", round: "nearest" } as const;

export const PIECE_OPTIONS = {
  MailClass: { type: choice(MAIL_CLASSES), about: "The USPS service; NONE prints no postage" },
  PackageType: { type: choice(PACKAGE_TYPES), about: "The shape, or the USPS packaging", since: "7.0" },
  WeightOz: {
    type: { kind: "number", min: 0, max: 1130, places: 1, unit: "oz", round: "up" },
    about: "The packed weight",
  },
  Value: { type: DOLLARS, about: "What the contents are worth", neutral: "0.00", stated: "always" },
  Description: { ...blankable(50, "The contents, for the log", "always"), type: { ...text(50), lenient: "note" } },
  ReferenceID: { ...blankable(25, "Your reference, for the log", "always"), type: { ...text(25), lenient: "id" } },
  DateAdvance: {
    type: { kind: "number", min: 0, max: 7, places: 0 },
    about: "Days from today to the postmark",
    neutral: "0",
    stated: "always",
  },
  Length: side("The longest side"),
  Width: side("The second side"),
  Depth: side("The third side"),
  CubicIndicator: {
    type: choice({ RECTANGULAR: {}, SOFTPACK: {} }),
    about: "The shape for Priority Mail cubic prices",
    neutral: "RECTANGULAR",
    stated: "always",
    since: "12.0",
  },
  BalloonRate: { ...priced("Charge the price for large, light parcels"), since: "7.0" },
  NonMachinable: { ...priced("The piece cannot be sorted by machine"), since: "7.0" },
  OversizeRate: { ...priced("Charge the oversize price; needs NonMachinable"), since: "7.0" },
  RetailIndicator: { ...priced("Pay the retail price for a First-Class parcel"), since: "12.0" },
  ReplyPostage: priced("Swap sender and recipient"),
  Stealth: priced("Leave the price off the label"),
  SpecialContents: {
    type: choice({
      LiveAnimals: {},
      LiveAnimalsDayOldPoultry: {},
      HazMat: {},
      CrematedRemains: {},
      Perishable: { since: "15.2" },
      Fragile: { since: "15.2" },
    }),
    about: "Contents that have to be declared",
    neutral: "",
    stated: "always",
    since: "14.1",
    platform: "windows",
  },
  OpenAndDistribute: { ...priced("The piece is a container of other mail"), since: "11.3" },
  MailClassEnclosed: { ...blankable(50, "The class of the mail inside an OpenAndDistribute container"), since: "11.3" },
  IsConsolidatorLabel: { ...priced("The label is for a consolidator"), platform: "windows" },
  CostCenter: { type: { kind: "digits", limit: 8 }, about: "The group code to book the postage to", neutral: "0" },
  RubberStamp: {
    ...blankable(50, "Text for a stamp in the layout; the Mac has two"),
    type: { ...text(50), lenient: "note" },
    numbered: 100,
  },
} as const satisfies OptionRows;
