import { isTooLargeFor } from "../dazzle/packaging.js";
import { givesOwnMeasure, hasOwnSide } from "../rules/own-measures.js";
import type { Candidate } from "../rules/run/candidates.js";
import { error, type Problem, warning } from "../values/problem.js";
import type { Decision } from "./decision.js";

export const SIDES = ["Length", "Width", "Depth"];

/** The built-in checks hold a card, letter or flat of these classes to its exact limits. */
const FIRST_CLASS = ["FIRST", "INTLFIRST"];

/** Tells where a `default` describes another parcel than the one that the order measured. */
export function compareOwnSize(decision: Decision): void {
  const { order, precedence } = decision;
  if (!hasOwnSide(order)) return;
  const sides = SIDES.flatMap((name) => precedence.winners.get(name) ?? []).filter(isGiven);
  const own = sides.filter(({ rule }) => givesOwnMeasure(rule, order));
  if (own.length === 0) return;
  const borrowed = sides.filter((side) => !own.includes(side) && side.rule?.type === "default");
  if (borrowed.length > 0 && beatsDefaultBox(own, precedence.beaten)) {
    decision.note(mixedSize(own.map(inWords), borrowed.map(fromRule)));
  }
  const problem = outgrownPackaging(own, decision);
  if (problem) decision.note(problem);
}

const isGiven = ({ setting }: Candidate) => Number(setting?.value) > 0;
const inWords = ({ name, setting }: Candidate) => `${name} ${setting?.value}`;
const fromRule = (side: Candidate) => `${inWords(side)} of rule "${side.rule?.name}"`;

/** A default for only the sides that orders lack, such as the depth of a mailer, is meant to complete them. */
function beatsDefaultBox(own: readonly Candidate[], beaten: readonly Candidate[]): boolean {
  return beaten.some(
    ({ name, rule }) =>
      own.some((side) => side.name === name) &&
      rule?.params.some((param) => param.name === name && param.refs[0]?.key !== name.toLowerCase()),
  );
}

export function mixedSize(own: readonly string[], borrowed: readonly string[]): Problem {
  const message = `the order gives only ${own.join(" and ")}, so its size is completed from a default box: ${borrowed.join(", ")}`;
  return warning("order/partial-size", message, { help: "give the order all of `length`, `width` and `depth`" });
}

function outgrownPackaging(own: readonly Candidate[], { precedence }: Decision): Problem | undefined {
  const { rule, setting } = precedence.winners.get("PackageType") ?? {};
  const sides = own.map((side) => Number(side.setting?.value));
  if (rule?.type !== "default" || !setting || !isTooLargeFor(setting.value, sides)) return undefined;
  if (FIRST_CLASS.includes(precedence.label.get("MailClass") ?? "") && !setting.value.includes("RATE"))
    return undefined;
  const message = `the order measures ${sides.join(" x ")} in, which is too large for ${setting.value}, the default of rule "${rule.name}"`;
  const help =
    "give such orders the PackageType RECTPARCEL; if the order's size is not the parcel's, use a \"set\" rule";
  return error("order/too-large-for-packaging", message, { field: "PackageType", help });
}
