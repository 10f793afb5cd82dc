import { type CustomsLine, LINE_TAGS, lineEntries, lineName } from "../dazzle/customs.js";
import type { Vocabulary } from "../dazzle/vocabulary.js";
import { countryCode, originName } from "../orders/address/countries.js";
import { type Item, itemName, type Order } from "../orders/order.js";
import { noPrice } from "../orders/totals.js";
import { candidatesFor } from "../rules/run/candidates.js";
import type { Precedence } from "../rules/run/precedence.js";
import { error, Fault, type Problem, quote } from "../values/problem.js";

const FIRST_VALUE = lineName(LINE_TAGS.value, 1);

/**
 * Offers a customs line for each item, beneath whatever the rules gave. A rule that gives `CustomsValue1` writes the
 * lines itself. Returns what stands in the way.
 */
export function offerCustomsLines(precedence: Precedence, order: Order, vocabulary: Vocabulary): Problem[] {
  const { items, unknownFacts } = order;
  if (precedence.winners.has(FIRST_VALUE)) return [];
  const problems = ["items.quantity", "items.weight", "items.price"].flatMap((fact) => unknownFacts.get(fact) ?? []);
  if (!unknownFacts.has("items.price") && items.some(({ price }) => price === undefined)) problems.push(noPrice(items));
  const room = vocabulary.get(FIRST_VALUE).numbered ?? 0;
  if (items.length > room) {
    const message = `the order has ${items.length} lines, and a customs form of DAZzle ${vocabulary.version} has ${room}`;
    problems.push(
      error("customs/too-many-lines", message, { field: "items", help: "split the order into several parcels" }),
    );
  }
  if (problems.length > 0) return problems;

  for (const [index, item] of items.entries()) {
    for (const [name, raw, part] of lineEntries(lineOf(item, index, problems), index + 1)) {
      const option = vocabulary.find(name);
      if (option instanceof Fault || !vocabulary.takes(option)) continue;
      precedence.offer(candidatesFor(option, raw, undefined, `items.${part === "value" ? "price" : part}`, vocabulary));
    }
  }
  return problems;
}

function lineOf(item: Item, index: number, problems: Problem[]): CustomsLine {
  const description = item.customsDescription ?? item.description;
  if (description === undefined) {
    const help = "give it a `description` or `customsDescription`, in the order or under `products`";
    problems.push(
      error("customs/no-description", `${itemName(item, index)} has no description for the customs form`, {
        field: "items.description",
        help,
      }),
    );
  }
  const origin = item.origin && originName(countryCode(item.origin) ?? "");
  if (item.origin && !origin) {
    const message = `${itemName(item, index)} has the origin ${quote(item.origin)}, which is not a country`;
    problems.push(
      error("customs/origin", message, { field: "items.origin", help: "use the country's two-letter ISO code" }),
    );
  }
  return {
    description,
    quantity: item.quantity,
    weight: item.lineWeight,
    value: item.lineValue,
    origin,
    hsCode: item.hsCode,
  };
}
