import { type Child, h, set, table } from "../dom.js";
import type { Run } from "../run.js";
import { counted, number } from "../wording.js";
import { filterButton, folded, section } from "./controls.js";

const HEADINGS = ["Rule", "Fired", "Won"];

export function rules({ rules: all, orders }: Run): Child {
  const tallies = all.map((rule) => ({ ...rule, fired: 0, won: 0 }));
  for (const order of orders) {
    for (const kind of ["fired", "won"] as const) {
      for (const index of order[kind]) {
        const rule = tallies[index];
        if (rule) rule[kind]++;
      }
    }
  }
  const row = ({ key, name, about, enabled, fired, won }: (typeof tallies)[number]) => [
    set(filterButton(fired > 0 ? "rule" : "rule.quiet", { kind: "fired", value: key, label: `${name} fired` }, name), {
      title: about || undefined,
    }),
    enabled ? number(fired) : "off",
    enabled &&
      set(filterButton("rule", { kind: "won", value: key, label: `${name} won` }, number(won)), {
        "aria-label": `${name} won for ${counted(won, "order")}`,
      }),
  ];
  const own = tallies.filter(({ builtIn }) => !builtIn);
  const builtIn = tallies.filter((rule) => rule.builtIn).sort((a, b) => Number(b.fired > 0) - Number(a.fired > 0));
  const [ownShown, moreOwn] = folded("rules", own, 100);
  const [builtInShown, moreBuiltIn] = folded("built-in rules", builtIn, builtIn.filter(({ fired }) => fired).length);
  return [
    section(
      "Your rules",
      false,
      own.length > 0 ? table("rules", HEADINGS, ownShown.map(row)) : h("p.quiet", "Only the built-in rules were used."),
      moreOwn,
    ),
    section("Built-in rules", false, table("rules", HEADINGS, builtInShown.map(row)), moreBuiltIn),
  ];
}
