import type { JsonFile } from "../files/index.js";
import type { PathReader } from "../orders/fields/path.js";
import { FileRecord } from "../orders/order.js";
import type { RuleSet } from "../rules/rule-set.js";
import { readRecordPaths } from "../rules/sections/records.js";
import { sectionsOf } from "../rules/sections/section.js";
import { graphQlOf } from "../rules/sources/source.js";
import { isRecord } from "../values/is-record.js";
import { lazy } from "../values/lazy.js";
import { error, InputError, type Location, quote } from "../values/problem.js";
import type { Joiner } from "./joiner.js";
import { notApplied } from "./messages.js";

/** A file whose first records, this many of them, are no orders is not read to its end. */
const MOST_NON_ORDERS = 1000;

/** The records of a JSON or JSON Lines file: bare, in a list, or under `orders`, `order` or a path of `records`. */
export function* jsonOrders(
  file: JsonFile,
  rules: RuleSet,
  forced: string | undefined,
  joiner: Joiner,
): Generator<FileRecord> {
  const { sources } = rules;
  const own = sources.rulesFor(forced);
  const recognises = forced === undefined && sources.recognises;
  const graphQl = graphQlOf(own.source);
  const among = recognises ? sources.candidates() : graphQl ? [graphQl] : [];
  const theirs = lazy(() => among.flatMap(({ layers }) => readRecordPaths(sectionsOf(layers, "records", []))));
  const notes = [...joiner.notes];
  let first: FileRecord | undefined;
  let nonOrders: number | undefined = 0;
  for (const documents of file.documents) {
    for (const document of documents) {
      const problem = "problem" in document ? document.problem : undefined;
      const location = "problem" in document ? document.problem.location : document.location;
      for (const record of "problem" in document ? [undefined] : recordsIn(document.value, own.recordPaths, theirs)) {
        const source = sources.ofRecord(record, among) ?? forced;
        if (first?.origin.source === "shopify-graphql" || own.source === "shopify-graphql")
          refuseBulkLine(record, location);
        const problems = problem ? [problem] : joiner.attach(record, sources.rulesFor(source));
        const read = new FileRecord(record, { location, source, notes, problems });
        if (!first) {
          first = read;
          const alike = recognises || forced !== undefined || sources.settled ? undefined : sources.ofRecord(record);
          if (alike) notes.push(notApplied(file.name, alike));
        }
        if (nonOrders !== undefined)
          nonOrders = mayBeOrder(record, sources.rulesFor(source)) ? undefined : nonOrders + 1;
        if (nonOrders === MOST_NON_ORDERS) throw noOrders(file.name, first);
        yield read;
      }
    }
  }
  if (nonOrders !== undefined) throw noOrders(file.name, first);
}

function recordsIn(value: unknown, own: readonly PathReader[], theirs: () => readonly PathReader[]): unknown[] {
  // Pages of an API, saved as a list of responses, have an envelope each.
  if (Array.isArray(value))
    return value.some(isRecord)
      ? value.flatMap((entry) => (isRecord(entry) ? recordsIn(entry, own, theirs) : [entry]))
      : value;
  if (!isRecord(value)) return [value];
  const under = (paths: readonly PathReader[]) => {
    const found = paths.map((read) => read(value)).filter((part) => typeof part === "object" && !isConnection(part));
    return found.length > 0 ? found.flat() : undefined;
  };
  const named = own.length > 0 ? under(own) : undefined;
  if (named) return named;
  if (Array.isArray(value.orders)) return value.orders;
  if (value.id !== undefined || value.to !== undefined) return [value];
  return isRecord(value.order) && Object.keys(value).length === 1 ? [value.order] : (under(theirs()) ?? [value]);
}

/** GraphQL's wrapper of a list, which may stand where another answer has the order itself. */
function isConnection(part: unknown): boolean {
  return isRecord(part) && part.id === undefined && Array.isArray(part.nodes ?? part.edges);
}

/** A bulk operation gives each line of an order a record of its own, anywhere below the order's. */
function refuseBulkLine(record: unknown, location: Location | undefined): void {
  if (!isRecord(record) || record.__parentId === undefined) return;
  const message = "the file is from a Shopify bulk operation, which lists an order's lines apart from it";
  const help = "save the answers to an ordinary `orders` query, as in docs/sources.md, or use Shopify's CSV export";
  throw new InputError(error("bulk-operation", message, { location, help }));
}

/** Whether a record has an id or any part of an address. */
function mayBeOrder(record: unknown, { reader: { mapping } }: RuleSet): boolean {
  return mapping.order.some(({ name, read }) => /^id$|^to\./.test(name) && read(record, undefined) !== undefined);
}

function noOrders(file: string, first: FileRecord | undefined): InputError {
  const record = first?.record;
  const keys = isRecord(record) ? Object.keys(record).slice(0, 12).map(quote).join(", ") : "";
  const message =
    "the file has no orders: looked for objects with an `id` and an address, alone, in a list, one on each line, or under `orders`";
  const help = keys
    ? `it has the keys ${keys}; say under \`records\` where the orders are, and under \`fields\` where their facts are`
    : "check that the export covers some orders";
  return new InputError(error("no-orders", message, { location: { file }, help }), ...(first?.origin.problems ?? []));
}
