import type { OptionRow } from "../../data.js";
import { type Child, h, table } from "../dom.js";

const written = (value: string | null): Child =>
  value ? h("code", value) : h("i", value === null ? "no value" : "blank");

/** Each option with the rule that set it. Those that were contested or added to come first. */
export function optionTable(options: readonly OptionRow[]): HTMLElement {
  const contested = ({ beat, added }: OptionRow) => Number(Boolean(beat ?? added));
  const rows = [...options]
    .sort((a, b) => contested(b) - contested(a))
    .map(({ name, value, rule, beat = [], added = [] }) => [
      name.split(/(?<=\.)/).map((piece) => [piece, h("wbr")]),
      written(value),
      [
        h("p", rule ?? h("i", "worked out")),
        added.map((addition) => h("p.quiet", `“${addition.rule}” added ${addition.amount}`)),
        beat.map((loser) =>
          value !== null && loser.value === value
            ? h("p.quiet", `“${loser.rule}” agrees`)
            : h("p.quiet", value === null ? "against " : "beat ", `“${loser.rule}”: `, written(loser.value)),
        ),
      ],
    ]);
  return table("options", ["Option", "Value", "Set by"], rows);
}
