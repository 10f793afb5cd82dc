import { settable } from "../compile/carry-over.js";
import type { Decision } from "../compile/decision.js";
import type { Label } from "../dazzle/label.js";
import { Statement, unclearable } from "../dazzle/statement.js";
import type { RuleSet } from "../rules/rule-set.js";
import { error, Fault, InputError } from "../values/problem.js";
import { Decided } from "./by-rules.js";
import { type Draft, draftLabel } from "./draft.js";
import { type Gathered, gather } from "./gather.js";
import { defaultTarget, type ResolvedTarget, resolveTarget } from "./resolved-target.js";

/** A package that is ready for a batch. */
export interface PreparedPackage extends Draft {
  readonly things: readonly unknown[];
  readonly objects: readonly object[];
  readonly decision: Decision | undefined;
}

/** What a shipment's batches share, since DAZzle carries values from file to file. A lone batch has its own. */
export class BatchGroup {
  readonly #shared: Gathered;
  /** The label of a package with no options of its own. */
  readonly base: Label;
  /** How many batches a shipment has in this group. */
  batchCount = 0;
  #target: ResolvedTarget;
  #targetChosen: boolean;
  readonly #used = new Set<string>();
  readonly #ruleSets = new Set<RuleSet>();
  readonly #placed: { readonly label: Label; readonly where: string }[] = [];
  #statement: Statement | undefined;

  constructor(forEveryPackage: readonly unknown[]) {
    this.#shared = gather(forEveryPackage);
    const [given, ...others] = new Set(this.#shared.targets);
    if (others.length > 0) throw targetError(`there are two targets: ${given} and ${others[0]}`, "give one");
    this.#targetChosen = given !== undefined;
    this.#target = given ? resolveTarget(given) : defaultTarget();
    const draft = draftLabel([], this.#shared.parts, this.#target, false);
    [this.base, this.#target] = [draft.label, draft.target];
  }

  get target(): ResolvedTarget {
    return this.#target;
  }

  /** Throws for a bad package, and changes nothing. */
  prepare(things: readonly unknown[]): PreparedPackage {
    const { parts, objects, targets } = gather(things);
    if (targets.length > 0) throw targetError("a package has a Target", "give it to `new Batch` or `new Shipment`");
    const decision = parts.find((part) => part instanceof Decided)?.decision;
    const target = decision && !this.#targetChosen ? decision.rules : this.#target;
    const [wanted, version] = [decision?.rules.vocabulary.version, target.vocabulary.version];
    if (wanted !== undefined && wanted !== version) {
      const message = `the rules decide for DAZzle ${wanted}, and the batch is for ${version}`;
      throw targetError(message, "give Target(rules) to `new Batch` or `new Shipment`");
    }
    const draft = draftLabel(parts, this.#shared.parts, target);
    return { ...draft, things, objects: [...new Set([...objects, ...this.#shared.objects])], decision };
  }

  /** Notes a package that was added. `where` names it in messages. */
  accept({ label, target, decision }: PreparedPackage, where: string): void {
    this.#target = target;
    this.#targetChosen = true;
    for (const name of label.keys()) this.#used.add(name);
    if (decision) this.#ruleSets.add(decision.rules);
    this.#placed.push({ label, where });
    this.#statement = undefined;
  }

  /** The options that every package has to state. Throws if one would get another's value, which cannot be cleared. */
  statement(): Statement {
    this.#statement ??= this.#makeStatement();
    return this.#statement;
  }

  #makeStatement(): Statement {
    const { vocabulary } = this.#target;
    // Verifying an address prints nothing, so it can do without a class or a weight.
    const printed = this.#placed.filter(({ label }) => label.get("DAZzle.Start") !== "DAZ");
    const problems = unclearable(this.#used, vocabulary).flatMap((name) => {
      const [first, ...more] = printed.filter(({ label }) => !label.has(name));
      if (!first) return [];
      const field = name === "ReturnAddress1" ? "ReturnAddress" : name;
      const who = more.length > 0 ? `${first.where} and ${more.length} more have` : `${first.where} has`;
      const other = this.#placed.find(({ label }) => label.has(name))?.where;
      const help = `give every package one, for instance with asDefault(${field}(…)) in \`new Batch\` or \`new Shipment\``;
      const message = `${who} no ${field}, and DAZzle could use that of ${other}`;
      return error("dazzle/carry-over", message, { field, help });
    });
    if (problems.length > 0) throw new InputError(...problems);
    const earlier = [...this.#ruleSets].flatMap(settable).filter((name) => !(vocabulary.find(name) instanceof Fault));
    return new Statement(vocabulary, [...this.#used, ...earlier]);
  }
}

function targetError(message: string, help: string): InputError {
  return new InputError(error("builder/target", message, { help }));
}
