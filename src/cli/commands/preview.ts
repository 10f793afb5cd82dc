import { type Command, InvalidArgumentError, Option } from "commander";
import { withOrders, withRules } from "../flags.js";

export function addPreviewCommand(program: Command): void {
  withOrders(withRules(program.command("preview")), "show the run as live; a preview itself never buys postage")
    .description("show orders, labels, batches and rules on a page, before anything prints")
    .addOption(new Option("-o, --out <file>", "the page to write").default("dazzle-preview.html").conflicts("watch"))
    .option("--results <outputs...>", "XML files that DAZzle wrote for these orders; a live run's need --live")
    .option("--watch", "serve the page on this computer, and refresh it whenever a file is saved")
    .addOption(
      new Option("--port <number>", "the port of --watch; 0 takes any free one")
        .default(4646)
        .argParser(port)
        .implies({ watch: true }),
    )
    .action(async (orders, flags) =>
      flags.watch
        ? (await import("../run/preview-watch.js")).watchPreview(orders, flags)
        : (await import("../run/preview.js")).runPreview(orders, flags),
    );
}

function port(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("Give a number from 0 to 65535.");
}
