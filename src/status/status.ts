import type { Decimal } from "decimal.js";
import type { Output, OutputPackage } from "../dazzle/output/read.js";
import type { PackageResult } from "../dazzle/output/result.js";
import type { STATES } from "../rules/catalog.js";
import { ZERO } from "../values/number.js";
import { type Problem, warning } from "../values/problem.js";
import { readTracking } from "../values/tracking.js";

export type State = (typeof STATES)[number];

/** What became of one package. */
export interface PackageStatus {
  /** Only `shipped` means that postage was bought; `unknown` means that the output has no result for the package. */
  readonly state: State;
  readonly tracking: string | null;
  /** US dollars, as `"4.60"`. */
  readonly postage: string | null;
  readonly errorCode: number | null;
  readonly message: string;
  /** Warnings, such as a tracking number with a wrong check digit. */
  readonly problems: readonly Problem[];
  /** Every field of DAZzle's result, typed. */
  readonly result: PackageResult;
}

export const UNKNOWN: PackageStatus = {
  state: "unknown",
  tracking: null,
  postage: null,
  errorCode: null,
  message:
    "the output has no word of this package, as after an unverified address or an earlier package's error; DAZzle's postage log says whether it was bought",
  problems: [],
  result: { outcome: "none" },
};

/** `test` says that the batch was written as a test. */
export function packageStatus(
  { result, problems, location }: OutputPackage,
  output: Output,
  test: boolean,
): PackageStatus {
  const state = stateOf(result, output.simulated || test || isTest(output));
  const tracking = result.PIC ?? result.CustomsNumber ?? null;
  const found = [...problems];
  if (state === "shipped" && tracking && readTracking(tracking).valid === false) {
    const help = "compare it with the label before it goes to the buyer";
    found.push(
      warning("tracking/check-digit", `the tracking number ${tracking} has a wrong check digit`, {
        field: "PIC",
        help,
        location,
      }),
    );
  }
  // A test print is `Rejected (0)`, or on the Mac `Success` with the transaction 0.
  const charged =
    state === "tested" && !output.simulated && result.outcome === "success" && /[1-9]/.test(result.TransactionID ?? "");
  if (charged) {
    const message = `this test print has the transaction number ${result.TransactionID}, as real postage does`;
    const help = "look in DAZzle's postage log; a file opened from the File menu buys postage, whatever its Test says";
    found.push(warning("status/maybe-bought", message, { field: "TransactionID", help, location }));
  }
  const cost = charged ? "postage may have been bought all the same" : "no postage was bought";
  const messages: Record<State, string | undefined> = {
    shipped: "",
    tested: `${output.simulated ? "printed by the simulator" : "test print"}; ${cost}`,
    rejected: [result.ErrorMessage, result.Verified === false && result.ReturnMessage].filter(Boolean).join("; "),
    verified: result.ReturnMessage,
    unverified: result.ReturnMessage,
    unknown: UNKNOWN.message,
  };
  const postage = result.FinalPostage ? postageText(result.FinalPostage) : null;
  return {
    state,
    tracking,
    postage,
    errorCode: result.ErrorCode ?? null,
    message: messages[state] ?? "",
    problems: found,
    result,
  };
}

/** US dollars with at least two decimals, and never rounded. */
export function postageText(amount: Decimal): string {
  return amount.toFixed(Math.max(2, amount.decimalPlaces()));
}

export function postageBought(statuses: readonly PackageStatus[]): Decimal {
  return statuses.filter(({ state }) => state === "shipped").reduce((sum, { postage }) => sum.plus(postage ?? 0), ZERO);
}

function isTest({ root }: Output): boolean {
  return root.get("test")?.toUpperCase() === "YES" && root.get("prompt")?.toUpperCase() !== "YES";
}

function stateOf({ outcome, Status, Verified, PIC, FinalPostage }: PackageResult, test: boolean): State {
  if (outcome === "rejected") return "rejected";
  if (outcome === "none") {
    if (Status !== undefined || PIC !== undefined || Verified === undefined) return "unknown";
    return Verified ? "verified" : "unverified";
  }
  if (outcome === "test" || test) return "tested";
  // DAZzle prints an address that it cannot verify, but without postage.
  return Verified === false && PIC === undefined && !FinalPostage?.greaterThan(0) ? "unverified" : "shipped";
}

/** Of two statuses for one package, the one that comes later in this list is kept. */
const STATE_ORDER: readonly State[] = ["unknown", "verified", "unverified", "rejected", "tested", "shipped"];

// A letter has no tracking number.
const purchase = ({ tracking, result }: PackageStatus) =>
  tracking ?? `transaction ${result.TransactionID ?? "unknown"}`;

/** Merges two statuses of one package, as when a batch was printed again after a jam. Bought postage is never forgotten. */
export function combined(earlier: PackageStatus, later: PackageStatus): PackageStatus {
  if (earlier.state !== "shipped" || later.state !== "shipped" || purchase(earlier) === purchase(later)) {
    return STATE_ORDER.indexOf(later.state) > STATE_ORDER.indexOf(earlier.state) ? later : earlier;
  }
  const message = `the package was bought twice: as ${purchase(earlier)} and as ${purchase(later)}`;
  const twice = warning("status/bought-twice", message, {
    help: "see which label is on the parcel, and ask Endicia to refund the other",
  });
  return { ...later, problems: [...earlier.problems, ...later.problems, twice] };
}

/** Whether a person has to look. */
export function needsAttention({ state, problems }: PackageStatus): boolean {
  return (
    state === "rejected" ||
    state === "unverified" ||
    state === "unknown" ||
    problems.some(({ code }) => code === "status/bought-twice" || code.startsWith("rules/"))
  );
}
