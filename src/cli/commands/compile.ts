import type { Command } from "commander";
import { withOrders, withRules } from "../flags.js";

export function addCompileCommands(program: Command): void {
  withOrders(withRules(program.command("compile")), "write batches that buy real postage; without it they are tests")
    .description("write DAZzle XML for orders, and a manifest")
    .option("-o, --out <folder>", "where to write", "out")
    .option("--missing-weights <file>", "write the products that lack a weight to a new CSV file, to fill in")
    .action(async (orders, flags) => (await import("../run/compile.js")).runCompile(orders, flags));

  withRules(program.command("status"))
    .description("turn DAZzle's output into updates for the order system")
    .argument("<outputs...>", "the XML files that DAZzle wrote")
    .option("-m, --manifest <file>", "the manifest of the compile that made the batches", "out/manifest.json")
    .option("--format <name>", "table, csv, json, or a source's: amazon, ebay, etsy, shopify, woocommerce")
    .action(async (outputs, flags) => (await import("../run/status.js")).runStatus(outputs, flags));
}
