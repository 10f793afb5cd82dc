import type { Command } from "commander";
import { type InitResult, initRules } from "../../authoring/init/init-rules.js";
import { formatProblem } from "../../values/problem.js";
import { type JsonFlag, withJson } from "../flags.js";
import { commandLine, count, NEEDS_A_PERSON, print, printJson, table, tell } from "../terminal.js";

export function addInitCommand(program: Command): void {
  withJson(program.command("init"))
    .description("write a first rule file and a products table; nothing is overwritten")
    .argument("[orders...]", "an export to fit them to")
    .option("--source <name>", "the order system that it is from, if it is not to be recognised")
    .action(runInit);
}

async function runInit(paths: readonly string[], flags: JsonFlag & { readonly source?: string }): Promise<void> {
  const result = await initRules(paths, { source: flags.source });
  if (result.problems.length > 0) process.exitCode = NEEDS_A_PERSON;
  if (flags.json) return printJson(result);
  print(describeInit(result, paths));
  for (const problem of result.problems) tell(formatProblem(problem));
}

function describeInit(result: InitResult, paths: readonly string[]): string {
  const { rulesFile, productsFile, productsKept, ignoreFile, source, fields, orders, products, unweighed } = result;
  const lines = orders > 0 ? [`Read ${count(orders, "order")}${source === null ? "" : ` as ${source}`}.`] : [];
  lines.push(
    productsKept
      ? `Wrote ${rulesFile}. It uses the ${productsFile} that was here.`
      : `Wrote ${rulesFile}, and ${productsFile} with ${count(products, "product")}.`,
    `${ignoreFile === null ? "Have your .gitignore list" : `Wrote ${ignoreFile} for`} out/ and dazzle-preview.html, which will hold buyers' addresses.`,
  );
  const guesses = Object.entries(fields).map(([name, spec]) => [name, JSON.stringify(spec)]);
  if (guesses.length > 0) lines.push("These `fields` are guesses; check them:", table(guesses, "  "));
  const files = paths.length > 0 ? paths : ["ORDERS"];
  const steps = [
    `Put your return address into ${rulesFile}. Until then, live orders are held.`,
    ...(unweighed > 0
      ? [
          `Fill in the weights in ${productsFile}, such as 9 oz. Orders are held for ${count(unweighed, "product")} with none.`,
        ]
      : []),
    commandLine("test"),
    commandLine("compile", ...files),
    commandLine("preview", ...files),
    commandLine("print", ...files, "--simulator"),
  ];
  return [...lines, "Next:", ...steps.map((step, index) => `  ${index + 1}. ${step}`)].join("\n");
}
