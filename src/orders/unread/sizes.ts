import type { LengthUnit } from "../../values/length.js";
import { isBareNumber } from "../../values/number.js";
import type { Problem } from "../../values/problem.js";
import type { Field, Mapping } from "../fields/mapping.js";
import { isFieldObject } from "../fields/spec.js";
import type { Order } from "../order.js";
import { TableRow } from "../table/columns.js";
import { unreadProblem } from "./problems.js";
import { LENGTH_NAMES } from "./topics/amounts.js";
import { SIDES } from "./topics/topic.js";
import { nameOf, type Unread } from "./unread.js";

const SIDE = String.raw`(\d+(?:[.,]\d+)?) ?([a-z]{2,}|")?`;
const THREE_SIDES = new RegExp(`^${SIDE} ?[x×*] ?${SIDE} ?[x×*] ?${SIDE}$`, "i");
const unitIn = ({ value }: Unread) => LENGTH_NAMES.get(value.toLowerCase());

/**
 * Makes three sides of `20 x 15 x 12 cm`. A unit in a column of its own goes to every bare side, also to those that a
 * field reads.
 */
export function withSides(unread: readonly Unread[], mapping: Mapping): readonly Unread[] {
  if (!unread.some(({ topic }) => topic.kind === "size" || topic.kind === "sizeUnit")) return unread;
  const beside = unread.find(({ topic }) => topic.kind === "sizeUnit");
  const besideUnit = beside && unitIn(beside);
  return unread.flatMap((each): Unread | Unread[] => {
    if (each === beside && besideUnit) return bareSides(each, besideUnit, mapping);
    if (each.topic.kind === "sizeUnit" && besideUnit && unitIn(each) === besideUnit) return [];
    if (each.topic.kind !== "size") return each;
    const topic = { ...each.topic, unit: each.topic.unit ?? besideUnit };
    const parts = topic.side ? null : THREE_SIDES.exec(each.value.replace(/x/gi, " x ").replace(/\s+/g, " "));
    if (!parts) return { ...each, topic };
    return SIDES.map((side, index) => {
      const value = `${parts[index * 2 + 1]} ${parts[index * 2 + 2] ?? parts[6] ?? parts[2] ?? parts[4] ?? ""}`.trim();
      return { ...each, topic: { ...topic, side }, value };
    });
  });
}

/** The sides beside this unit that a field would read as inches. */
function bareSides({ owner, location }: Unread, unit: LengthUnit, mapping: Mapping): Unread[] {
  return SIDES.flatMap((side) => {
    const field = mapping.order.find(({ name }) => name === side) as Field;
    const name = isFieldObject(field.spec) ? undefined : nameOf(field, owner);
    if (name === undefined) return [];
    const raw = owner instanceof TableRow ? bareCell(owner, name) : (owner as Record<string, unknown>)[name];
    const topic = { kind: "size", side, unit, plain: true } as const;
    return isBareNumber(raw) ? { name, topic, value: String(raw), owner, location, replacesField: true } : [];
  });
}

function bareCell(row: TableRow, header: string): unknown {
  const [column] = row.columns.measured(header, "length");
  return column && !column.unit && column.unitColumn === -1 ? row.get(header) : undefined;
}

/** A size that is not plain, or that differs from row to row, while the order has none of its own. */
export function sizeProblem(unread: Unread, { facts }: Order): Problem | undefined {
  const { topic, value } = unread;
  if (topic.kind !== "size" || facts.has(topic.side ?? "length")) return undefined;
  if (!(topic.side ? /^\d/ : /\d\D{0,5}[x×*]\s*\d|^an object$/i).test(value)) return undefined;
  const help =
    "if it is the parcel's, give it once for the order, as Package Dimensions or as Length, Width and Height";
  return unreadProblem("warning", unread, "may be the size of the parcel", help);
}

/** A bare side is read as inches, so a unit beside it that we do not know matters. */
export function sizeUnitProblem(unread: Unread, { facts }: Order): Problem | undefined {
  if (!SIDES.some((side) => facts.has(side))) return undefined;
  return unreadProblem("error", unread, "may be the unit of the size", "give the size in inches, cm or mm");
}
