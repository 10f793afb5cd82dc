import { closeCustoms, countLines } from "../dazzle/customs.js";
import type { Label } from "../dazzle/label.js";
import { inFolder } from "../dazzle/paths.js";
import type { Vocabulary } from "../dazzle/vocabulary.js";
import { error, Fault, InputError, type Problem, warning } from "../values/problem.js";
import { Decided } from "./by-rules.js";
import { CustomsItem } from "./customs-item.js";
import { type Dialect, withTag } from "./dialect.js";
import { OptionConflict } from "./errors.js";
import type { Part } from "./gather.js";
import { itemOffers, type Offer, optionOffers, RANK, ruleOffers } from "./offers.js";

/** A label that is in no batch yet. Making one changes nothing, so a bad package leaves no trace. */
export interface Draft {
  /** In the order given. */
  readonly label: Label;
  /** The blank lines of `label` that nobody gave. */
  readonly spare: readonly string[];
  readonly problems: readonly Problem[];
  /** With any tag that the package brought. */
  readonly dialect: Dialect;
}

/** Settles a package's own options and those for every package. `whole` also adds up the customs form. */
export function draftLabel(own: readonly Part[], shared: readonly Part[], start: Dialect, whole = true): Draft {
  let [dialect, lines] = [start, 0];
  const offers: Offer[] = [];
  const problems: Problem[] = [];
  for (const [index, part] of [...own, ...shared].entries()) {
    if (part instanceof CustomsItem) offers.push(...itemOffers(part, ++lines, dialect.vocabulary));
    else if (part instanceof Decided) {
      offers.push(...ruleOffers(part, dialect.vocabulary));
      problems.push(...part.decision.problems);
    } else {
      if (part.open && dialect.vocabulary.find(part.name) instanceof Fault) dialect = withTag(dialect, part);
      offers.push(...optionOffers(part, index >= own.length, dialect.vocabulary));
    }
  }

  const winners = settle(offers);
  const label = new Map<string, string>();
  const spare: string[] = [];
  for (const [name, { setting, role, from }] of winners) {
    if (role !== "replaced") label.set(name, setting.value);
    if (role === "spare") spare.push(name);
    for (const { code, message } of setting.changes ?? []) {
      problems.push(warning(code, `${from()} ${message}`, { field: name, help: "check that it still reads well" }));
    }
  }
  if (whole) assertWhole(label, winners, dialect.vocabulary);
  const { layoutFolder, resultsFolder } = dialect.folders;
  for (const [name, folder] of Object.entries({ "DAZzle.Layout": layoutFolder, "DAZzle.OutputFile": resultsFolder })) {
    const file = label.get(name);
    if (file) label.set(name, inFolder(folder, file));
  }
  if (label.get("DAZzle.Prompt") === "YES" && label.get("DAZzle.Test") !== "NO") {
    const message = "DAZzle.Prompt is written as NO in a test batch, where YES would have DAZzle buy real postage";
    const help = "give it together with not(DAZzle.Test)";
    problems.push(warning("dazzle/test-prompt", message, { field: "DAZzle.Prompt", help }));
  }
  return { label, spare, problems, dialect };
}

/** The winning offer for each option, in the order in which the winners were given. */
function settle(offers: readonly Offer[]): Map<string, Offer> {
  const best = new Map<string, number>();
  for (const { setting, rank } of offers) {
    best.set(setting.option.name, Math.min(rank, best.get(setting.option.name) ?? rank));
  }
  const winners = new Map<string, Offer>();
  for (const offer of offers) {
    const { option, value } = offer.setting;
    if (offer.rank !== best.get(option.name)) continue;
    const first = winners.get(option.name);
    if (!first) winners.set(option.name, offer);
    else if (first.setting.value !== value) {
      const message = `${option.name} has two values: ${first.from()} and ${offer.from()}`;
      const help = offer.rank === RANK.explicit ? "drop one, or wrap it in asDefault()" : "drop one of the defaults";
      throw new OptionConflict(error("builder/conflict", message, { field: option.name, help }));
    }
  }
  return winners;
}

function assertWhole(label: Map<string, string>, winners: ReadonlyMap<string, Offer>, vocabulary: Vocabulary): void {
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
  // Totals are added up only on a complete form, and their faults should be told in the same go.
  const totals = close(new Map(label).set("CustomsFormType", "CP72").set("ContentsType", "Other"));
  throw new OptionConflict(...new Map([...totals, ...problems].map((found) => [found.message, found])).values());
}
