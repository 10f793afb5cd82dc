import type { Condition, Param, Rule } from "../../../rules/rule.js";
import { warning } from "../../../values/problem.js";
import type { Finding } from "../finding.js";
import { not } from "../logic/formula.js";
import { beats, type Offer } from "../offers.js";
import { isUsers, type Study } from "../study.js";
import { essential } from "./never.js";
import { listed, mention, placeOf } from "./words.js";

type Rival = { readonly rule: Rule; readonly when: Condition };

/** Rules of which no value, or some value, ever counts. */
export function alwaysBeaten(study: Study, dead: ReadonlySet<Rule>): Finding[] {
  const skips = study.skips.map((rule) => ({ rule, when: rule.condition }));
  // The rules that beat an entry of `params`, or null once any option that it fills can be won.
  const beaters = new Map<Param, Set<Rule> | null>();
  for (const offers of [...study.options.values(), ...study.updates.values()]) {
    for (const offer of offers) {
      const { rule, param } = offer;
      const known = beaters.get(param);
      if (!isUsers(rule) || dead.has(rule) || known === null) continue;
      const stronger = offers.filter((other) => beats(other.rule, rule));
      const found = covering(study, offer, rule.stage === "statuses" ? stronger : [...stronger, ...skips]);
      beaters.set(param, found.length > 0 ? new Set([...(known ?? []), ...found]) : null);
    }
  }
  return study.own.flatMap((rule) => {
    const isWhole = rule.params.every((param) => beaters.get(param));
    // To override one option of a file that is extended is what layers are for.
    const isSlip = (by: Iterable<Rule>) => isWhole || [...by].every(({ layer }) => layer <= rule.layer);
    const lost = rule.params.filter((param) => beaters.get(param) && isSlip(beaters.get(param) ?? []));
    const by = new Set(lost.flatMap((param) => [...(beaters.get(param) ?? [])]));
    return lost.length > 0 ? finding(rule, lost, [...by], isWhole) : [];
  });
}

/** A few rivals of which one always fires when the offer is made; none if there are no such. */
function covering(study: Study, { when }: Offer, rivals: readonly Rival[]): Rule[] {
  const formula = (condition: Condition) => study.space.formula(condition, "proof");
  const cover = (some: readonly Rival[]) =>
    study.isImpossible([formula(when), ...some.map((rival) => not(formula(rival.when)))]);
  return cover(rivals) ? essential(rivals, cover).map(({ rule }) => rule) : [];
}

function finding(rule: Rule, lost: readonly Param[], by: readonly Rule[], isWhole: boolean): Finding {
  const options = listed(lost.map(({ name }) => name));
  const others = `${by.length > 1 ? "one of " : ""}${listed(by.map((other) => mention(other, rule)))}`;
  const verbs = new Set(by.map(({ type }) => (type === "skip" ? "skips the order" : "beats it")));
  const message = `rule "${rule.name}" never decides ${options}: whenever it fires, ${others} ${[...verbs].join(" or ")}`;
  const cure = cureFor(rule, by);
  const help = `${cure ? `${cure}, ` : ""}narrow the other ${by.length > 1 ? "rules" : "rule"}, or remove ${isWhole ? "this one" : `${options} from this one`}`;
  const location = isWhole ? placeOf(rule) : rule.site.at("event", "params", lost[0]?.name ?? "").location;
  return {
    ...warning("check/always-beaten", message, { help, location }),
    rules: [rule, ...by].map(({ name }) => name),
  };
}

function cureFor({ stage, type, layer }: Rule, by: readonly Rule[]): string | undefined {
  const givers = by.filter((other) => other.type !== "skip");
  if (givers.length === 0) return undefined;
  if (givers.some((other) => other.stage !== stage)) return "move it to `rules`";
  if (givers.some((other) => other.type !== type)) return "make it a `set` (which beats any `default`)";
  if (givers.some((other) => other.layer !== layer)) return "move it to the later file";
  return `give it a \`priority\` above ${Math.max(...givers.map(({ priority }) => priority))}`;
}
