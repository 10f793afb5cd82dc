import type { Command } from "commander";
import { Dispatcher } from "../../dispatch/dispatcher.js";
import type { AddressCheck, AddressLines } from "../../dispatch/report.js";
import type { StationSettings } from "../../dispatch/settings.js";
import { formatProblem, isError } from "../../values/problem.js";
import { type OrderFlags, withLaunchFlags, withOrders, withRules } from "../flags.js";
import { compileOptions, ordersFrom, rulesFrom } from "../inputs.js";
import { untilInterrupted } from "../interactive.js";
import { countOutcomes, describeProblems } from "../summary.js";
import { count, NEEDS_A_PERSON, print, printJson, table, tell } from "../terminal.js";

export function addVerifyCommand(program: Command): void {
  withLaunchFlags(withOrders(withRules(program.command("verify"))))
    .description("have DAZzle check the orders' addresses, and show its corrections")
    .action(runVerify);
}

async function runVerify(
  paths: readonly string[],
  flags: OrderFlags & StationSettings & { readonly timeout?: number },
): Promise<void> {
  const rules = await rulesFrom(flags);
  const orders = ordersFrom(paths, rules, flags);
  if (process.stderr.isTTY && !flags.simulator) tell("Answer DAZzle's dialogs when it opens, then close it.");
  const result = await untilInterrupted((signal) =>
    new Dispatcher(flags).verify(orders, rules, { ...compileOptions(flags), timeoutMs: flags.timeout, signal }),
  );
  const { addresses, problems, simulated } = result;
  const inState = (wanted: AddressCheck["state"]) => addresses.filter(({ state }) => state === wanted).length;
  const { held } = countOutcomes(result.orders);
  if (inState("unverified") + inState("unknown") + held > 0 || problems.some(isError))
    process.exitCode = NEEDS_A_PERSON;
  if (flags.json) return printJson(result);
  for (const block of [...describeProblems(result, rules), ...problems.map(formatProblem)]) tell(`${block}\n`);
  for (const address of addresses) print(describe(address));
  const changed = addresses.filter((address) => address.changed).length;
  const unchecked = inState("unknown") + inState("foreign");
  print(
    `${count(addresses.length, "address", "addresses")}: ${inState("verified")} verified (${changed} corrected), ${inState("unverified")} failed, ${unchecked} not checked`,
  );
  if (simulated) print("The simulator has no address data: it passes any address of the right shape.");
}

function describe({ order, state, returnCode, message, original, corrected, changed }: AddressCheck): string {
  const line = ({ lines, city, state, postalCode }: AddressLines) =>
    [...lines, city, `${state} ${postalCode}`.trim()].join(", ");
  const rows = [
    ["given", line(original)],
    ...(corrected ? [[changed ? "corrected" : "standard", line(corrected)]] : []),
  ];
  return `${order} ${state}: ${message}${returnCode ? ` (${returnCode})` : ""}\n${table(rows, "  ")}`;
}
