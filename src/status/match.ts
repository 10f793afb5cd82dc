import type { Manifest, ManifestBatch, ManifestOrder, ManifestPackage } from "../compile/manifest.js";
import type { Output, OutputPackage } from "../dazzle/output/read.js";
import { error, InputError, quote } from "../values/problem.js";
import { labelText } from "../values/text.js";

/** An output's packages, each paired with the package of the batch that it is the result of. */
export interface Match {
  readonly batch: ManifestBatch;
  readonly pairs: readonly (readonly [ManifestPackage, OutputPackage])[];
}

/** A builder's package may have neither reference nor name, so its company counts too. */
type SentPackage = ManifestPackage & { readonly company?: string };

// DAZzle may change case, accents and punctuation, and has been known to garble an ampersand.
const normalised = (text: string) =>
  labelText(text, true)
    .text.toUpperCase()
    .replace(/&AMP;/g, "")
    .replace(/[^A-Z0-9]/g, "");

/** True if the two are the same package, false if not, undefined if the output does not echo enough to tell. */
function isSamePackage({ reference, name, company }: SentPackage, { fields }: OutputPackage): boolean | undefined {
  const echoedReference = fields.get("referenceid");
  const byReference =
    reference && echoedReference
      ? normalised(reference) === normalised(echoedReference) && sameDigits(reference, echoedReference)
      : undefined;
  const [sentName, echoedName] = name ? [name, fields.get("toname")] : [company, fields.get("tocompany")];
  const byName = sentName && echoedName ? normalised(sentName) === normalised(echoedName) : undefined;
  return byReference === false || byName === false ? false : (byReference ?? byName);
}

// "1-23" and "12-3" are different orders.
const sameDigits = (a: string, b: string) => String(a.match(/\d+/g)) === String(b.match(/\d+/g));

/** The orders of a manifest that have a package, by id. */
export function readyOrders({ orders }: Pick<Manifest, "orders">): Map<string, ManifestOrder> {
  return new Map(orders.filter(({ outcome }) => outcome === "ready").map((order) => [order.id, order]));
}

/** Pairs an output with one batch, or says why it is not that batch's. With `trustIds`, matching IDs are proof enough. */
export function pairWith(batch: ManifestBatch, { packages, root }: Output, trustIds = false): Match | string {
  const byId = new Map(batch.packages.map((sent) => [sent.id, sent]));
  const pairs: [ManifestPackage, OutputPackage][] = [];
  let confirmed = trustIds;
  for (const echoed of packages) {
    const fitting =
      echoed.id === undefined
        ? batch.packages.filter((sent) => isSamePackage(sent, echoed))
        : [byId.get(echoed.id) ?? []].flat();
    const [sent] = fitting;
    const same = sent && isSamePackage(sent, echoed);
    if (!sent || fitting.length > 1 || same === false) {
      const who = ["referenceid", "toname"].flatMap((field) => echoed.fields.get(field) || []).join(", ");
      return `its package ${echoed.id ?? "with no ID"}${who ? `, ${quote(who)},` : ""} is not in ${batch.file} under that ID`;
    }
    confirmed ||= same === true;
    pairs.push([sent, echoed]);
  }
  if (!confirmed) return "it echoes neither ReferenceID nor ToName, so nothing shows whose results these are";
  if (batch.test && root.get("test")?.toUpperCase() === "NO")
    return `it is from a live batch, and ${batch.file} is a test`;
  return { batch, pairs };
}

/** Finds an output's batch by what it holds, never by its name. An output that fits none, or several, is refused. */
export function matchOutput(output: Output, file: string, batches: readonly ManifestBatch[]): Match {
  const refuse = (code: string, message: string, help: string) =>
    new InputError(error(code, message, { location: { file }, help }));
  const [only] = batches;
  if (output.packages.length === 0) {
    if (only && batches.length === 1) return { batch: only, pairs: [] };
    throw refuse(
      "empty-output",
      "the output has no packages, so nothing shows which batch it is from",
      "leave it out, and look in DAZzle's postage log to see whether anything was printed",
    );
  }
  const attempts = batches.map((batch) => pairWith(batch, output));
  const matches = attempts.filter((attempt) => typeof attempt !== "string");
  const sameClass = ({ pairs }: Match) =>
    pairs.every(
      ([{ mailClass }, { fields }]) => normalised(fields.get("mailclass") ?? "") === normalised(mailClass ?? ""),
    );
  const sameMode = ({ batch }: Match) => output.root.get("test")?.toUpperCase() !== "YES" || batch.test === true;
  const narrowed = (found: Match[], fits: (match: Match) => boolean) =>
    found.length > 1 && found.some(fits) ? found.filter(fits) : found;
  const [match, ...others] = narrowed(narrowed(matches, sameMode), sameClass);
  if (match && others.length === 0) return match;
  if (matches.length > 0) {
    const files = matches.map(({ batch }) => batch.file).join(" and ");
    throw refuse("ambiguous-output", `the output fits both ${files}`, "give every order a ReferenceID of its own");
  }
  const reasons = attempts.filter((attempt) => typeof attempt === "string");
  const reason = reasons.find((text) => !text.startsWith("its package")) ?? reasons[0] ?? "the manifest has no batches";
  throw refuse(
    "foreign-output",
    `the output belongs to no batch of this manifest: ${reason}`,
    "give the manifest that was written together with the batch that was printed",
  );
}
