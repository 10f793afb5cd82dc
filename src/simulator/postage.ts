import { randomInt } from "node:crypto";
import { mod10CheckDigit, s10CheckDigit } from "../values/tracking.js";
import { isAbroad } from "./checks.js";
import { Values } from "./read-batch.js";

// Counting from a random start keeps the numbers of separate processes apart.
let serial = randomInt(9_000_000_000);

/** What printing adds to a package. The postage is a cent, or nothing for a test, so nobody takes it for a price. */
export function postageFields(options: Values, test: boolean): Values {
  const digits = String(++serial).padStart(10, "0");
  const now = new Date();
  const mailed = new Date(now);
  mailed.setDate(now.getDate() + (Number(options.get("DateAdvance")) || 0));
  const free = options.is("MailClass", "NONE");
  return new Values(
    Object.entries({
      // A test print that went well is reported as rejected with code 0.
      Status: test ? "Rejected (0)" : "Success",
      PIC: free ? "" : isAbroad(options) ? international(digits.slice(2)) : domestic(digits),
      ...(/^C[NP]/i.test(options.get("CustomsFormType")) && { CustomsNumber: international(digits.slice(2)) }),
      FinalPostage: test || free ? "0.00" : "0.01",
      TransactionID: test ? "0" : String(serial),
      TransactionDateTime: localDigits(now),
      PostmarkDate: localDigits(mailed).slice(0, 8),
    }),
  );
}

/** Service code and mailer ID are all zeros. */
function domestic(digits: string): string {
  const body = `94000000000${digits}`;
  return body + mod10CheckDigit(body);
}

function international(digits: string): string {
  return `ZZ${digits}${s10CheckDigit(digits)}US`;
}

function localDigits(time: Date): string {
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().replace(/\D/g, "").slice(0, 14);
}
