import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, loadRules } from "../../src/index.js";
import { printAsDazzle } from "../support/carry-over.js";
import { ABROAD, BASE, MUG, order, rule, when } from "../support/orders.js";

/** For each tag of an order: the option that it sets, that option's value, and what the option is without the tag. */
const EXTRAS = {
  insured: ["Services.InsuredMail", "ENDICIA", "OFF"],
  cod: ["Services.COD", "ON", "OFF"],
  signed: ["Services.SignatureConfirmation", "ON", "OFF"],
  hidden: ["Stealth", "TRUE", "FALSE"],
  later: ["DateAdvance", "3", "0"],
  hazard: ["SpecialContents", "HazMat", ""],
  stamp: ["RubberStamp9", "Fragile", ""],
  account: ["CostCenter", "77", "0"],
  weekday: ["PriorityMailExpressDeliveryOptions.SaturdayDelivery", "FALSE", "TRUE"],
  certified: ["CustomsCertify", "TRUE", "FALSE"],
  dropship: ["ReturnAddress4", "Dock 4", ""],
  apart: ["DAZzle.Layout", "other.lyt", undefined],
};

const tagged = Object.entries(EXTRAS).map(([tag, [option, value]]) =>
  rule(tag, "set", { [option]: value }, { conditions: when("tags", "contains", tag) }),
);

const LEFT_ON = {
  "Services.InsuredMail": "ON",
  "Services.COD": "ON",
  "Services.RegisteredMail": "ON",
  ToCompany: "Yesterday Ltd",
  ToAddress5: "Back door",
  ToCountry: "France",
  ToZIP4: "9999",
  ToEMail: "yesterday@example.com",
  Length: "50",
  RubberStamp9: "Old stamp",
  ReturnAddress6: "Old line",
  CustomsFormType: "CP72",
};

const shape = fc.record({
  tags: fc.subarray(Object.keys(EXTRAS)),
  company: fc.constantFrom("", "Example Co"),
  address2: fc.constantFrom("", "Suite 2"),
  zip4: fc.constantFrom("", "1234"),
  abroad: fc.boolean(),
  sized: fc.boolean(),
  lines: fc.integer({ min: 1, max: 4 }),
  skipped: fc.boolean(),
});

function record({ tags, company, address2, zip4, abroad, sized, lines }, index) {
  const to = { company, address2, ...(abroad ? ABROAD : { postalCode: `97301${zip4}` }) };
  return order({ id: `A${index}`, tags, to, length: sized ? 10 : undefined, items: Array(lines).fill(MUG) });
}

function expected({ tags, company, address2, zip4, abroad, sized, lines }) {
  return {
    ...Object.fromEntries(
      Object.entries(EXTRAS).map(([tag, [option, on, off]]) => [option, tags.includes(tag) ? on : off]),
    ),
    "Services.RegisteredMail": "OFF",
    MailClass: abroad ? "INTLPRIORITY" : "PRIORITY",
    WeightOz: String(9 * lines),
    Value: (12.5 * lines).toFixed(2),
    ToCompany: company,
    ToAddress2: address2,
    ToAddress5: "",
    ToZIP4: abroad ? "" : zip4,
    ToCountry: abroad ? "Canada" : "",
    ToEMail: "",
    Length: sized ? "10" : "0",
    ReturnAddress6: "",
    CustomsFormType: abroad ? "CP72" : "NONE",
  };
}

test("each package comes out as its rules decided, whatever DAZzle printed or skipped before it", async () => {
  const rules = await loadRules([
    BASE,
    { rules: tagged, disable: ["usps/*", "dazzle/*"], batching: { maxPackages: 3 } },
  ]);
  await fc.assert(
    fc.asyncProperty(fc.array(shape, { minLength: 1, maxLength: 8 }), fc.boolean(), async (shapes, backwards) => {
      const { batches } = await compile(shapes.map(record), rules);
      const memory = { ...LEFT_ON };
      let printed = 0;
      for (const batch of backwards ? batches.toReversed() : batches) {
        const shapeOf = (id) => shapes[Number(batch.packages[id - 1].order.slice(1))];
        for (const label of printAsDazzle(batch.toXml(), memory, (id) => shapeOf(id).skipped)) {
          const own = shapeOf(Number(label["Package.ID"]));
          const wanted = expected(own);
          expect(Object.fromEntries(Object.keys(wanted).map((name) => [name, label[name]]))).toEqual(wanted);
          const declared = Object.keys(label).filter(
            (name) => /^Customs(Description|Quantity|Weight|Value|Country|HTS)\d/.test(name) && label[name],
          );
          expect(declared).toHaveLength(own.abroad ? 6 * own.lines : 0);
          printed++;
        }
      }
      expect(printed).toBe(shapes.filter(({ skipped }) => !skipped).length);
    }),
    { seed: 2, numRuns: 150 },
  );
});

test("a customs form clears the lines and the declaration of an earlier day's parcel", async () => {
  const { batches } = await compile([order({ to: ABROAD })], await loadRules(BASE));
  const memory = {
    CustomsDescription12: "Old",
    CustomsValue12: "99",
    CustomsCertify: "TRUE",
    CustomsSigner: "Someone",
    AesItnExemption: "X1",
  };
  const [label] = printAsDazzle(batches[0].toXml(), memory);
  expect(label).toMatchObject({
    CustomsDescription12: "",
    CustomsValue12: "",
    CustomsCertify: "FALSE",
    CustomsSigner: "",
    AesItnExemption: "NOEEI 30.37(a)",
  });
});

test("the return address is on every package or on none", async () => {
  const rules = await loadRules({
    rules: [
      rule("usual", "default", { MailClass: "PRIORITY", PackageType: "RECTPARCEL" }),
      rule(
        "dropship",
        "set",
        { ReturnAddress: ["Other Shop", "2 Sample Way"], Batch: "other" },
        { conditions: when("tags", "contains", "dropship") },
      ),
    ],
  });
  const none = await compile(
    [order()],
    await loadRules({ rules: [rule("usual", "default", { MailClass: "PRIORITY", PackageType: "RECTPARCEL" })] }),
  );
  expect(none.batches[0].toXml()).not.toContain("<ReturnAddress");
  // Yesterday's run may have had a dropship order.
  expect((await compile([order()], rules)).orders).toMatchObject([{ problems: [{ code: "dazzle/carry-over" }] }]);
  const some = await compile([order(), order({ id: "1002", tags: ["dropship"] })], rules);
  expect(some.orders).toMatchObject([
    { outcome: "held", problems: [{ code: "dazzle/carry-over", field: "ReturnAddress" }] },
    { outcome: "ready" },
  ]);
  expect(some.batches.map(({ file }) => file)).toEqual(["001-other.xml"]);
});
