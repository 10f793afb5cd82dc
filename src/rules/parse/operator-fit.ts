import { Fault } from "../../values/problem.js";
import { type Comparison, isNumeric } from "../comparable.js";
import type { Operator } from "../operators.js";

/** One side of a test: what messages call it, and how many lists deep it is, where that is known. */
export interface Side {
  readonly name: string;
  readonly depth: number | undefined;
}

/** Why an operator can never mean anything between two sides. Such a test would otherwise be quietly false. */
export function misfit(
  name: string,
  { takes }: Operator,
  decorators: readonly string[],
  kind: Comparison,
  sides: [Side, Side],
): Fault | undefined {
  let [left, right] = sides;
  for (const decorator of decorators) {
    if (decorator === "swap") [left, right] = [right, left];
    else if (decorator !== "not") {
      const onLeft = decorator.endsWith("Fact");
      const side = onLeft ? left : right;
      if (side.depth === 0)
        return new Fault(`uses \`${decorator}:\` on ${side.name}, which is not a list`, `leave \`${decorator}:\` out`);
      const entry = { ...side, depth: side.depth === undefined ? undefined : side.depth - 1 };
      [left, right] = onLeft ? [entry, right] : [left, entry];
    }
  }
  const wrong = (side: Side, why: string, help: string) =>
    new Fault(`uses \`${name}\` on ${side.name}, which ${why}`, help);
  if (takes === "anything") return undefined;
  if (takes === "flag")
    return decorators.some((decorator) => /swap|Value/.test(decorator))
      ? wrong(left, "cannot be swapped", "use `exists` by itself")
      : undefined;
  if (takes !== "container" && left.depth) {
    const help = `use \`someFact:${name}\` for any entry, or \`everyFact:${name}\` for all`;
    return wrong(left, "is a list", help);
  }
  if (takes === "list")
    return right.depth === undefined || right.depth === 1
      ? undefined
      : wrong(right, "is not a list of values", "write the value in [ ], or use `equal`");
  if (right.depth) {
    return wrong(
      right,
      "is a list",
      takes === "values" ? "use `in` or `notIn`" : `use \`someValue:${name}\` or \`everyValue:${name}\``,
    );
  }
  if ((takes === "text" || (takes === "container" && left.depth === 0)) && kind !== "text") {
    return wrong(left, "is not text", "compare it with `equal`, `lessThan` or `greaterThan`");
  }
  return takes === "ordered" && kind !== "text" && !isNumeric(kind)
    ? wrong(left, "is true or false", "use `equal`")
    : undefined;
}
