import { existsSync, writeFileSync } from "node:fs";
import type { Command } from "commander";
import { compile } from "../../compile/compile.js";
import { productsCsv } from "../../compile/missing-weights.js";
import { writeBatches } from "../../compile/write-folder.js";
import { fileProblem } from "../../values/files.js";
import { error, formatProblem, InputError } from "../../values/problem.js";
import { type OrderFlags, withOrders, withRules } from "../flags.js";
import { compileOptions, ordersFrom, rulesFrom } from "../inputs.js";
import { noRulesYet } from "../next-steps.js";
import { countOutcomes, describeProblems, describeResult } from "../summary.js";
import { count, NEEDS_A_PERSON, print, printJson, tell } from "../terminal.js";

interface CompileFlags extends OrderFlags {
  readonly out: string;
  readonly missingWeights?: string;
}

export function addCompileCommand(program: Command): void {
  withOrders(withRules(program.command("compile")), "write batches that buy real postage; without it they are tests")
    .description("write DAZzle XML for orders, and a manifest")
    .option("-o, --out <folder>", "where to write", "out")
    .option("--missing-weights <file>", "write the products that lack a weight to a new CSV file, to fill in")
    .action(runCompile);
}

async function runCompile(paths: readonly string[], flags: CompileFlags): Promise<void> {
  const rules = await rulesFrom(flags);
  const result = await compile(ordersFrom(paths, rules, flags), rules, compileOptions(flags));
  const { missingWeights, problems } = result;
  const table = missingWeights.length > 0 ? flags.missingWeights : undefined;
  if (table !== undefined && existsSync(table)) {
    const help = 'give --missing-weights another name; "products" in the rule file takes a list of tables';
    throw new InputError(error("file-in-the-way", "this file is there already", { location: { file: table }, help }));
  }
  await writeBatches(result, flags.out);
  const counts = countOutcomes(result.orders);
  if (counts.held > 0) process.exitCode = NEEDS_A_PERSON;
  if (flags.json) printJson({ ...result.manifest, counts, problems, missingWeights });
  else {
    for (const block of [...describeProblems(result, rules), ...problems.map(formatProblem)]) tell(`${block}\n`);
    print(describeResult(result, flags.out));
  }
  if (table !== undefined) writeTable(table, productsCsv(missingWeights), missingWeights.length);
  if (rules.files.length === 0 && counts.held > 0 && !flags.json) tell(`\n${noRulesYet(paths)}`);
}

function writeTable(file: string, text: string, products: number): void {
  try {
    writeFileSync(file, text, { flag: "wx" });
    tell(`Wrote ${count(products, "product")} to ${file}.`);
  } catch (thrown) {
    // The batches are written by now, so this failure is reported without exit code 2.
    tell(formatProblem(fileProblem(thrown, file, "write the products")));
  }
}
