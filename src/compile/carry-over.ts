// DAZzle keeps an option's last value when a package leaves it out, even from another day's file.
import { unclearable } from "../dazzle/statement.js";
import type { RuleSet } from "../rules/rule-set.js";
import { oncePer } from "../values/lazy.js";
import { error, type Problem } from "../values/problem.js";
import { hold, type ReadyOrder } from "./decided-order.js";

/** The options that these labels have, and those that the same rules may have left set on another day. */
export function optionsUsed(orders: readonly ReadyOrder[], rules: RuleSet): Set<string> {
  const used = new Set<string>();
  for (const { options } of orders) for (const name in options) used.add(name);
  for (const name of settable(rules)) used.add(name);
  return used;
}

/** The options that any of the rules can give. */
export const settable = oncePer(({ programs }: RuleSet): readonly string[] => {
  const names = [...programs.rules.rules, ...programs.fallbacks.rules]
    .flatMap(({ params }) => params)
    .flatMap(({ option, settings }) => settings?.map((setting) => setting.option) ?? option ?? [])
    .flatMap(({ name, type }) => (type.kind === "lines" ? `${name}1` : name));
  return [...new Set(names)];
});

/** Holds each order that lacks an option which cannot be cleared, and so would get its neighbour's. */
export function holdCarryOvers(orders: readonly ReadyOrder[], used: ReadonlySet<string>, rules: RuleSet): void {
  for (const name of unclearable(used, rules.vocabulary)) {
    const problem = carryOver(name, orders.find(({ options }) => name in options)?.id);
    for (const order of orders) if (!(name in order.options)) hold(order, problem);
  }
}

export function carryOver(name: string, otherId: string | undefined): Problem {
  const option = name === "ReturnAddress1" ? "ReturnAddress" : name;
  const other = otherId === undefined ? "an earlier order that a rule gave one" : `another, such as order ${otherId}`;
  const message = `no rule gives this order a ${option}, so DAZzle would keep that of ${other}`;
  return error("dazzle/carry-over", message, {
    field: option,
    help: `add a \`default\` rule that gives every order a ${option}`,
  });
}
