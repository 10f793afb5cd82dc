import { parseMoney } from "../../values/money.js";
import { isDecimal } from "../../values/number.js";
import { Fault, type Problem } from "../../values/problem.js";
import { Unreadable } from "../fields/field-value.js";
import type { Field, Mapping } from "../fields/mapping.js";
import type { Order } from "../order.js";
import { TableRow } from "../table/columns.js";
import { fieldLine, toRead, unreadProblem } from "./problems.js";
import { nameOf, type Unread } from "./unread.js";

const TOO_HIGH = "so the declared value may be more than the buyer paid";

/** Warns of a discount that nothing reads, and of a price paid that is under the price that we read. */
export function discountProblem(unread: Unread, order: Order, mapping: Mapping): Problem | undefined {
  const { topic, name, value, owner, inLine } = unread;
  if (!order.facts.has("value")) return undefined;
  const field = (fact: string) => mapping.item.find((each) => each.name === fact) as Field;
  const [price, quantity] = [field("price"), field("quantity")];
  if (topic.kind === "paid") {
    if (order.discounts || !isUnderPrice(unread, price, quantity)) return undefined;
    const divisor = topic.of === "line" && nameOf(quantity, owner);
    const line = fieldLine("items.price", divisor ? { from: name, dividedBy: divisor } : name);
    return unreadProblem("warning", unread, `is under the price, ${TOO_HIGH}`, toRead(line, "if it is what was paid"));
  }
  const isAmount = /\d/.test(value) && (value.includes("%") || !(parseMoney(value, ".") instanceof Fault));
  if (topic.kind !== "discount" || !(isAmount || /^an? /.test(value))) return undefined;
  const warn = (help: string) => unreadProblem("warning", unread, `may be a discount, ${TOO_HIGH}`, help);
  if (topic.of === "percent" || value.includes("%"))
    return warn("a percentage cannot be read, so export the amount taken off, or the prices paid");
  if (topic.of === "unit")
    return warn(toRead(fieldLine("items.price", { from: nameOf(price, owner) ?? "price", minus: name })));
  return topic.of === "line" || inLine
    ? warn(toRead(fieldLine("items.lineDiscount", name), "if it is an amount off the whole line"))
    : warn(toRead(fieldLine("orderDiscount", name), "if it is an amount off the whole order"));
}

/** By more than the cent that a rounded unit price can be off. */
function isUnderPrice({ topic, value, owner }: Unread, price: Field, quantity: Field): boolean {
  const mark = owner instanceof TableRow ? owner.columns.mark : ".";
  const [paid, listed, units] = [parseMoney(value, mark), price.read(owner, mark), quantity.read(owner, mark)];
  if (paid instanceof Fault || listed instanceof Unreadable || typeof listed !== "object" || !("amount" in listed))
    return false;
  const isTotal = topic.kind === "paid" && topic.of === "line" && isDecimal(units);
  return paid.amount.lessThan(listed.amount.minus("0.01").times(isTotal ? units : 1));
}
