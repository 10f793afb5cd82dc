import { expect, test } from "vitest";
import { compile, loadRules } from "../../src/index.js";
import { ABROAD, BASE, decideOne, MUG, order, rule, when } from "../support/orders.js";

const giving = (options, more = {}) => ({ rules: [rule("given", "set", options)], ...more });

test("a message has the figure, the limit and the way out", async () => {
  const record = order({ id: "1042", to: ABROAD, weight: "71.5 oz" });
  expect(await decideOne(record, giving({ MailClass: "INTLFIRST" }))).toMatchObject({
    outcome: "held",
    problems: [
      {
        code: "usps/intl-first-weight",
        message: "order 1042 weighs 71.5 oz; First-Class International stops at 64 oz",
        help: "use INTLPRIORITY",
      },
    ],
  });
});

test("sides count by their size, whichever option has them", async () => {
  const { problems } = await decideOne(
    order({ length: 1, width: 9, depth: 12 }),
    giving({ MailClass: "FIRST", PackageType: "FLAT" }),
  );
  expect(problems.map(({ message }) => message)).toEqual([
    "the package measures 12 x 9 x 1 in; a flat stops at 15 x 12 x 0.75 in",
  ]);
});

test("a weight beyond DAZzle's range is still told against USPS's limit", async () => {
  expect((await decideOne(order({ weight: "80 lb" }))).codes).toEqual(["usps/weight"]);
});

test("the declaration that a retirement message gives does work", async () => {
  const { problems } = await decideOne(order(), giving({ MailClass: "STANDARDPOST" }));
  const declaration = JSON.parse(`{${/declare it: (.*)\)/.exec(problems[0].help)[1]}}`);
  const { codes, label } = await decideOne(order(), giving({ MailClass: "GROUNDADVANTAGE" }, declaration));
  expect([codes, label.MailClass]).toEqual([[], "GROUNDADVANTAGE"]);
});

test.each([
  [{ MailClass: "EXPRESS" }, {}, []],
  [{ MailClass: "EXPRESS", PackageType: "FLATRATEBOX" }, {}, ["usps/retired-express-box"]],
  [{ MailClass: "EXPRESS" }, ABROAD, ["usps/domestic-class-abroad"]],
  [{ MailClass: "INTLEXPRESS" }, {}, ["usps/international-class-at-home"]],
  [{ MailClass: "PARCELPOST" }, {}, ["usps/retired-standard-post"]],
])("an older DAZzle's names meet the same checks: %j", async (options, to, codes) => {
  expect((await decideOne(order({ to }), giving(options, { dazzle: { version: "12.0" } }))).codes).toEqual(codes);
});

test("a fault that holds the order brings no second message from the checks", async () => {
  const codesOf = async (changes) => (await decideOne(order(changes))).codes;
  expect(await codesOf({ to: { country: "Narnia", state: undefined } })).toEqual(["address/country-unknown"]);
  expect(await codesOf({ to: { country: "US", postalCode: "973" } })).toEqual(["address/zip-malformed"]);
  expect(await codesOf({ to: { country: "US", state: "CY" } })).toEqual(["address/state-unknown"]);
  expect(await codesOf({ to: { city: "東京" } })).toEqual(["dazzle/bad-value"]);
  expect(await codesOf({ length: "long" })).toEqual(["order/bad-field"]);
  expect(await codesOf({ to: ABROAD, items: [{ ...MUG, weight: undefined }] })).toEqual(["order/no-weight"]);
});

test("an address that a rule gives decides the customs form", async () => {
  const forwarder = { ToCity: "Salem", ToState: "OR", ToPostalCode: "97301", ToCountry: null, MailClass: "PRIORITY" };
  const home = await decideOne(order({ to: ABROAD }), giving(forwarder));
  expect([home.codes, home.label.CustomsFormType]).toEqual([[], "NONE"]);
  const base = await decideOne(order(), giving({ ToCity: "APO", ToState: "AE", ToPostalCode: "09012" }));
  expect([base.codes, base.label.CustomsFormType]).toEqual([[], "CP72"]);
});

test("a shop can switch a check off, and add its own", async () => {
  const record = order({ to: ABROAD, items: [{ ...MUG, hsCode: undefined }] });
  expect(await decideOne(record)).toMatchObject({ outcome: "ready", codes: ["usps/hs-code"] });
  const conditions = when("parcel.lengthPlusGirth", "greaterThan", 37);
  const own = { disable: ["usps/hs-code"], checks: [rule("van", "hold", { reason: "too big" }, { conditions })] };
  expect(await decideOne(record, own)).toMatchObject({ outcome: "held", codes: ["van"] });
});

test("lines with no origin and unsigned forms are told in the same words, so that a summary says each once", async () => {
  const rules = await loadRules({ rules: BASE.rules });
  const records = ["A", "B"].map((id) =>
    order({ id, to: ABROAD, items: [MUG, { ...MUG, sku: id, origin: undefined }] }),
  );
  const [first, second] = (await compile(records, rules)).orders;
  expect(first).toMatchObject({
    outcome: "ready",
    problems: [{ code: "dazzle/customs-origin" }, { code: "dazzle/customs-unsigned" }],
  });
  expect(second.problems).toEqual(first.problems);
});
