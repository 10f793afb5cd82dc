import fc from "fast-check";
import { expect, test } from "vitest";
import { create } from "xmlbuilder2";
import { documentText } from "../../src/dazzle/document.js";
import { Statement } from "../../src/dazzle/statement.js";
import { Vocabulary } from "../../src/dazzle/vocabulary.js";
import { fileDocument, fileXml } from "../../src/dazzle/write.js";
import { printAsDazzle } from "../support/carry-over.js";

const vocabulary = new Vocabulary({
  tags: { "Extra.Note": { type: { kind: "text", limit: 99 }, about: "", neutral: '<"&">' } },
});
const pieces = fc.constantFrom(
  "&",
  "&amp;",
  "&#233;",
  "AT&T;",
  "&nbsp;",
  "<",
  ">",
  '"',
  "'",
  "]]>",
  "<!--",
  "a",
  " b",
  "\\",
  "$&",
);
const text = fc
  .oneof(
    fc.array(pieces, { maxLength: 5 }).map((parts) => parts.join("")),
    fc.string(),
  )
  .map((value) => value.trim());
const names = [
  "ToName",
  "ToCompany",
  "RubberStamp7",
  "ReturnAddress1",
  "CustomsDescription33",
  "International.Address1",
  "Extra.Note",
];
const label = fc.record(
  {
    ...Object.fromEntries(names.map((name) => [name, text])),
    CustomsFormType: fc.constant("CN22"),
    HoldForPickup: fc.constant("TRUE"),
  },
  { requiredKeys: [] },
);
const root = fc.record(
  { Layout: text.map((path) => `C:\\Zoë 🐝\\${path}`), Test: fc.constantFrom("YES", "NO") },
  { requiredKeys: [] },
);

test("the writer gives xmlbuilder2's bytes, in ASCII, and they read back as they were given", () => {
  fc.assert(
    fc.property(root, fc.array(label, { maxLength: 3 }), (root, labels) => {
      const file = {
        root,
        labels,
        statement: new Statement(
          vocabulary,
          labels.flatMap((each) => Object.keys(each)),
        ),
      };
      const xml = fileXml(file);
      expect(xml).toBe(documentText(fileDocument(file)));
      expect(xml).toMatch(/^[\n -~]+$/);
      for (const [index, read] of printAsDazzle(xml).entries()) {
        expect(read).toMatchObject(labels[index]);
        expect(read["DAZzle.Layout"]).toBe(root.Layout);
        expect(read["DAZzle.Prompt"]).toBe(root.Test === "YES" ? "NO" : undefined);
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});

// The reason for the pinned version: if this fails, `buildDocument` would escape each ampersand twice.
test("xmlbuilder2 still leaves what looks like an entity unescaped", () => {
  expect(create().ele("a").txt("A &amp; B").end({ headless: true })).toBe("<a>A &amp; B</a>");
});
