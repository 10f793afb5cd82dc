import { error, Fault, type Problem, quote } from "../../values/problem.js";
import { comparable } from "../comparable.js";
import { readRef } from "../fact.js";
import type { Operand } from "../rule.js";
import type { Scope } from "../scope.js";

/** An operand in comparable form. One that is not of the type that its test needs counts as missing here. */
export function operandValue({ ref, as }: Operand, scope: Scope): unknown {
  const value = comparable(readRef(ref, scope), as);
  return value instanceof Fault ? undefined : value;
}

/** Says so where an operand is not of the type that its test needs. Only a fact with no type of ours can be. */
export function mistyped({ ref, as }: Operand, scope: Scope): Problem | undefined {
  const raw = readRef(ref, scope);
  const fault = comparable(raw, as);
  if (!(fault instanceof Fault)) return undefined;
  const field = ref.path ?? ref.fact.name;
  return error("order/bad-field", `a rule tests \`${field}\`, which is ${quote(raw)} and ${fault.message}`, {
    field,
    help: fault.help,
  });
}
