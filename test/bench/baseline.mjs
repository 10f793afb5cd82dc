// json-rules-engine and xmlbuilder2 as they come, on the same orders and shop rules, with no checks.
import { readFileSync, writeFileSync } from "node:fs";
import { Engine } from "json-rules-engine";
import { create } from "xmlbuilder2";

const [input, rules, output] = process.argv.slice(2);
const engine = new Engine(JSON.parse(readFileSync(rules, "utf8")).rules);
const root = create({ version: "1.0" }).ele("DAZzle", { Test: "YES", Prompt: "NO" });
let id = 0;
for (const line of readFileSync(input, "utf8").split("\n")) {
  if (line === "") continue;
  const { reference, service, tags, to, items } = JSON.parse(line);
  const sum = (amount) => items.reduce((total, item) => total + item.quantity * amount(item), 0);
  const weight = sum((item) => Number.parseFloat(item.weight) / (item.weight.endsWith("g") ? 28.35 : 1));
  const value = sum((item) => Number(item.price));
  const { events } = await engine.run({
    service,
    tags,
    weight,
    value,
    itemCount: sum(() => 1),
    destination: to.country === "US" ? "domestic" : "international",
    "to.state": to.state,
    "to.country": to.country,
    "items.sku": items.map(({ sku }) => sku),
  });
  const options = Object.assign({}, ...events.toReversed().map(({ params }) => params), {
    WeightOz: weight.toFixed(1),
    Value: value.toFixed(2),
    ReferenceID: reference,
    ToName: to.name,
    ToAddress: [to.address1, to.address2],
    ToCity: to.city,
    ToState: to.state,
    ToPostalCode: to.postalCode,
    ToCountry: to.country,
    ToPhone: to.phone,
    ToEMail: to.email,
  });
  const element = root.ele("Package", { ID: ++id });
  for (const [tag, given] of Object.entries(options)) {
    if (Array.isArray(given)) for (const [index, text] of given.entries()) element.ele(tag + (index + 1)).txt(text);
    else element.ele(tag).txt(String(given));
  }
}
writeFileSync(output, root.end({ prettyPrint: true }));
