import { Fault } from "../../values/problem.js";
import { labelText } from "../../values/text.js";

const AS_TEXT = "export the file again without opening it in a spreadsheet, or keep the column as text";
const SPREADSHEET = new Fault("is what a spreadsheet made of a phone number", AS_TEXT);
const NOT_A_PHONE = new Fault("is not a phone number that a label can print", "correct it, or leave it empty");
const NOT_AN_EMAIL = new Fault("is not an email address", "correct it, or leave it empty");

// The lengths are those of DAZzle's ToPhone and ToEMail.
const PLAIN_PHONE = /^[\d(+][\d ()-]{6,49}$/;
/** `1.5036E10`; and `+1-503-555-0100` taken for a sum, which gives -1157 or an error. */
const DAMAGED_PHONE = /^['+]?\d(?:[.,]\d+)?E\+?\d+$|^-\d{1,5}$|^#[A-Z#]/i;

/** A phone number as a label takes it. */
export function readPhone(text: string): string | Fault {
  if (PLAIN_PHONE.test(text)) return text;
  if (DAMAGED_PHONE.test(text)) return SPREADSHEET;
  const printed = labelText(text, false);
  const isLost = printed.foreign !== undefined || text.includes("\ufffd");
  if (isLost || !/\d/.test(printed.text) || printed.text.length > 50) return NOT_A_PHONE;
  return text.replace(/^(\d{7,})\.0$/, "$1");
}

export function readEmail(text: string): string | Fault {
  return text.length <= 150 && text.includes("@", 1) && !text.endsWith("@") ? text : NOT_AN_EMAIL;
}
