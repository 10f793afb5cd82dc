import { pathToFileURL } from "node:url";
import { type Command, InvalidArgumentError, Option } from "commander";
import { pageHtml } from "../../../preview/html.js";
import { writePage } from "../../../preview/write-page.js";
import { needsAttention } from "../../../status/status.js";
import { formatProblem } from "../../../values/problem.js";
import { withOrders, withRules } from "../../flags.js";
import { NEEDS_A_PERSON, print, printJson, tell } from "../../terminal.js";
import { describeRun, type PreviewFlags, readPageData, reportOf } from "./run.js";
import { watchPreview } from "./watch.js";

export function addPreviewCommand(program: Command): void {
  withOrders(withRules(program.command("preview")), "show the run as live; a preview itself never buys postage")
    .description("show orders, labels, batches and rules on a page, before anything prints")
    .addOption(new Option("-o, --out <file>", "the page to write").default("dazzle-preview.html").conflicts("watch"))
    .option("--results <outputs...>", "XML files that DAZzle wrote for these orders; a live run's need --live")
    .option("--watch", "serve the page on this computer, and refresh it whenever a file is saved")
    .addOption(
      new Option("--port <number>", "the port of --watch; 0 takes any free one")
        .default(4646)
        .argParser(parsePort)
        .implies({ watch: true }),
    )
    .action((orders, flags) => (flags.watch ? watchPreview(orders, flags) : runPreview(orders, flags)));
}

async function runPreview(paths: readonly string[], flags: PreviewFlags): Promise<void> {
  const data = await readPageData(paths, flags);
  await writePage(flags.out, pageHtml({ payload: data.payload }));
  const report = reportOf(data);
  if (report.counts.held > 0 || data.statuses.some(needsAttention)) process.exitCode = NEEDS_A_PERSON;
  if (flags.json) return printJson({ file: flags.out, ...report });
  for (const problem of report.problems) tell(`${formatProblem(problem)}\n`);
  print(`${describeRun(data)}\nWrote ${flags.out}. Open it in a browser: ${pathToFileURL(flags.out)}`);
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("Give a number from 0 to 65535.");
}
