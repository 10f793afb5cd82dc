import type { Table } from "../files/index.js";
import { pathsOf } from "../orders/fields/spec.js";
import type { RuleSet } from "../rules/rule-set.js";
import { error, InputError, type Problem, quote, warning } from "../values/problem.js";

/** A shop that maps an export by itself may not know that cancelled and unpaid orders are then its own to catch. */
export function notApplied(file: string, source: string): Problem {
  const message = `the file looks like a ${source} export, but is read by your \`fields\` alone, so some refunded, shipped and unpaid orders may not be caught`;
  return warning("source/not-applied", message, {
    location: { file },
    help: `add "source": "${source}" to the rule file to have that done, or "source": "none" to say that it is meant`,
  });
}

/** `init` of 0.1.0 wrote this source for the exports of systems that had none yet. */
export function readAsSpreadsheet(file: string, source: string): Problem {
  const message = `the file looks like a ${source} export, but the rule file has it read as a plain spreadsheet`;
  return warning("source/not-applied", message, {
    location: { file },
    help: `change "source" to "${source}", and remove the \`fields\` that init guessed; or give --source spreadsheet to say that it is meant`,
  });
}

export function headerList({ headers }: Table): string {
  return headers.slice(0, 20).map(quote).join(", ") + (headers.length > 20 ? ` and ${headers.length - 20} more` : "");
}

/** A table that lacks the column of a fact without which it has no orders. */
export function noColumn(table: Table, rules: RuleSet, fact: string, what: string): InputError {
  const paths = pathsOf(rules.reader.mapping.order.find(({ name }) => name === fact)?.spec);
  const message = `the file has no orders: no column holds ${what}; looked for ${paths.slice(0, 8).map(quote).join(", ")}`;
  const as = rules.source === undefined ? "" : ` (read as ${rules.source})`;
  return new InputError(
    error("no-orders", message + as, {
      location: { file: table.name, line: table.headerRow },
      help: `its columns are ${headerList(table)}; rename one, or say in the rule file which it is: "fields": { "${fact}": "…" }. A table that holds no orders goes under \`products\` or \`joins\``,
    }),
  );
}

export function noRows({ name, headerRow }: Table): InputError {
  return new InputError(
    error("no-orders", "the file has no orders: there is a header, and no row below it", {
      location: { file: name, line: headerRow },
      help: "check that the export covers some orders",
    }),
  );
}
