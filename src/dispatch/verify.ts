import { assemble } from "../compile/compile.js";
import { decideAll, type Records } from "../compile/decide-all.js";
import { type Label, STREET_LINES } from "../dazzle/label.js";
import type { PackageResult } from "../dazzle/output/result.js";
import { fileXml } from "../dazzle/write.js";
import type { RuleSet } from "../rules/rule-set.js";
import { cleanUp } from "../stations/ticket.js";
import { pairWith } from "../status/match.js";
import { error, InputError } from "../values/problem.js";
import { labelOf, orderOf, type Parcel, pieceOf } from "./job.js";
import type { AddressCheck, AddressLines, VerifyResult } from "./report.js";
import type { DispatchSettings, VerifyOptions } from "./settings.js";
import { openStations } from "./stations.js";

/** Has DAZzle check the addresses of the ready orders, all in one file, since each file costs a person its dialogs. */
export async function verify(
  orders: Records,
  rules: RuleSet,
  settings: DispatchSettings,
  options: VerifyOptions,
): Promise<VerifyResult> {
  const station = (await openStations({ ...settings, routes: [] }, "verify")).stationFor(new Map());
  const parcels = await decideAll(orders, rules, options);
  const compiled = assemble(parcels, rules);
  const statement = compiled.batches[0]?.content.statement;
  const ready = parcels.filter(({ outcome }) => outcome === "ready");
  const american = ready.filter((parcel) => !labelOf(parcel).get("ToCountry"));
  const results = new Map<Parcel | undefined, PackageResult>();
  const problems = [...compiled.problems];
  if (station && statement && american.length > 0) {
    const { transport } = station;
    const slot = transport.prepare("verify");
    // Test does nothing for a verification, but it would if this file were ever printed.
    const ticket = await slot.stage(
      fileXml({ root: { ...slot.root, Test: "YES" }, labels: american.map(labelOf), statement }),
    );
    try {
      const handed = await transport.handOver(ticket);
      if (handed.state === "not-sent") throw new InputError(handed.problem);
      const arrival = await transport.wait(ticket, options);
      const output = arrival.state === "done" ? arrival.output : arrival.partial;
      const match = output && pairWith({ file: "the list", packages: american.map(pieceOf) }, output, true);
      problems.push(...arrival.problems);
      if (typeof match === "string") problems.push(error("foreign-output", `DAZzle's answer cannot be used: ${match}`));
      else for (const [{ id }, { result }] of match?.pairs ?? []) results.set(american[id - 1], result);
    } finally {
      problems.push(...(await cleanUp(ticket)));
    }
  }
  const addresses = ready.map((parcel) => checkOf(parcel, results.get(parcel)));
  return { addresses, simulated: station?.simulated === true, orders: parcels.map(orderOf), problems };
}

function checkOf(parcel: Parcel, result: PackageResult | undefined): AddressCheck {
  const label = labelOf(parcel);
  const original = addressOn(label);
  const verified = result?.Verified;
  const abroad = Boolean(label.get("ToCountry"));
  const corrected = result && verified ? correctedOf(result, original) : null;
  return {
    order: parcel.id,
    state: abroad ? "foreign" : verified === undefined ? "unknown" : verified ? "verified" : "unverified",
    returnCode: result?.ToReturnCode ?? null,
    message: abroad ? "DAZzle checks only US addresses" : (result?.ReturnMessage ?? "DAZzle gave no answer"),
    original,
    corrected,
    changed: corrected !== null && gist(corrected) !== gist(original),
  };
}

const zip = (code = "", plus4 = "") => (plus4 && /^\d{5}$/.test(code) ? `${code}-${plus4}` : code);

/** Capitals, punctuation and an added ZIP+4 are no correction. */
function gist({ lines, city, state, postalCode }: AddressLines): string {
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
