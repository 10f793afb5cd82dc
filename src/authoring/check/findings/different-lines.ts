import { ITEMS } from "../../../rules/line-count.js";
import { type Condition, conjunctsOf, type Test } from "../../../rules/rule.js";
import { warning } from "../../../values/problem.js";
import { type Analysis, isUserWritten } from "../analysis.js";
import type { Finding } from "../finding.js";
import { describeCondition } from "./wording.js";

const HELP =
  'to test one line, count with `where`, as in { "fact": "itemCount", "where": { "sku": "MUG" }, "operator": "greaterThan", "value": 2 }; if any lines will do, give each test a count of its own';

/** Tests of two facts of a line that must both hold. They read as if of one line, and each may be met by another. */
export function differentLines({ userRules }: Analysis): Finding[] {
  const findings = new Map<Test, Finding>();
  for (const rule of userRules) {
    for (const parts of conjunctionsIn(rule.condition)) {
      const [first, ...rest] = parts.filter(isOfSomeLine);
      const second = rest.find(({ left }) => left.ref.key !== first?.left.ref.key);
      if (!first || !second) continue;
      const tests = `${describeCondition(first)} and ${describeCondition(second)}`;
      const message = `${second.site.subject} tests ${tests}, which two different lines can meet`;
      const problem = warning("check/different-lines", message, { help: HELP, location: second.site.location });
      findings.set(second, { ...problem, rules: [rule.name] });
    }
  }
  return [...findings.values()];
}

/** Each group of parts that have to hold together, at any depth. */
function conjunctionsIn(condition: Condition): Condition[][] {
  const parts = conjunctsOf(condition);
  const inner = parts.flatMap((part) => (part.kind === "test" ? [] : "of" in part ? part.of : [part.condition]));
  return [parts, ...inner.flatMap(conjunctionsIn)];
}

function isOfSomeLine(part: Condition): part is Test {
  if (part.kind !== "test" || !isUserWritten(part) || !part.left.ref.key.startsWith(ITEMS)) return false;
  const { operator, decorators } = part;
  if (decorators.includes("not") || decorators.includes("everyFact")) return false;
  return operator === "contains" || decorators.includes("someFact");
}
