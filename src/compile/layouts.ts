// A file has one layout, and Endicia's guide gives other layouts for labels with a customs form (page 12).
// A file that names none is printed with the one that DAZzle used last (page 15).
import { isCustomsForm, LAYOUT_WARNINGS, type LabelOptions } from "../dazzle/label.js";
import type { RuleSet } from "../rules/rule-set.js";
import { type Problem, warning } from "../values/problem.js";

const FIELD = "DAZzle.Layout";

const MIXED = warning(
  LAYOUT_WARNINGS.mixed,
  "one batch has labels with and without a customs form, and DAZzle prints a file with one layout",
  { field: FIELD, help: "let a Shipment sort the packages" },
);

interface Labelled {
  readonly id: string;
  readonly options: LabelOptions | undefined;
}

/** The warnings about a run's files, each said once. `used` has the options that any label has, or may have had before. */
export function layoutWarnings(
  files: readonly (readonly Labelled[])[],
  used: ReadonlySet<string>,
  rules: RuleSet | undefined,
): Problem[] {
  const problems = [...missingLayouts(files.flat(), used), ...(files.some(isMixed) ? [MIXED] : [])];
  return problems.filter(({ code }) => !rules?.disabledWarnings.has(code));
}

function missingLayouts(orders: readonly Labelled[], used: ReadonlySet<string>): Problem[] {
  const [withForm, without]: [string[], string[]] = [[], []];
  const othersHaveOne = used.has(FIELD);
  for (const { id, options } of orders) {
    if (!options || options[FIELD] || options["DAZzle.Start"] === "DAZ") continue;
    if (isCustomsForm(options.CustomsFormType)) withForm.push(id);
    else if (othersHaveOne) without.push(id);
  }
  const problems: Problem[] = [];
  if (withForm.length > 0) {
    const message = `no layout is named for ${labels(withForm)} with a customs form (${some(withForm)}), so DAZzle would use its last one, which may have no form`;
    const help = `give them a ${FIELD}: Endicia suggests "International Label - Large.lyt" abroad, and "APO and US Territory Label - Large.lyt" for the others. The Mac needs none`;
    problems.push(warning(LAYOUT_WARNINGS.customs, message, { field: FIELD, help }));
  }
  if (without.length > 0) {
    const message = `no layout is named for ${labels(without)} (${some(without)}), so DAZzle would keep the one that other labels name`;
    const help = `give every label a default ${FIELD}, such as "Priority Mail Shipping Label.lyt"`;
    problems.push(warning(LAYOUT_WARNINGS.carryOver, message, { field: FIELD, help }));
  }
  return problems;
}

/** Only a program's own `Batch` can have both kinds of label. */
function isMixed(file: readonly Labelled[]): boolean {
  const hasForm = ({ options }: Labelled) => isCustomsForm(options?.CustomsFormType);
  return file[0]?.options?.["DAZzle.Start"] !== "DAZ" && file.some(hasForm) && !file.every(hasForm);
}

const labels = ({ length }: readonly string[]) => (length === 1 ? "1 label" : `${length} labels`);
const some = (ids: readonly string[]) => ids.slice(0, 3).join(", ") + (ids.length > 3 ? ", ..." : "");
