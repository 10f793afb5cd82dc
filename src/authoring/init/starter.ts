import { FORMAT_VERSION } from "../../rules/file/schema.js";
import { type Proposal, pathOf, specOf } from "./proposal.js";
import { recordWith } from "./test-record.js";

/** What a rule file has to say to read the shop's orders. */
export interface InputSetup {
  /** The system that they are from; `pinned` if the rule file has to say so. */
  readonly source?: string;
  readonly pinned?: boolean;
  readonly proposal?: Proposal;
}

export const PRODUCTS_FILE = "products.csv";

const SHARED_LAYOUTS = "C:\\Users\\Public\\Documents\\Endicia\\DAZzle";

const NO_UNIT =
  '  // "weight" names no unit, so it is not read. To use it, write { "from": "weight", "unit": "lb" } here.';

const HOME = {
  "to.name": "Pat Example",
  "to.address1": "12 Example St",
  "to.city": "Salem",
  "to.state": "OR",
  "to.postalCode": "97301",
  "to.country": "US",
};
const ABROAD = { "to.city": "Ottawa", "to.state": "ON", "to.postalCode": "K2P 0V6", "to.country": "CA" };
const MILITARY = { "to.city": "APO", "to.state": "AE", "to.postalCode": "09012" };
const LINE = {
  sku: "TEST-MUG",
  description: "Ceramic mug",
  quantity: 1,
  price: "12.50",
  weight: "20 oz",
  hsCode: "691200",
  origin: "US",
};

/** JSON on one line, spaced as people write it. Text from the orders gets into the file only through this. */
function inline(value: unknown): string {
  return JSON.stringify(value, null, 1)
    .replace(/(?<=\[)\n *|\n *(?=\])/g, "")
    .replace(/\n */g, " ")
    .replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
}

function inputPart({ source, pinned, proposal }: InputSetup): string {
  const lines: string[] = [];
  if (pinned) lines.push(`"source": ${inline(source)},`);
  else if (source) lines.push(`// Your orders are recognised as ${inline(source)}, so they need no "fields".`);
  if (!proposal) return lines.map((line) => `\n  ${line}\n`).join("");
  const { records, fields, missing, unused } = proposal;
  if (records) lines.push(`"records": ${inline(pathOf(records))},`);
  lines.push(
    "// Where each fact is in your orders. These are guesses from the names, so check each one.",
    '"fields": {',
    ...[...fields].flatMap(([name, guess]) => [
      ...(guess.isPlaceholder ? [NO_UNIT] : []),
      `  "${name}": ${inline(specOf(guess))},`,
    ]),
    ...missing.map((name) => `  // Not found, and needed: "${name}": "…",`),
    ...(unused.length > 0 ? [`  // Not read: ${unused.slice(0, 30).map(pathOf).map(inline).join(", ")}`] : []),
    "},",
  );
  return `\n${lines.map((line) => `  ${line}\n`).join("")}`;
}

function defaultsPart({ pinned, proposal }: InputSetup): string {
  const order = recordWith({ id: "1", ...HOME }, LINE, proposal?.fields ?? new Map());
  const entries = Object.entries(order).map(([key, value]) => `      ${inline(key)}: ${inline(value)}`);
  const source = pinned ? '    // These orders go through "fields" alone.\n    "source": "none",\n' : "";
  return `${source}    "order": {\n${entries.join(",\n")}\n    }`;
}

/** The text of a first rule file. */
export function starterText(schema: string, setup: InputSetup): string {
  const [abroad, military] = [ABROAD, MILITARY].map((to) =>
    recordWith(to, undefined, setup.proposal?.fields ?? new Map()),
  );
  return `// Your shipping rules. After a change, run \`dazzle-rules test\` and \`dazzle-rules check\`.
{
  "$schema": ${inline(schema)},
  "version": ${FORMAT_VERSION},
${inputPart(setup)}
  // What orders lack, by SKU: a weight such as 9 oz and, for customs, a tariff number and a country of origin.
  // An order that has no weight from anywhere is held.
  "products": "${PRODUCTS_FILE}",

  // Where DAZzle keeps its layouts, unless it was installed for one user only.
  "dazzle": { "layoutFolder": ${inline(SHARED_LAYOUTS)} },

  // "set" beats "default", and then the higher "priority" wins. The order of the rules never matters.
  "rules": [
    {
      "name": "return address",
      "event": { "type": "default", "params": {
        "ReturnAddress": ["EDIT ME: shop name", "EDIT ME: street", "EDIT ME: city, state ZIP"]
      } }
    },

    // The layouts are those that Endicia suggests for a laser or inkjet printer. A label printer has others, and so
    // has Express: see "Layouts" in docs/rule-files.md. On a Mac, take them out.
    {
      "name": "usual service",
      "event": { "type": "default", "params": {
        "MailClass": "PRIORITY", "PackageType": "RECTPARCEL", "DAZzle.Layout": "Priority Mail Shipping Label.lyt"
      } }
    },
    {
      "name": "abroad",
      "priority": 2,
      "conditions": { "all": [{ "fact": "destination", "operator": "equal", "value": "international" }] },
      "event": { "type": "default", "params": { "MailClass": "INTLPRIORITY", "DAZzle.Layout": "International Label - Large.lyt" } }
    },
    {
      "name": "military and islands",
      "priority": 2,
      "conditions": { "all": [
        { "fact": "needsCustoms", "operator": "equal", "value": true },
        { "fact": "destination", "operator": "notEqual", "value": "international" }
      ] },
      "event": { "type": "default", "params": { "DAZzle.Layout": "APO and US Territory Label - Large.lyt" } }
    },

    // Your usual box in inches, for orders that give no size. Until you say, parcels get a warning.
    // { "name": "usual box",
    //   "conditions": { "all": [{ "fact": "length", "operator": "exists", "value": false }] },
    //   "event": { "type": "default", "params": { "Length": 10, "Width": 8, "Depth": 6 } } },

    // What the box weighs, for orders whose weight is the sum of their items.
    // { "name": "packaging",
    //   "conditions": { "all": [{ "fact": "weighed", "operator": "equal", "value": false }] },
    //   "event": { "type": "add", "params": { "WeightOz": "3 oz" } } },

    // A legal declaration that each customs form is true. Name someone who has agreed to make it.
    // Until you do, forms get a warning; if you sign them by hand, add "disable": ["dazzle/customs-unsigned"].
    // { "name": "sign customs forms",
    //   "conditions": { "all": [{ "fact": "needsCustoms", "operator": "equal", "value": true }] },
    //   "event": { "type": "set", "params": { "CustomsSigner": "Their name", "CustomsCertify": true } } },
  ],

  // Checks see the finished label.
  "checks": [
    {
      "name": "placeholder return address",
      "conditions": { "all": [
        { "fact": "label.DAZzle.Test", "operator": "equal", "value": false },
        { "fact": "label.ReturnAddress", "operator": "someFact:contains", "value": "EDIT ME" }
      ] },
      "event": { "type": "hold", "params": {
        "reason": "a label with real postage would have the placeholder as its return address",
        "help": "put your own address into the rule \\"return address\\""
      } }
    }
  ],

  // Each test changes this made-up order, and says what should become of it.
  "testDefaults": {
${defaultsPart(setup)}
  },
  "tests": [
    {
      "name": "an order at home goes by Priority",
      "expect": { "options": { "MailClass": "PRIORITY" } }
    },
    {
      "name": "an order abroad goes by Priority International, with a customs form",
      "order": ${inline(abroad)},
      "expect": { "options": { "MailClass": "INTLPRIORITY", "CustomsFormType": "CP72" } }
    },
    {
      "name": "an order to a military address goes by Priority, with a customs form",
      "order": ${inline(military)},
      "expect": { "options": { "MailClass": "PRIORITY", "CustomsFormType": "CP72" } }
    },
    {
      "name": "the placeholder never gets real postage",
      "live": true,
      "options": { "ReturnAddress": ["Example Shop", "EDIT ME: street"] },
      "expect": { "outcome": "held", "problems": { "includes": ["placeholder return address"] } }
    }
  ]
}
`;
}
