import type { BatchRow } from "../../data.js";
import { h, set } from "../dom.js";
import { modeMark } from "../marks.js";
import type { Run } from "../run.js";
import { counted, number } from "../wording.js";
import { filterButton, folded, section } from "./controls.js";

export function batches({ batches: all }: Run): HTMLElement {
  if (all.length === 0)
    return section("Batches", false, h("p.quiet", "No order is ready, so there is nothing to print."));
  const [shown, more] = folded("batches", all, 8);
  const cards = shown.map((batch) => card(batch, all));
  return section("Batches", all.length > 1 ? "and what keeps them apart" : "all fit one file", cards, more);
}

const lastPart = (path: string) => path.replace(/.*[\\/]/, "");

function card({ file, test, packages, apart, part }: BatchRow, all: readonly BatchRow[]): HTMLElement {
  const traits = apart.map(([name, value], index) => {
    // A layout goes by its file's name, unless only the folder tells it from another.
    const hasSameFileName = ({ apart: other }: BatchRow) => {
      const path = other[index]?.[1];
      return path && value && path !== value && lastPart(path) === lastPart(value);
    };
    const text = value && name === "DAZzle.Layout" && !all.some(hasSameFileName) ? lastPart(value) : value;
    const shown = text
      ? set(h("span", text), { title: value ?? undefined })
      : h("i", text === null ? "not set" : "blank");
    return h("span.trait", h("span", name.replace(/^(DAZzle|label)\./, "")), " ", shown, " ");
  });
  return filterButton(
    "batch",
    { kind: "batch", value: file, label: file },
    h("span.top", h("b", file), " ", h("span", counted(packages, "label")), " ", modeMark(test)),
    " ",
    traits,
    part &&
      h(
        "span.trait",
        h("span", "Part"),
        " ",
        h("span", `${number(part.number)} of ${number(part.of)}; a file takes ${number(part.limit)}`),
      ),
  );
}
