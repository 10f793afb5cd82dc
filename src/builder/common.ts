import { settable } from "../compile/compile.js";
import type { Decision } from "../compile/decision.js";
import type { Label } from "../dazzle/label.js";
import { Statement, unclearable } from "../dazzle/statement.js";
import type { RuleSet } from "../rules/rule-set.js";
import { error, Fault, InputError } from "../values/problem.js";
import { Decided } from "./by-rules.js";
import { type Dialect, dialectOf, latestDialect } from "./dialect.js";
import { type Draft, draftLabel } from "./draft.js";
import { type Gathered, gather } from "./gather.js";

/** A package that is ready for a batch. */
export interface Prepared extends Draft {
  readonly things: readonly unknown[];
  readonly objects: readonly object[];
  readonly decision: Decision | undefined;
}

/** What the batches of one shipment have in common. DAZzle carries values from file to file, so they are one run. */
export class Common {
  readonly #shared: Gathered;
  /** The label of a package with no options of its own. */
  readonly base: Label;
  #dialect: Dialect;
  #targetChosen: boolean;
  readonly #used = new Set<string>();
  readonly #ruleSets = new Set<RuleSet>();
  readonly #placed: { readonly label: Label; readonly where: string }[] = [];
  #statement: Statement | undefined;

  constructor(forEveryPackage: readonly unknown[]) {
    this.#shared = gather(forEveryPackage);
    const [target, ...others] = new Set(this.#shared.targets);
    if (others.length > 0) throw targetError(`there are two targets: ${target} and ${others[0]}`, "give one");
    this.#targetChosen = target !== undefined;
    this.#dialect = target ? dialectOf(target) : latestDialect();
    const draft = draftLabel([], this.#shared.parts, this.#dialect, false);
    [this.base, this.#dialect] = [draft.label, draft.dialect];
  }

  get dialect(): Dialect {
    return this.#dialect;
  }

  /** Throws for a bad package, and changes nothing. */
  prepare(things: readonly unknown[]): Prepared {
    const { parts, objects, targets } = gather(things);
    if (targets.length > 0) throw targetError("a package has a Target", "give it to `new Batch` or `new Shipment`");
    const decision = parts.find((part) => part instanceof Decided)?.decision;
    const dialect = decision && !this.#targetChosen ? decision.rules : this.#dialect;
    const [wanted, version] = [decision?.rules.vocabulary.version, dialect.vocabulary.version];
    if (wanted !== undefined && wanted !== version) {
      const message = `the rules decide for DAZzle ${wanted}, and the batch is for ${version}`;
      throw targetError(message, "give Target(rules) to `new Batch` or `new Shipment`");
    }
    const draft = draftLabel(parts, this.#shared.parts, dialect);
    return { ...draft, things, objects: [...new Set([...objects, ...this.#shared.objects])], decision };
  }

  /** Counts a package in. `where` names it in messages. */
  accept({ label, dialect, decision }: Prepared, where: string): void {
    this.#dialect = dialect;
    this.#targetChosen = true;
    for (const name of label.keys()) this.#used.add(name);
    if (decision) this.#ruleSets.add(decision.rules);
    this.#placed.push({ label, where });
    this.#statement = undefined;
  }

  /** What every package has to say. Throws if one would get a value from another, since nothing can prevent that. */
  statement(): Statement {
    this.#statement ??= this.#evenStatement();
    return this.#statement;
  }

  #evenStatement(): Statement {
    const { vocabulary } = this.#dialect;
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
