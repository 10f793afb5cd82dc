import { quote } from "../../values/problem.js";
import { misspeltState } from "../constants/places.js";
import { type Condition, conjunctsOf, type Test } from "../rule.js";

/** Refuses a misspelt state in a rule that is only for the US. In any other, it may be a place abroad. */
export function refuseMisspeltStates(condition: Condition): void {
  if (!conjunctsOf(condition).some(isOnlyForUs)) return;
  for (const { left, written, site } of ownTests(condition)) {
    if (left.ref.key !== "to.state") continue;
    for (const text of [written].flat(2)) {
      const meant = typeof text === "string" && misspeltState(text.trim());
      const message = `compares \`to.state\` with ${quote(text)}, which is not a US state`;
      if (meant) site.at("value").report("bad-value", message, `did you mean \`${meant}\`?`);
    }
  }
}

function isOnlyForUs(condition: Condition): boolean {
  if (condition.kind !== "test" || condition.right || condition.usesApplication) return false;
  const { left, compare, constant } = condition;
  if (left.as !== "text") return false;
  if (left.ref.key === "destination") return !compare("international", constant);
  if (left.ref.key !== "to.country") return false;
  return left.ref.fact.values?.().every((code) => code === "US" || !compare(code.toLowerCase(), constant)) === true;
}

/** The tests for whole values. A named condition is left out, since another rule may use it for orders abroad. */
function ownTests(condition: Condition): Test[] {
  if (condition.kind === "named") return [];
  if (condition.kind === "not") return ownTests(condition.condition);
  const test = condition.kind === "test" ? condition : condition.standsFor;
  if (test) return /^(equal|notEqual|in|notIn)$/.test(test.operator) ? [test] : [];
  return "of" in condition ? condition.of.flatMap(ownTests) : [];
}
