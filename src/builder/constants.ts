import { CustomsItem } from "./customs-item.js";
import { type Amount, type Flag, makeOption, not, type OptionSpec, type PackageOption, specOf } from "./option.js";
import { attributesOf, TAGS } from "./tags.js";

const { MailClass, PackageType, ContentsType, CustomsFormType } = TAGS;

export const Today = TAGS.DateAdvance(0);
export const Tomorrow = TAGS.DateAdvance(1);
export const NoPostage = MailClass("NONE");

export const Domestic = Object.freeze({
  FirstClass: MailClass("FIRST"),
  Priority: MailClass("PRIORITY"),
  PriorityExpress: MailClass("PRIORITYEXPRESS"),
  Media: MailClass("MEDIAMAIL"),
  Library: MailClass("LIBRARYMAIL"),
  ParcelSelect: MailClass("PARCELSELECT"),
  StandardPost: MailClass("STANDARDPOST"),
  CriticalMail: MailClass("CRITICALMAIL"),
  BPM: MailClass("BOUNDPRINTEDMATTER"),
  PresortedFirstClass: MailClass("PRESORTEDFIRST"),
  PresortedStandard: MailClass("PRESORTEDSTANDARD"),
  /** Written as PRIORITYEXPRESS from DAZzle 13.3 on. */
  Express: MailClass("EXPRESS"),
  /** Written as STANDARDPOST from DAZzle 13.1 on. */
  ParcelPost: MailClass("PARCELPOST"),
});

/** The mail classes for abroad, and the attributes of DAZzle's `International` node. */
export const International = Object.freeze({
  ...attributesOf("International"),
  FirstClass: MailClass("INTLFIRST"),
  Priority: MailClass("INTLPRIORITY"),
  PriorityExpress: MailClass("INTLPRIORITYEXPRESS"),
  GXG: MailClass("INTLGXG"),
  GXGNoDoc: MailClass("INTLGXGNODOC"),
  /** Written as INTLPRIORITYEXPRESS from DAZzle 13.3 on. */
  Express: MailClass("INTLEXPRESS"),
});

export const Postcard = PackageType("POSTCARD");
export const Envelope = PackageType("ENVELOPE");
export const Flat = PackageType("FLAT");
export const RectangularParcel = PackageType("RECTPARCEL");
export const NonRectangularParcel = PackageType("NONRECTPARCEL");
export const FlatRateEnvelope = PackageType("FLATRATEENVELOPE");
export const FlatRateBox = PackageType("FLATRATEBOX");
export const FlatRateLargeBox = PackageType("FLATRATELARGEBOX");
export const FlatRateMediumBox = PackageType("FLATRATEMEDIUMBOX");
export const FlatRateSmallBox = PackageType("FLATRATESMALLBOX");
export const FlatRatePaddedEnvelope = PackageType("FLATRATEPADDEDENVELOPE");
export const FlatRateLegalEnvelope = PackageType("FLATRATELEGALENVELOPE");
export const FlatRateGiftCardEnvelope = PackageType("FLATRATEGIFTCARDNVELOPE");
export const FlatRateWindowEnvelope = PackageType("FLATRATEWINDOWENVELOPE");
export const FlatRateCardboardEnvelope = PackageType("FLATRATECARDBOARDENVELOPE");
export const SmallFlatRateEnvelope = PackageType("SMALLFLATRATEENVELOPE");
export const FlatRateDVDBox = PackageType("FLATRATEDVDBOX");
export const FlatRateLargeVideoBox = PackageType("FLATRATELARGEVIDEOBOX");
export const FlatRateLargeBoardGameBox = PackageType("FLATRATELARGEBOARDGAMEBOX");
export const RegionalRateBoxA = PackageType("REGIONALRATEBOXA");
export const RegionalRateBoxB = PackageType("REGIONALRATEBOXB");
export const RegionalRateBoxC = PackageType("REGIONALRATEBOXC");
export const HalfTrayBox = PackageType("HALFTRAYBOX");
export const FullTrayBox = PackageType("FULLTRAYBOX");
export const EMMTrayBox = PackageType("EMMTRAYBOX");
export const FlatTubTrayBox = PackageType("FLATTUBTRAYBOX");
export const Sack = PackageType("SACK");

/** Lifts `NoWeekendDelivery`. It does not order Sunday delivery, which costs extra. */
export const WeekendDelivery = not(TAGS.NoWeekendDelivery);
/** Lifts `NoHolidayDelivery`. It does not order holiday delivery, which costs extra. */
export const HolidayDelivery = not(TAGS.NoHolidayDelivery);

export const Services = attributesOf("Services");
export const PriorityMailExpressDeliveryOptions = attributesOf("PriorityMailExpressDeliveryOptions");
export const ExpressMailDeliveryOptions = attributesOf("ExpressMailDeliveryOptions");

export const Insurance: Readonly<Record<"USPS" | "NONE", Flag> & Record<"Endicia" | "UPIC", PackageOption>> =
  Object.freeze({
    USPS: Services.InsuredMail("ON"),
    Endicia: Services.InsuredMail("ENDICIA"),
    UPIC: Services.InsuredMail("UPIC"),
    NONE: Services.InsuredMail("OFF"),
  });

// Since 13.1 the contents type is free text, printed as given. Before that it was one of six words.
const contents = (printed: string, value: string) =>
  makeOption({ ...(specOf(ContentsType(printed)) as OptionSpec), earlier: { before: "13.1", value } });

export const Customs = Object.freeze({
  Sample: contents("Commercial Sample", "SAMPLE"),
  Gift: contents("Gift", "GIFT"),
  Documents: contents("Documents", "DOCUMENTS"),
  Other: contents("Other", "OTHER"),
  Merchandise: contents("Merchandise", "MERCHANDISE"),
  ReturnedGoods: contents("Returned Goods", "RETURNEDGOODS"),
  GEM: CustomsFormType("GEM"),
  CN22: CustomsFormType("CN22"),
  CP72: CustomsFormType("CP72"),
  NONE: CustomsFormType("NONE"),
  Signer: TAGS.CustomsSigner,
  Certify: TAGS.CustomsCertify,
  /** A line of the form. Its weight and value are those of one unit times the quantity. */
  Item: (
    description: string,
    unitOz: Amount,
    unitValue: Amount,
    quantity = 1,
    origin = "United States",
    hsCode?: string,
  ): CustomsItem => new CustomsItem(description, unitOz, unitValue, quantity, origin, hsCode),
});

/** The options of a whole file. */
export const DAZzle = Object.freeze({
  ...attributesOf("DAZzle"),
  Print: TAGS["DAZzle.Start"]("PRINTING"),
  Verify: TAGS["DAZzle.Start"]("DAZ"),
});
