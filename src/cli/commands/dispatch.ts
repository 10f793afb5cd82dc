import type { Command } from "commander";

export function addDispatchCommands(_program: Command): void {}
