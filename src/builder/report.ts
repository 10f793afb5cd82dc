import { keptFacts } from "../compile/kept-facts.js";
import type { ManifestBatch } from "../compile/manifest.js";
import type { Output } from "../dazzle/output/read.js";
import { type Match, matchOutput, pairWith } from "../status/match.js";
import { matchOutputs, type OutputInput, statusesById } from "../status/read-statuses.js";
import { combined, type PackageStatus, UNKNOWN } from "../status/status.js";
import { makeUpdate, statusScope } from "../status/update.js";
import { error, InputError, messageOf } from "../values/problem.js";
import { rememberStatus, tellStatus } from "./adapt.js";
import type { PreparedPackage } from "./batch-group.js";
import { className } from "./gather.js";
import type { Package, ReportedStatus } from "./package.js";

/** A package in its batch. */
export interface AddedPackage extends PreparedPackage {
  readonly package: Package;
  status?: ReportedStatus;
}

/** What the outputs say of one batch's packages, by `ID`. */
export interface BatchResults {
  readonly members: readonly AddedPackage[];
  readonly statuses: ReadonlyMap<number, PackageStatus>;
}

/** Some `status` methods threw. All the others were called, and `statusOf` knows every status. */
export class StatusHandlerError extends AggregateError {
  override name = "StatusHandlerError";

  constructor(
    errors: readonly unknown[],
    message: string,
    /** What `reportStatuses` would have given. */
    readonly statuses: readonly ReportedStatus[],
  ) {
    super(errors, message);
  }
}

/** Reads all outputs before any is reported, so that a bad one changes nothing. A batch with none is left out. */
export function readResults(
  outputs: OutputInput | readonly OutputInput[],
  batches: readonly { readonly manifest: ManifestBatch; readonly members: readonly AddedPackage[] }[],
): BatchResults[] {
  const manifests = batches.map(({ manifest }) => manifest);
  const matched = matchOutputs(outputs, (output, file) => matchOf(output, file, manifests));
  return manifests.flatMap((manifest, index) => {
    const members = batches[index]?.members ?? [];
    const own = matched.filter(({ match }) => match.batch === manifest);
    return own.length > 0 ? { members, statuses: statusesById(manifest, own) } : [];
  });
}

function matchOf(output: Output, file: string, batches: readonly ManifestBatch[]): Match {
  const [only, second] = batches;
  // With one batch the caller has said whose output it is, so matching IDs are enough unless another field differs.
  const attempts = batches.map((batch) => pairWith(batch, output, !second));
  const [attempt = "there are no batches"] = attempts;
  if (attempts.some((found) => typeof found !== "string") || (second && output.packages.length === 0)) {
    return second ? matchOutput(output, file, batches) : (attempt as Match);
  }
  const message = `the output is not from this ${only && !second ? "batch" : "shipment"}: ${attempt}`;
  const help = "give an output to the batch whose XML was printed";
  throw new InputError(error("foreign-output", message, { location: { file }, help }));
}

/** Tells each package's objects, one after another. Whatever they throw is thrown once all have been told. */
export async function report(results: readonly BatchResults[]): Promise<ReportedStatus[]> {
  const all: ReportedStatus[] = [];
  const errors: unknown[] = [];
  let firstError = "";
  for (const { members, statuses } of results) {
    for (const added of members) {
      const [earlier, now] = [added.status, statuses.get(added.package.id)];
      // A package that the output leaves out keeps its earlier status.
      if (earlier && !now) {
        all.push(earlier);
        continue;
      }
      const latest = earlier?.state === "shipped" && now ? combined(earlier, now) : (now ?? UNKNOWN);
      const update = added.decision && (await updateOf(added.decision, latest, added.label.get("DAZzle.Test")));
      const status = Object.freeze({ ...latest, ...update, package: added.package });
      added.status = status;
      all.push(status);
      for (const object of added.objects) rememberStatus(object, status);
      for (const object of added.objects) {
        try {
          await tellStatus(object, status);
        } catch (thrown) {
          errors.push(thrown);
          firstError ||= `${className(object)} in package ${added.package.id}: ${messageOf(thrown)}`;
        }
      }
    }
  }
  if (errors.length === 0) return all;
  throw new StatusHandlerError(errors, `${errors.length} of the status calls failed, first that of ${firstError}`, all);
}

async function updateOf(
  { rules, scope, order }: NonNullable<AddedPackage["decision"]>,
  status: PackageStatus,
  test?: string,
) {
  const kept = { id: String(order.facts.get("id")), facts: keptFacts(rules, scope) };
  const { update, problems } = await makeUpdate(rules, statusScope(status, kept, test === "NO", order.record));
  return { update, problems: [...status.problems, ...problems] };
}
