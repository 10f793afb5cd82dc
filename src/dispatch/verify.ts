import { assemble } from "../compile/compile.js";
import { decideAll, type Records } from "../compile/decide-all.js";
import { labelOf } from "../compile/decided-order.js";
import { type Label, STREET_LINES } from "../dazzle/label.js";
import type { PackageResult } from "../dazzle/output/result.js";
import { fileXml } from "../dazzle/write.js";
import type { RuleSet } from "../rules/rule-set.js";
import { cleanUp } from "../stations/batch-files.js";
import { pairWith } from "../status/match.js";
import { error, InputError } from "../values/problem.js";
import { openStations } from "./open-stations.js";
import { type OutgoingOrder, printedOrder, storedPackage } from "./outgoing.js";
import type { AddressCheck, AddressLines, VerifyResult } from "./report.js";
import type { DispatchSettings, VerifyOptions } from "./settings.js";

/** Has DAZzle check the ready orders' addresses. They go in one file, since each file opens dialogs. */
export async function verify(
  orders: Records,
  rules: RuleSet,
  settings: DispatchSettings,
  options: VerifyOptions,
): Promise<VerifyResult> {
  const station = (await openStations({ ...settings, routes: [] }, "verify")).stationFor(new Map());
  const decided = await decideAll(orders, rules, options);
  const compiled = assemble(decided, rules);
  const statement = compiled.batches[0]?.content.statement;
  const ready = decided.filter(({ outcome }) => outcome === "ready");
  const domestic = ready.filter((order) => !order.options?.ToCountry);
  const results = new Map<OutgoingOrder | undefined, PackageResult>();
  const problems = [...compiled.problems];
  if (station && statement && domestic.length > 0) {
    const prepared = station.prepare("verify");
    // Test does nothing for a verification, but it would if this file were ever printed.
    const ticket = await prepared.stage(
      fileXml({
        root: { ...prepared.root, Test: "YES" },
        labels: domestic.map(({ options = {} }) => options),
        statement,
      }),
    );
    try {
      const handed = await station.handOver(ticket);
      if (handed.state === "not-sent") throw new InputError(handed.problem);
      const answer = await station.wait(ticket, options);
      const output = answer.state === "done" ? answer.output : answer.partial;
      const match = output && pairWith({ file: "the list", packages: domestic.map(storedPackage) }, output, true);
      problems.push(...answer.problems);
      if (typeof match === "string") problems.push(error("foreign-output", `DAZzle's answer cannot be used: ${match}`));
      else for (const [{ id }, { result }] of match?.pairs ?? []) results.set(domestic[id - 1], result);
    } finally {
      problems.push(...(await cleanUp(ticket)));
    }
  }
  const addresses = ready.map((order) => checkOf(order, results.get(order)));
  return { addresses, simulated: station?.simulated === true, orders: decided.map(printedOrder), problems };
}

function checkOf(order: OutgoingOrder, result: PackageResult | undefined): AddressCheck {
  const label = labelOf(order);
  const original = addressOn(label);
  const verified = result?.Verified;
  const abroad = Boolean(label.get("ToCountry"));
  const corrected = result && verified ? correctedOf(result, original) : null;
  return {
    order: order.id,
    state: abroad ? "foreign" : verified === undefined ? "unknown" : verified ? "verified" : "unverified",
    returnCode: result?.ToReturnCode ?? null,
    message: abroad ? "DAZzle checks only US addresses" : (result?.ReturnMessage ?? "DAZzle gave no answer"),
    original,
    corrected,
    changed: corrected !== null && comparable(corrected) !== comparable(original),
  };
}

const zip = (code = "", plus4 = "") => (plus4 && /^\d{5}$/.test(code) ? `${code}-${plus4}` : code);

/** Capitals, punctuation and an added ZIP+4 are no correction. */
function comparable({ lines, city, state, postalCode }: AddressLines): string {
  return String(
    [...lines, city, state, postalCode.slice(0, 5)]
      .join(" ")
      .toUpperCase()
      .match(/[A-Z0-9]+/g),
  );
}

function addressOn(label: Label): AddressLines {
  return {
    lines: STREET_LINES.flatMap((line) => label.get(line) || []),
    city: label.get("ToCity") ?? "",
    state: label.get("ToState") ?? "",
    postalCode: zip(label.get("ToPostalCode"), label.get("ToZIP4")),
  };
}

function correctedOf(result: PackageResult, original: AddressLines): AddressLines {
  return {
    lines: result.ToAddress ?? original.lines,
    city: result.ToCity ?? original.city,
    state: result.ToState ?? original.state,
    postalCode: zip(result.ToPostalCode ?? original.postalCode, result.ToZIP4),
  };
}
