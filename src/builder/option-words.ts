import type { Problem } from "../values/problem.js";

const OPTION_OF: Readonly<Record<string, string>> = {
  "to.name": "ToName",
  "to.company": "ToCompany",
  "to.address1": "ToAddress",
  "to.address2": "ToAddress2",
  "to.city": "ToCity",
  "to.state": "ToState",
  "to.postalCode": "ToPostalCode",
  "to.country": "ToCountry",
  "to.phone": "ToPhone",
  "to.email": "ToEMail",
};

const HELP: Readonly<Record<string, string>> = {
  "usps/dimensions": "give it Length(…), Width(…) and Depth(…)",
  "usps/domestic-class-abroad": "use International.FirstClass, .Priority or .PriorityExpress",
  "usps/intl-letter-goods": "use RectangularParcel; if it is only papers, give it Customs.Documents",
  "usps/customs-form": "give it Customs.CP72 (CN22 for International.FirstClass), a contents type and Customs.Item(…)",
  "usps/hs-code": "give each Customs.Item its tariff number, as text, so that a leading zero stays",
  "dazzle/customs-unsigned": "give it Customs.Signer(…) and Customs.Certify, a legal declaration; or sign by hand",
  "dazzle/customs-origin": "give each customs line its country of origin",
  "usps/customs-description": 'say in Customs.Item what the thing is, such as "cotton T-shirt"',
  "usps/vague-description": 'say in Customs.Item what the thing is, such as "cotton T-shirt"',
};

const reworded = (text: string) =>
  text
    .replace(/`(to\.\w+)`/g, (whole, fact: string) => OPTION_OF[fact] ?? whole)
    .replace(/, or say under `fields`.*/, "");

/** Rewords a problem about an order's fields for a package that was made of options. */
export function inOptionWords(problem: Problem): Problem {
  const { code, message, field, help } = problem;
  return {
    ...problem,
    message: reworded(message),
    ...(field && { field: OPTION_OF[field] ?? field }),
    ...(help && { help: HELP[code] ?? reworded(help) }),
  };
}
