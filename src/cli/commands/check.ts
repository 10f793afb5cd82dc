import type { Command } from "commander";
import { withRules } from "../flags.js";

export function addCheckCommand(program: Command): void {
  withRules(program.command("check"))
    .description("find conflicts, gaps and dead rules in rule files, with no orders")
    .argument("[rules...]", "rule files or folders, as with --rules")
    .option("--strict", "exit with 1 for warnings too")
    .action(async (paths, flags) => (await import("../run/check.js")).runCheck(paths, flags));
}
