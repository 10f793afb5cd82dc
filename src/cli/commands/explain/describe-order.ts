import type { OptionExplanation } from "../../../authoring/explain/decision.js";
import type { DiscountExplanation } from "../../../authoring/explain/discounts.js";
import type { OrderExplanation } from "../../../authoring/explain/order.js";
import type { RuleRef } from "../../../authoring/rule-ref.js";
import { formatLocation, type Problem } from "../../../values/problem.js";
import { ruleLocation } from "../../rule-location.js";
import { count, table } from "../../terminal.js";

const VALUE_WIDTH = 36;
const CUSTOMS_LINE = /^Customs\D+(\d+)$/;
const SIZE = ["Length", "Width", "Depth"];
const SIGNATURE = ["CustomsSigner", "CustomsCertify"];
const LIST_LINE = /^(ToAddress|ReturnAddress)\d$/;

/** One order on one screen. With `all`, every option has a row of its own, and no value is cut. */
export function describeOrder(explained: OrderExplanation, all: boolean): string {
  const { order, outcome, location, repeats, options, batch, problems } = explained;
  const lines = [`Order ${order}${location ? ` (${formatLocation(location)})` : ""}: ${outcome}`];
  if (repeats > 0) lines.push(`Held for having the same id: ${count(repeats, "later order")}`);
  lines.push(...problems.map(describeProblem));

  const rows = (all ? options : folded(options)).flatMap(rowsOf);
  const fitted = rows.map(([name = "", value = "", ...rest]) => [name, all ? value : cut(value), ...rest]);
  if (rows.length > 0) lines.push(table(fitted, "  "));
  lines.push(...(explained.discounts ?? []).map(describeDiscount));
  if (batch) {
    const shares = Object.entries(batch.shares).map(
      ([name, value]) => `${name} ${all ? value : cut(value) || "(none)"}`,
    );
    lines.push(`Batch ${batch.file}, package ${batch.package} of ${batch.of}, with the labels that share`);
    lines.push(`  ${shares.join(", ")}`);
  }
  if (!all && rows.length > 0)
    lines.push("--all shows each option in full; --rule NAME, why a rule did or did not fire.");
  return lines.join("\n");
}

export function describeProblem({ severity, code, message, help }: Problem): string {
  return `${severity} ${code}: ${message}${help ? `\n  help: ${help}` : ""}`;
}

function describeDiscount(line: DiscountExplanation): string {
  const steps = [
    `$${line.full} for ${line.ordered}`,
    Number(line.lineDiscount) > 0 && `less its discount of $${line.lineDiscount}`,
    Number(line.share) > 0 && `less $${line.share} of the order's discount`,
    line.quantity !== line.ordered && `for the ${line.quantity} in this parcel`,
    line.isFree && "which leaves nothing, so its list price counts",
  ];
  return `Value of ${line.item}: $${line.value} (${steps.filter(Boolean).join(", ")})`;
}

function rowsOf({ name, value, rule, beat, added }: OptionExplanation): string[][] {
  const by = (ref: RuleRef | null) => (ref ? [ref.name, ruleLocation(ref)] : ["(worked out)"]);
  const written = (text: string | null) => (text === null ? "(undecided)" : text || "(blank)");
  return [
    [name, written(value), ...by(rule)],
    ...added.map((addition) => ["  with", `+${addition.amount}`.replace("+-", "-"), ...by(addition.rule)]),
    ...beat.map((other) => [
      value === null ? "  against" : other.value === value ? "  as does" : "  beat",
      written(other.value),
      ...by(other.rule),
    ]),
  ];
}

/** Puts related options on one row: the lines of an address, the customs lines, and a built-in rule's uncontested options. */
function folded(options: readonly OptionExplanation[]): OptionExplanation[] {
  const groups = new Map<string, OptionExplanation[]>();
  for (const option of options) {
    // Every test batch has it, and the batch's own line says so.
    if (option.name === "DAZzle.Prompt" && !option.rule && option.beat.length === 0) continue;
    const key = groupOf(option);
    groups.set(key, [...(groups.get(key) ?? []), option]);
  }
  return [...groups].flatMap(([key, members]) => {
    const [first] = members;
    if (!first || members.length === 1) return members;
    if (key === "customs lines") {
      const descriptions = members.filter(({ name }) => name.startsWith("CustomsDescription"));
      return { ...first, name: count(descriptions.length, "customs line"), value: joined(descriptions) };
    }
    if (key.startsWith("size "))
      return { ...first, name: members.map(({ name }) => name).join(", "), value: joined(members) };
    const list = members.every(({ name }) => LIST_LINE.test(name));
    const others = members.flatMap(({ beat }) => beat);
    const beat = [...new Set(others.map(({ rule }) => rule))].map((rule) => ({
      rule,
      value: joined(others.filter((other) => other.rule === rule)),
    }));
    const name = list ? first.name.slice(0, -1) : `${first.name} +${members.length - 1}`;
    return { ...first, name, value: joined(members), beat };
  });
}

function groupOf({ name, value, rule, beat, added }: OptionExplanation): string {
  const plain = value !== null && beat.length === 0 && added.length === 0;
  if (plain && !rule && CUSTOMS_LINE.test(name)) return "customs lines";
  if (plain && SIZE.includes(name)) return `size ${rule?.name}`;
  if (plain && SIGNATURE.includes(name)) return `signature ${rule?.name}`;
  if (plain && rule?.builtIn) return `built-in ${rule.name}`;
  return value !== null && LIST_LINE.test(name) ? `${name.slice(0, -1)} ${rule?.name}` : name;
}

function joined(parts: readonly { readonly value: string | null }[]): string {
  return parts.flatMap(({ value }) => value || []).join(", ");
}

/** Shortens a value. A path keeps its end, and anything else its start. */
function cut(value: string): string {
  if (value.length <= VALUE_WIDTH) return value;
  return /[\\/].*\.\w+$/.test(value) ? `...${value.slice(3 - VALUE_WIDTH)}` : `${value.slice(0, VALUE_WIDTH - 3)}...`;
}
