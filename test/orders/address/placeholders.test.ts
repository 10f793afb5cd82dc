import { expect, test } from "vitest";
import { decideOne, order } from "../../support/orders.js";

const LYON = { city: "Lyon", state: undefined, postalCode: "69001", country: "FR" };
const labelFor = async (to, file) => (await decideOne(order({ to }), file)).label;

test.each([
  ...["NULL", "null", "Null", "undefined", "N/A", "n/a", "#N/A", "NA", "\\N", "None", "none", "nil", "NaN", "nan"],
  ...["(null)", "<nil>", "-", "--", "—", ".", "[object Object]", "null null", "None, None", Number.NaN],
])("%s stands for nothing", async (word) => {
  const to = { ...LYON, company: word, address2: word, state: word, phone: word, email: word };
  const { label, codes } = await decideOne(order({ to }));
  expect(label).toMatchObject({ ToCompany: "", ToAddress2: "", ToState: "", ToPhone: "", ToEMail: "" });
  expect(codes).toEqual([]);
});

test.each([
  ["name", "null null", "order/missing-field"],
  ["name", "undefined undefined", "order/missing-field"],
  ["name", "None", "order/missing-field"],
  ["address1", "N/A", "order/missing-field"],
  ["city", "None", "usps/city"],
])("a %s of %s holds the order", async (part, word, code) => {
  expect(await decideOne(order({ to: { [part]: word } }))).toMatchObject({ outcome: "held", codes: [code] });
});

test.each([
  ...[
    "Pat undefined",
    "undefined Pat",
    "Pat null",
    "Pat NULL",
    "Pat None",
    "Pat nan",
    "Pat N/A",
    "Pat -",
    "null, Pat",
  ].map((name) => [name, "Pat"]),
  ["Pat null Example", "Pat Example"],
  ...[
    "Pat Null",
    "PAT NULL",
    "pat null",
    "Null",
    "Nan Example",
    "Nan Null",
    "Nan Nan",
    "nil example",
    "Li Na",
    "N.A. Example",
  ].map((name) => [name, name]),
])("the name %s is printed as %s", async (name, printed) => {
  expect((await labelFor({ name })).ToName).toBe(printed);
});

test.each([
  ["12 Example St undefined", "12 Example St"],
  ["12 Example St, null, Rear", "12 Example St, Rear"],
  ["12 Example St None", "12 Example St"],
  ...["12 Null Rd", "12 NULL RD", "12 None Such Rd", "12 Example St - Rear"].map((line) => [line, line]),
])("the street %s is printed as %s", async (address1, printed) => {
  expect((await labelFor({ address1 })).ToAddress1).toBe(printed);
});

test.each([
  [
    { address1: "3 Via None", city: "None", state: "TO", postalCode: "10060", country: "IT" },
    { ToAddress1: "3 Via None", ToCity: "None" },
  ],
  [{ city: "Napoli", state: "NA", postalCode: "80121", country: "Italy" }, { ToState: "NA" }],
  [
    { city: "Nan", state: "Nan", postalCode: "55000", country: "TH" },
    { ToCity: "Nan", ToState: "Nan" },
  ],
  [
    { city: "Windhoek", state: "NA", postalCode: "10005", country: "NA" },
    { ToState: "", ToCountry: "Namibia" },
  ],
  [
    { company: "Bar None", address2: "Apt undefined", postalCode: "97301-null" },
    { ToCompany: "Bar None", ToAddress2: "", ToPostalCode: "97301" },
  ],
])("real values stay: %j", async (to, printed) => {
  expect(await labelFor(to)).toMatchObject(printed);
});

test("a fallback applies, and a map sees the word first", async () => {
  const fields = { "to.phone": ["to.phone", "to.mobile"], "to.company": { map: { "N/A": "Private" } } };
  const label = await labelFor({ phone: "NULL", mobile: "503-555-0100", company: "N/A" }, { fields });
  expect(label).toMatchObject({ ToPhone: "503-555-0100", ToCompany: "Private" });
});
