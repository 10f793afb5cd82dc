import { isRecord } from "../../values/is-record.js";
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
  if (topic.kind === "discountType") return typeProblem(unread, order, mapping);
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

/** A column called Order Discount is read as an amount by its name alone. */
function typeProblem(unread: Unread, { discounts, facts }: Order, mapping: Mapping): Problem | undefined {
  const field = mapping.order.find(({ name }) => name === "orderDiscount");
  if (!discounts || !facts.has("orderDiscount") || field?.mapped) return undefined;
  const what = "may say that the discount is no amount off the goods, so the declared value may be wrong";
  return unreadProblem("warning", unread, what, "export the amount taken off the goods as the discount");
}

/** Whether the record says that its discount is a rate or is on shipping, or that its price may have had it already. */
export function isDiscountInDoubt(record: object, unread: readonly Unread[], mapping: Mapping): boolean {
  const [price, listPrice] = ["price", "listPrice"].map((fact) => mapping.item.find(({ name }) => name === fact));
  const lines = mapping.lines(record);
  const isReduced = (line: object) => {
    const given = unread.find(({ topic, owner }) => topic.kind === "listPrice" && owner === line);
    const money = given && parseMoney(given.value, markOf(line));
    const listed = money && !(money instanceof Fault) ? money.amount : priceOf(line, listPrice);
    return listed && priceOf(line, price)?.lessThan(listed);
  };
  return (
    unread.some(({ topic }) => topic.kind === "discountType") ||
    (Array.isArray(lines) && lines.filter(isRecord).some(isReduced))
  );
}

const markOf = (owner: object) => (owner instanceof TableRow ? owner.columns.mark : ".");

function priceOf(owner: object, price: Field | undefined) {
  const read = price?.read(owner, markOf(owner));
  return read instanceof Unreadable || typeof read !== "object" || !("amount" in read) ? undefined : read.amount;
}

/** By more than the cent that a rounded unit price can be off. */
function isUnderPrice({ topic, value, owner }: Unread, price: Field, quantity: Field): boolean {
  const mark = markOf(owner);
  const [paid, listed, units] = [parseMoney(value, mark), priceOf(owner, price), quantity.read(owner, mark)];
  if (paid instanceof Fault || !listed) return false;
  const isTotal = topic.kind === "paid" && topic.of === "line" && isDecimal(units);
  return paid.amount.lessThan(listed.minus("0.01").times(isTotal ? units : 1));
}
