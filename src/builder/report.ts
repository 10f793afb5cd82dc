import { keptFacts } from "../compile/kept-facts.js";
import type { ManifestBatch } from "../compile/manifest.js";
import type { Output } from "../dazzle/output/read.js";
import { type Match, matchOutput, pairWith } from "../status/match.js";
import { matchOutputs, type OutputInput, statusesById } from "../status/read-statuses.js";
import { combined, type PackageStatus, UNKNOWN } from "../status/status.js";
import { makeUpdate, statusScope } from "../status/update.js";
import { error, InputError, messageOf } from "../values/problem.js";
import { rememberStatus, tellStatus } from "./adapt.js";
import type { Prepared } from "./common.js";
import { className } from "./gather.js";
import type { Package, ReportedStatus } from "./package.js";

/** A package in its batch. */
export interface Member extends Prepared {
  readonly package: Package;
  status?: ReportedStatus;
}

/** What the outputs say of one batch's packages, by `ID`. */
export interface BatchResults {
  readonly members: readonly Member[];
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
  batches: readonly { readonly manifest: ManifestBatch; readonly members: readonly Member[] }[],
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
  // With one batch the caller has said whose output it is, so ids are enough where nothing speaks against them.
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
  let first = "";
  for (const { members, statuses } of results) {
    for (const member of members) {
      const [earlier, now] = [member.status, statuses.get(member.package.id)];
      // An output that has no word of a package is no news of it.
      if (earlier && !now) {
        all.push(earlier);
        continue;
      }
      const latest = earlier?.state === "shipped" && now ? combined(earlier, now) : (now ?? UNKNOWN);
      const update = member.decision && (await updateOf(member.decision, latest, member.label.get("DAZzle.Test")));
      const status = Object.freeze({ ...latest, ...update, package: member.package });
      member.status = status;
      all.push(status);
      for (const object of member.objects) rememberStatus(object, status);
      for (const object of member.objects) {
        try {
          const pending = tellStatus(object, status);
          if (typeof (pending as PromiseLike<unknown> | undefined)?.then === "function") await pending;
        } catch (thrown) {
          errors.push(thrown);
          first ||= `${className(object)} in package ${member.package.id}: ${messageOf(thrown)}`;
        }
      }
    }
  }
  if (errors.length === 0) return all;
  throw new StatusHandlerError(errors, `${errors.length} of the status calls failed, first that of ${first}`, all);
}

async function updateOf(
  { rules, scope, order }: NonNullable<Member["decision"]>,
  status: PackageStatus,
  test?: string,
) {
  const kept = { id: String(order.facts.get("id")), facts: keptFacts(rules, scope) };
  const { update, problems } = await makeUpdate(rules, statusScope(status, kept, test === "NO", order.record));
  return { update, problems: [...status.problems, ...problems] };
}
