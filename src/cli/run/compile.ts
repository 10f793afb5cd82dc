import { compile } from "../../compile/compile.js";
import { writeBatches } from "../../compile/write-folder.js";
import type { OrderFlags } from "../flags.js";
import { compileOptions, ordersFrom, rulesFrom } from "../inputs.js";
import { countOutcomes, describeProblems, describeResult } from "../summary.js";
import { NEEDS_A_PERSON, print, printJson, tell } from "../terminal.js";

export async function runCompile(
  paths: readonly string[],
  flags: OrderFlags & { readonly out: string },
): Promise<void> {
  const rules = await rulesFrom(flags);
  const result = await compile(await ordersFrom(paths, rules, flags), rules, compileOptions(flags));
  await writeBatches(result, flags.out);
  const counts = countOutcomes(result.orders);
  if (counts.held > 0) process.exitCode = NEEDS_A_PERSON;
  if (flags.json) return printJson({ ...result.manifest, counts, problems: result.problems });
  for (const block of describeProblems(result)) tell(`${block}\n`);
  print(describeResult(result, flags.out));
}
