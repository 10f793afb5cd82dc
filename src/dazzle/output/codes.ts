const ERRORS = new Map([
  [0, "no error: this was a test print, and no postage was bought"],
  [-3, "the address could not be verified"],
  [-4, "the mail class does not go to this country, or the weight or rate is not valid"],
  [-5, "the package asks for domestic options that are not supported"],
  [-6, "the tracking service refused the package or could not be reached"],
  [-7, "the Priority Mail Express service refused the package or could not be reached"],
  [-8, "the customs form service refused the package or could not be reached"],
  [-9, "the international label could not be made"],
  [-10, "the CONFIRM service refused the package or could not be reached"],
  [-11, "international mail to a PO box needs the recipient's phone number"],
  [-12, "the Endicia account does not include a feature that the package uses"],
  [-13, "an Express option is not valid; PriorityMailExpressDeliveryOptions replaces the old ones"],
]);

const RETURNS = new Map([
  [10, "the address is not valid"],
  [11, "the ZIP code is not valid"],
  [12, "the state is not valid"],
  [13, "the city is not valid"],
  [21, "the address was not found"],
  [22, "more than one address matches"],
  [25, "city, state and ZIP code agree, but the street was not matched"],
  [31, "the address matches exactly"],
  [32, "the address matches; an apartment or suite number could make the ZIP+4 more exact"],
]);

/** What the code in `Rejected (n)` means. */
export function errorMessage(code: number | undefined): string {
  if (code === undefined) return "DAZzle reported a failure and gave no code";
  return ERRORS.get(code) ?? `DAZzle rejected the package with code ${code}, which Endicia does not document`;
}

/** What a ToReturnCode means. DAZzle fails an address below 25; of a higher code that is not listed we say nothing. */
export function readReturnCode(text: string): { ReturnMessage: string; Verified?: boolean } {
  const code = /^\d+$/.test(text) ? Number(text) : Number.NaN;
  const known = RETURNS.get(code);
  if (known !== undefined) return { ReturnMessage: known, Verified: code >= 25 };
  const ReturnMessage = `the address check gave code ${text}, which Endicia does not document`;
  return code < 25 ? { ReturnMessage, Verified: false } : { ReturnMessage };
}
