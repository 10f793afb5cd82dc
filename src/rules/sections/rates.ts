import type { Decimal } from "decimal.js";
import type { Rates } from "../../orders/currency.js";
import { parseNumber } from "../../values/number.js";
import { Fault, quote } from "../../values/problem.js";
import { entriesOf, merged } from "../file/merge.js";
import type { Section } from "./section.js";

export function readRates(layers: Section<Record<string, unknown>>[][]): Rates {
  const rates = new Map<string, Decimal>();
  for (const { name, value, site } of merged(
    layers.map((layer) => layer.flatMap(({ value, site }) => entriesOf(value, site))),
  ).values()) {
    const rate = parseNumber(value);
    const code = name.toUpperCase();
    if (!/^[A-Z]{3}$/.test(code))
      site.report("bad-rate", `has a rate for \`${name}\``, "name a currency by its ISO code, such as EUR", "key");
    else if (rate instanceof Fault || !rate.greaterThan(0) || (code === "USD" && !rate.equals(1))) {
      site.report(
        "bad-rate",
        `has ${quote(value)} as the rate of ${name}`,
        `give the US dollars that one ${code} is worth`,
      );
    } else rates.set(code, rate);
  }
  return rates;
}
