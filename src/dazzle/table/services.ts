import { choice, ON_OFF, type OptionRows, priced } from "./row.js";

const service = (about: string) => ({ type: ON_OFF, about, neutral: "OFF", stated: "always" }) as const;
const express = (about: string) => ({ ...priced(about), since: "13.3" }) as const;

export const SERVICE_OPTIONS = {
  "Services.InsuredMail": {
    ...service("Insure for Value: with USPS (ON), Endicia or U-PIC. The Mac has ENDICIA only"),
    type: choice({ OFF: {}, ON: {}, ENDICIA: {}, UPIC: {} }),
  },
  "Services.RegisteredMail": service("Registered Mail"),
  "Services.CertifiedMail": service("Certified Mail"),
  "Services.RestrictedDelivery": service("Deliver to the named person only"),
  "Services.CertificateOfMailing": service("A certificate of mailing"),
  "Services.ReturnReceipt": service("A return receipt"),
  "Services.ReturnReceiptEndorsement": {
    ...service("Print the return receipt endorsement"),
    since: "12.4",
    platform: "windows",
  },
  "Services.SignatureConfirmation": service("Signature Confirmation"),
  "Services.AdultSignatureRequired": { ...service("The signature of someone 21 or older"), since: "11.4" },
  "Services.AdultSignatureRestricted": { ...service("The signature of the named adult"), since: "11.4" },
  "Services.COD": service("Collect Value on delivery"),
  "Services.USPSTracking": { ...service("USPS Tracking, where the class does not include it"), since: "14.1" },
  "PriorityMailExpressDeliveryOptions.SignatureRequired": express("Express: ask for a signature"),
  "PriorityMailExpressDeliveryOptions.SaturdayDelivery": {
    ...express("Express: deliver on Saturday"),
    neutral: "TRUE",
  },
  "PriorityMailExpressDeliveryOptions.SundayDelivery": express("Express: deliver on Sunday"),
  "PriorityMailExpressDeliveryOptions.HolidayDelivery": express("Express: deliver on a holiday"),
  "PriorityMailExpressDeliveryOptions.PriorityMailExpress1030": {
    ...priced("Express: deliver by 10:30"),
    since: "14.1",
  },
} as const satisfies OptionRows;
