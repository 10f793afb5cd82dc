import { addImpliedOptions } from "../compile/implied-options.js";
import { mixedSize, SIDES } from "../compile/own-size.js";
import { closeCustoms, countLines } from "../dazzle/customs.js";
import type { Label } from "../dazzle/label.js";
import { inFolder } from "../dazzle/paths.js";
import type { Vocabulary } from "../dazzle/vocabulary.js";
import { error, Fault, InputError, type Problem, warning } from "../values/problem.js";
import { Decided } from "./by-rules.js";
import { type Candidate, itemCandidates, optionCandidates, RANK, ruleCandidates } from "./candidates.js";
import { CustomsItem } from "./customs-item.js";
import { OptionConflict } from "./errors.js";
import type { Part } from "./gather.js";
import { type ResolvedTarget, withTag } from "./resolved-target.js";

/** A label that is in no batch yet. Making one changes nothing, so a bad package leaves no trace. */
export interface Draft {
  /** In the order given. */
  readonly label: Label;
  /** What `bare` writes: `label` without the blank lines and the implied options that we filled in. */
  readonly bare: Label;
  readonly problems: readonly Problem[];
  /** Extended by any new tag that the package used. */
  readonly target: ResolvedTarget;
}

/** Merges a package's own options with those for every package. With `isPackage`, it also completes the label. */
export function draftLabel(
  own: readonly Part[],
  shared: readonly Part[],
  start: ResolvedTarget,
  isPackage = true,
): Draft {
  let [target, lines] = [start, 0];
  const candidates: Candidate[] = [];
  const problems: Problem[] = [];
  for (const [index, part] of [...own, ...shared].entries()) {
    if (part instanceof CustomsItem) candidates.push(...itemCandidates(part, ++lines, target.vocabulary));
    else if (part instanceof Decided) {
      candidates.push(...ruleCandidates(part, target.vocabulary));
      problems.push(...part.decision.problems);
    } else {
      if (part.open && target.vocabulary.find(part.name) instanceof Fault) target = withTag(target, part);
      candidates.push(...optionCandidates(part, index >= own.length, target.vocabulary));
    }
  }

  const winners = pickWinners(candidates);
  const label = new Map<string, string>();
  const padding: string[] = [];
  for (const [name, { setting, role, from }] of winners) {
    if (role !== "replaced") label.set(name, setting.value);
    if (role === "padding") padding.push(name);
    for (const { code, message } of setting.changes ?? []) {
      problems.push(warning(code, `${from} ${message}`, { field: name, help: "check that it still reads well" }));
    }
  }
  problems.push(...mixedSizes(candidates, winners));
  if (isPackage) completeLabel(label, winners, target.vocabulary);
  const { layoutFolder, resultsFolder } = target.folders;
  for (const [name, folder] of Object.entries({ "DAZzle.Layout": layoutFolder, "DAZzle.OutputFile": resultsFolder })) {
    const file = label.get(name);
    if (file) label.set(name, inFolder(folder, file));
  }
  if (label.get("DAZzle.Prompt") === "YES" && label.get("DAZzle.Test") !== "NO") {
    const message = "DAZzle.Prompt is written as NO in a test batch, where YES would have DAZzle buy real postage";
    const help = "give it together with not(DAZzle.Test)";
    problems.push(warning("dazzle/test-prompt", message, { field: "DAZzle.Prompt", help }));
  }
  const bare = new Map([...label].filter(([name]) => !padding.includes(name)));
  const overruled = isPackage && addImpliedOptions(label, target.vocabulary);
  if (overruled && !problems.some(({ code }) => code === overruled.code)) problems.push(overruled);
  return { label, bare, problems, target };
}

/** The winning candidate for each option, in the order in which the winners were given. */
function pickWinners(candidates: readonly Candidate[]): Map<string, Candidate> {
  const best = new Map<string, number>();
  for (const { setting, rank } of candidates) {
    best.set(setting.option.name, Math.min(rank, best.get(setting.option.name) ?? rank));
  }
  const winners = new Map<string, Candidate>();
  for (const candidate of candidates) {
    const { option, value } = candidate.setting;
    if (candidate.rank !== best.get(option.name)) continue;
    const first = winners.get(option.name);
    if (!first) winners.set(option.name, candidate);
    else if (first.setting.value !== value) {
      const message = `${option.name} has two values: ${first.from} and ${candidate.from}`;
      const help =
        candidate.rank === RANK.explicit ? "drop one, or wrap it in asDefault()" : "drop one of the defaults";
      throw new OptionConflict(error("builder/conflict", message, { field: option.name, help }));
    }
  }
  return winners;
}

/** Warns where a default box that was given in code completes a size that an order gave in part. */
function mixedSizes(candidates: readonly Candidate[], winners: ReadonlyMap<string, Candidate>): Problem[] {
  const inCode = ({ rank }: Candidate) => rank === RANK.ownDefault || rank === RANK.sharedDefault;
  const sides = SIDES.flatMap((name) => winners.get(name) ?? []);
  const own = sides.filter(({ rank }) => rank === RANK.ownMeasure).map(({ setting }) => setting);
  const borrowed = sides.filter(inCode).map(({ from }) => from);
  if (own.length === 0 || borrowed.length === 0) return [];
  const isBox = candidates.some((one) => inCode(one) && own.some(({ option }) => option === one.setting.option));
  const given = own.map(({ option, value }) => `${option.name} ${value}`);
  return isBox ? [mixedSize(given, borrowed)] : [];
}

/** Checks the return address, and adds up the customs form. */
function completeLabel(
  label: Map<string, string>,
  winners: ReadonlyMap<string, Candidate>,
  vocabulary: Vocabulary,
): void {
  if (!label.has("ReturnAddress1") && [...label].some(([name, value]) => value && /^ReturnAddress\d/.test(name))) {
    const details = { field: "ReturnAddress1", help: "give all its lines to ReturnAddress(…)" };
    throw new InputError(error("dazzle/missing-option", "the return address lacks its first line", details));
  }
  if (countLines(label) === 0) return;
  const settings = { get: (name: string) => winners.get(name)?.setting };
  const close = (subject: Map<string, string>) =>
    closeCustoms(subject, settings, winners.get("Value")?.rank !== RANK.explicit, vocabulary);
  const problems = close(label);
  if (problems.length === 0) return;
  // Totals are added up only on a complete form, and their problems should be reported together with the others.
  const totals = close(new Map(label).set("CustomsFormType", "CP72").set("ContentsType", "Other"));
  throw new OptionConflict(...new Map([...totals, ...problems].map((found) => [found.message, found])).values());
}
