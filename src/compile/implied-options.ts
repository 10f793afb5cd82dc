// Options that follow from the rest of a label. They are code, not fallbacks, since the builder runs no rules.
import { hasCustomsForm, type Label } from "../dazzle/label.js";
import type { Vocabulary } from "../dazzle/vocabulary.js";
import { placeOn } from "../rules/label-place.js";
import { largestTariffValue } from "../rules/parcel-facts.js";
import { oncePer } from "../values/lazy.js";
import { type Problem, warning } from "../values/problem.js";

const SIGNATURE = [
  "PriorityMailExpressDeliveryOptions.SignatureRequired",
  "ExpressMailDeliveryOptions.SignatureRequired",
];
const TRACKING = ["Services.USPSTracking", "Services.DeliveryConfirmation"];
const EXEMPTION = "AesItnExemption";

export const IMPLIED_OPTIONS: ReadonlySet<string> = new Set([...SIGNATURE, ...TRACKING, EXEMPTION]);

/** Each option's name in the target version, if that needs it. */
const namesFor = oncePer((vocabulary: Vocabulary) => {
  const taken = (names: readonly string[]) => names.find((name) => vocabulary.takes(vocabulary.get(name)));
  // From 15.2, DAZzle ignores OFF where tracking is free (Endicia's guide, pages 4 and 44).
  const tracking = vocabulary.reaches("15.2") ? undefined : taken(TRACKING);
  return { signature: taken(SIGNATURE), tracking, exemption: taken([EXEMPTION]) };
});

/** Adds the options whose neutral value would be wrong for this label. Returns a warning if it overrules one. */
export function addImpliedOptions(label: Map<string, string>, vocabulary: Vocabulary): Problem | undefined {
  const { signature, tracking, exemption } = namesFor(vocabulary);
  if (tracking && !label.has(tracking) && hasFreeTracking(label)) label.set(tracking, "ON");
  if (exemption && hasCustomsForm(label) && !label.has(exemption)) {
    const legend = exportExemption(label);
    if (legend) label.set(exemption, legend);
  }
  if (!signature || !needsExpressSignature(label)) return undefined;
  const waived = label.get(signature) === "FALSE";
  label.set(signature, "TRUE");
  if (!waived) return undefined;
  const message =
    "Express with USPS insurance, COD, an adult signature or pickup needs a signature, so it is not waived";
  return warning("dazzle/signature-needed", message, {
    field: signature,
    help: "waive it only without those services",
  });
}

/** Endicia's guide, page 19. */
function needsExpressSignature(label: Label): boolean {
  const mailClass = label.get("MailClass");
  if (mailClass !== "PRIORITYEXPRESS" && mailClass !== "EXPRESS") return false;
  const services = ["InsuredMail", "COD", "AdultSignatureRequired", "AdultSignatureRestricted"];
  return label.get("HoldForPickup") === "TRUE" || services.some((name) => label.get(`Services.${name}`) === "ON");
}

const TRACKED_IN_ANY_SHAPE = new Set(["PRIORITY", "CRITICALMAIL", "GROUNDADVANTAGE"]);
const TRACKED_AS_PARCELS = new Set([
  "FIRST",
  "PRESORTEDFIRST",
  "MEDIAMAIL",
  "LIBRARYMAIL",
  "BOUNDPRINTEDMATTER",
  "PARCELSELECT",
  "STANDARDPOST",
  "PARCELPOST",
]);

/** Express and the international classes have numbers of their own, and Standard Mail pays for tracking. */
function hasFreeTracking(label: Label): boolean {
  const mailClass = label.get("MailClass") ?? "";
  const isParcel = label.get("PackageType")?.endsWith("RECTPARCEL") === true;
  return TRACKED_IN_ANY_SHAPE.has(mailClass) || (isParcel && TRACKED_AS_PARCELS.has(mailClass));
}

/** Dollars under one tariff number. This and the countries are from USPS's International Mail Manual, 524 and 526. */
const FILING_LIMIT = 2500;
const NO_EXEMPTION_BY_VALUE = new Set(["CU", "IR", "KP", "SY"]);

/** A blank may clear DAZzle's own default, so the exemption is stated. DAZzle takes none for a military address. */
function exportExemption(label: Label): string | undefined {
  const { destination, country } = placeOn(label);
  if (destination !== "international" && destination !== "territory") return undefined;
  // Goods that need a licence are filed at any value.
  if (country === undefined || NO_EXEMPTION_BY_VALUE.has(country) || label.get("LicenseNo")) return undefined;
  const isSmall =
    Number(label.get("Value")) <= FILING_LIMIT || largestTariffValue(label)?.lessThanOrEqualTo(FILING_LIMIT);
  if (isSmall) return "NOEEI 30.37(a)";
  return country === "CA" ? "NOEEI 30.36" : undefined;
}
