import { decide } from "../../compile/decide.js";
import { type CompileOptions, decideOptions, type Records } from "../../compile/decide-all.js";
import type { Decision } from "../../compile/decision.js";
import { operandsOf, type Rule, testsOf } from "../../rules/rule.js";
import type { RuleSet } from "../../rules/rule-set.js";
import { Program } from "../../rules/run/program.js";
import { unknownOperands, verdict } from "../../rules/run/unknown-facts.js";
import type { Scope } from "../../rules/scope.js";
import { error, InputError, messageOf, type Problem, quote } from "../../values/problem.js";
import { suggest } from "../../values/suggest.js";
import { type RuleRef, ruleRef } from "../rule-ref.js";
import { type ConditionExplanation, type EngineNode, explainCondition } from "./conditions.js";
import { explainOptions } from "./decision.js";
import { type FoundOrder, findOrder } from "./find-order.js";

export interface RuleExplanation {
  readonly order: string;
  readonly rule: RuleRef;
  readonly verdict: "fired" | "not-fired" | "in-doubt" | "disabled" | "not-reached";
  /** The verdict, as a sentence. */
  readonly reason: string;
  /** Null if the rule's section never ran for the order. */
  readonly conditions: ConditionExplanation | null;
  /** What became of each option that it gave or added to. */
  readonly options: readonly {
    readonly name: string;
    readonly value: string | null;
    readonly effect: "won" | "lost" | "added";
    readonly lostTo?: RuleRef;
  }[];
  /** The problem that it raised, or why a fact that it needs is unknown. */
  readonly problems: readonly Problem[];
}

/** Why a rule did or did not fire for one of the orders. There is an entry for each rule of that name. */
export async function explainRule(
  orders: Records,
  rules: RuleSet,
  id: string,
  name: string,
  options: CompileOptions = {},
): Promise<RuleExplanation[]> {
  const found = await findOrder(orders, rules, id, options);
  const all = found.decision.rules.rules;
  const named = all.filter((rule) => rule.name === name);
  if (named.length === 0) {
    const own = all.filter(({ site }) => !site.document.builtIn).map((rule) => rule.name);
    const help = suggest(name, new Set(all.map((rule) => rule.name)), suggest(name, own));
    throw new InputError(error("unknown-rule", `no rule is named ${quote(name)}`, { help }));
  }
  const explained: RuleExplanation[] = [];
  for (const rule of named) {
    const { decision, scope } = await replay(found, rule, options);
    const outcome = await verdictOn(rule, decision, scope);
    explained.push({ order: found.decided.id, rule: ruleRef(rule), ...outcome, options: effectsOf(rule, decision) });
  }
  return explained;
}

/** Decides the order again, to see it as the rule's section did: later ones change the label and the unknown facts. */
async function replay({ decision: { order, rules }, origin }: FoundOrder, { stage }: Rule, options: CompileOptions) {
  let scope: Scope | undefined;
  class ScopeRecorder extends Program {
    override fire(now: Scope) {
      const { problems, unknownFacts } = now.order;
      scope = {
        ...now,
        label: now.label && new Map(now.label),
        order: { ...now.order, problems: [...problems], unknownFacts: new Map(unknownFacts) },
      };
      return super.fire(now);
    }
  }
  const recorder = new ScopeRecorder(rules.programs[stage].rules, rules.catalog, rules.extensions.operators ?? {});
  const programs = { ...rules.programs, [stage]: recorder };
  const decision = await decide(order.record, { ...rules, programs }, decideOptions(options), origin);
  return { decision, scope };
}

type Verdict = Pick<RuleExplanation, "verdict" | "reason" | "conditions" | "problems">;

async function verdictOn(rule: Rule, decision: Decision, scope: Scope | undefined): Promise<Verdict> {
  const { conditions, whyUnknown } = scope ? await evaluate(rule, decision.rules, scope) : NOT_EVALUATED;
  const result = (verdict: Verdict["verdict"], reason: string, problems: readonly Problem[] = []) => ({
    verdict,
    reason,
    conditions,
    problems,
  });
  const skipped = decision.outcome === "skipped";
  if (!rule.enabled)
    return result("disabled", 'it is switched off, by "enabled": false or by a later layer\'s `disable`');
  if (rule.stage === "statuses")
    return result("not-reached", "status rules run on DAZzle's result; try it in a test that has a `result`");
  if (!scope) {
    const reason = `the order ${skipped ? "was skipped" : "failed"} before \`${rule.stage}\` ran`;
    return result("not-reached", reason, decision.problems);
  }
  if (decision.fired.includes(rule)) {
    const raised = decision.problems.filter(({ code }) => code === rule.name);
    const noEffect = skipped && rule.type !== "skip" ? ", to no effect, since the order is skipped" : "";
    return result("fired", `its conditions hold${noEffect}`, raised);
  }
  if (whyUnknown) return result("in-doubt", "its result depends on a fact that could not be had", [whyUnknown]);
  if (conditions?.result === false) return result("not-fired", "its conditions do not hold");
  return result("not-reached", `the order failed while \`${rule.stage}\` ran`, decision.problems);
}

const NOT_EVALUATED = { conditions: null, whyUnknown: undefined };

async function evaluate(rule: Rule, { catalog, extensions }: RuleSet, scope: Scope) {
  const { condition } = rule;
  const program = new Program([{ ...rule, enabled: true }], catalog, extensions.operators ?? {});
  try {
    const [result] = await program.reference.run(scope);
    const unknown = unknownOperands(testsOf(condition).flatMap(operandsOf), scope);
    const cause = verdict(condition, scope, unknown);
    const conditions = explainCondition(
      condition,
      (result?.conditions as EngineNode | undefined)?.all?.[0],
      scope,
      unknown,
    );
    return { conditions, whyUnknown: typeof cause === "object" ? cause : undefined };
  } catch (thrown) {
    // One of the application's facts or operators threw.
    const whyUnknown = thrown instanceof InputError ? thrown.problems[0] : error("order/failed", messageOf(thrown));
    return { conditions: null, whyUnknown };
  }
}

function effectsOf(rule: Rule, decision: Decision): RuleExplanation["options"] {
  const own = ruleRef(rule);
  return explainOptions(decision).flatMap(({ name, value, rule: winner, beat, added }): RuleExplanation["options"] => {
    const addition = added.find((each) => each.rule === own);
    if (addition) return [{ name, value: addition.amount, effect: "added" }];
    if (winner === own) return [{ name, value, effect: "won" }];
    const lost = beat.find((each) => each.rule === own);
    return lost ? [{ name, value: lost.value, effect: "lost", ...(winner && { lostTo: winner }) }] : [];
  });
}
