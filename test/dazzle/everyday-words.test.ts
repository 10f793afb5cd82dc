import { expect, test } from "vitest";
import { MailClass, PackageType, Target } from "../../src/builder/options.js";
import { Batch, loadRules } from "../../src/index.js";
import { faultsOf, rule, when } from "../support/orders.js";

const setting = (params, dazzle = {}) => ({ dazzle, rules: [rule("r", "set", params)] });
const helpOf = async (file) => (await faultsOf(file))[0].help;

test.each([
  ["MailClass", "USPS Priority Mail®", "PRIORITY"],
  ["MailClass", "Priority Mail 2-Day™", "PRIORITY"],
  ["MailClass", "First-Class Mail", "FIRST"],
  ["MailClass", "1st class", "FIRST"],
  ["MailClass", "International Priority Mail", "INTLPRIORITY"],
  ["MailClass", "PriorityMailExpressInternational", "INTLPRIORITYEXPRESS"],
  ["MailClass", "First-Class Package International Service", "INTLFIRST"],
  ["MailClass", "Express Mail", "PRIORITYEXPRESS"],
  ["MailClass", "media", "MEDIAMAIL"],
  ["MailClass", "USPS Parcel Select", "PARCELSELECT"],
  ["PackageType", "Priority Mail Small Flat Rate Box", "FLATRATESMALLBOX"],
  ["PackageType", "flat-rate box, large", "FLATRATELARGEBOX"],
  ["PackageType", "Padded flat rate envelope", "FLATRATEPADDEDENVELOPE"],
  ["PackageType", "LEGAL_FLAT_RATE_ENVELOPE", "FLATRATELEGALENVELOPE"],
  ["PackageType", "large envelope", "FLAT"],
  ["PackageType", "Letter", "ENVELOPE"],
  ["PackageType", "package", "RECTPARCEL"],
])("%s %j is %s: as a value, in a test, in the builder and when declared", async (option, typed, value) => {
  const help = `did you mean \`${value}\`?`;
  expect(await helpOf(setting({ [option]: typed }))).toBe(help);
  const conditions = when(`label.${option}`, "in", [typed]);
  expect(await helpOf({ checks: [rule("c", "warn", { reason: "r" }, { conditions })] })).toBe(help);
  expect(() => new Batch().addPackage({ MailClass, PackageType }[option](typed))).toThrow(help);
  if (/\d-/.test(typed)) return;
  const values = { [option]: [typed.toUpperCase().replace(/\W/g, "")] };
  expect(await helpOf({ dazzle: { values } })).toBe(`leave it out; ${help}`);
  expect(() => new Batch(Target({ values }))).toThrow(help);
});

test("Ground Advantage is to be declared, by one word whatever was typed", async () => {
  const line = '"dazzle": { "values": { "MailClass": ["GROUNDADVANTAGE"] } }';
  const typed = { MailClass: "USPS Ground Advantage®" };
  expect(await helpOf(setting(typed))).toContain(line);
  expect(await helpOf(setting(typed, { values: { MailClass: ["GROUNDADVANTAGE"] } }))).toBe(
    "did you mean `GROUNDADVANTAGE`?",
  );
});

test("a name of the other option, of several values, or for an older DAZzle is told as such", async () => {
  expect(await helpOf(setting({ MailClass: "Medium Flat Rate Box" }))).toBe(
    "that is the PackageType `FLATRATEMEDIUMBOX`",
  );
  expect(await helpOf(setting({ PackageType: "Flat Rate" }))).toContain("FLATRATESMALLBOX, FLATRATEMEDIUMBOX or");
  expect(await helpOf(setting({ PackageType: "padded envelope" }))).not.toContain("declare");
  expect(await helpOf(setting({ MailClass: "Priority Mail Express" }, { version: "12.0" }))).toContain("`EXPRESS`");
});

test("what a newer DAZzle may take can still be declared", async () => {
  const values = {
    MailClass: ["USPSGROUNDADVANTAGE", "RETAILGROUND", "EXPRESS", "PRIORITYCUBIC"],
    PackageType: ["SOFTPACK", "FLATRATEGIFTCARDENVELOPE"],
  };
  await expect(loadRules({ dazzle: { values } })).resolves.toBeDefined();
});

test.each([
  ["PackageType", "Poly Mailer", "`RECTPARCEL`"],
  ["PackageType", "SOFTPACK", '"CubicIndicator": "SOFTPACK"'],
  ["PackageType", "Medium Box", "`RECTPARCEL`"],
  ["PackageType", "APO Flat Rate Box", "`FLATRATELARGEBOX`"],
  ["MailClass", "Standard", "GROUNDADVANTAGE for parcels"],
  ["MailClass", "USPS Marketing Mail", "`PRESORTEDSTANDARD`"],
  ["MailClass", "2-Day", "PRIORITY"],
])("%s %j is not to be declared", async (option, typed, meant) => {
  const help = await helpOf(setting({ [option]: typed }));
  expect(help).toContain(meant);
  expect(help).not.toContain("declare");
});
