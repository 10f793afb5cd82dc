import { readFileSync } from "node:fs";
import * as z from "zod/mini";
import { readText } from "../values/files.js";
import { parseJson } from "../values/json.js";
import { lazy } from "../values/lazy.js";
import { error, InputError, type Problem } from "../values/problem.js";
import type { Outcome } from "./decision.js";

export const MANIFEST_VERSION = 1;
export const MANIFEST_FILE = "manifest.json";

export interface ManifestPackage {
  /** The package's `ID` in its file. */
  readonly id: number;
  readonly order: string;
  /** `ReferenceID`, `ToName` and `MailClass` as they were written, by which an output is recognised. */
  readonly reference?: string;
  readonly name?: string;
  readonly mailClass?: string;
}

export interface ManifestBatch {
  readonly file: string;
  /** The batch buys no postage. */
  readonly test?: boolean;
  readonly packages: readonly ManifestPackage[];
}

export interface ManifestOrder {
  readonly id: string;
  readonly outcome: Outcome;
  readonly problems: readonly Problem[];
  /** The order system whose export it came from. */
  readonly source?: string;
  /** The facts that the status rules read, since the order itself is gone by then. A missing one is null. */
  readonly facts?: Readonly<Record<string, unknown>>;
}

/** What a compile made of every order. It is plain JSON. `_T` only carries the records' type to `readStatuses`. */
export interface Manifest<_T = unknown> {
  readonly version: 1;
  readonly batches: readonly ManifestBatch[];
  readonly orders: readonly ManifestOrder[];
}

const schema = lazy(() => {
  const words = z.optional(z.string());
  const piece = z.looseObject({ id: z.int(), order: z.string(), reference: words, name: words, mailClass: words });
  return z.looseObject({
    version: z.literal(MANIFEST_VERSION),
    batches: z.array(z.looseObject({ file: z.string(), test: z.optional(z.boolean()), packages: z.array(piece) })),
    orders: z.array(z.looseObject({ id: z.string(), outcome: z.enum(["ready", "held", "skipped"]) })),
  });
});

export function checkManifest(data: unknown, file: string): Manifest {
  const [issue] = z.safeParse(schema(), data).error?.issues ?? [];
  if (!issue) return data as Manifest;
  const version = (data as { version?: unknown } | undefined)?.version;
  const location = { file };
  throw new InputError(
    typeof version === "number" && version > MANIFEST_VERSION
      ? error("unknown-version", `the manifest is of version ${version}`, {
          location,
          help: "read it with a newer dazzle-rules",
        })
      : error("bad-manifest", `this is not a manifest: \`${issue.path.join(".") || "its top"}\` is missing or wrong`, {
          location,
          help: `give the ${MANIFEST_FILE} that \`compile\` wrote, unchanged`,
        }),
  );
}

export function readManifest(path: string): Manifest {
  return checkManifest(parseJson(readText(path, "manifest", MAX_MANIFEST_BYTES), path), path);
}

/** The longest text that Node can hold. */
const MAX_MANIFEST_BYTES = 500 * 1024 * 1024;

const head = (version: number) => `{\n  "version": ${version},\n  "batches": [`;

/** The batch files that a manifest lists. One that is laid out as we wrote it need not be parsed whole for that. */
export function batchFiles(path: string): string[] {
  const text = readFileSync(path, "latin1");
  if (!text.startsWith(`${head(MANIFEST_VERSION)}\n    {"file":`))
    return readManifest(path).batches.map(({ file }) => file);
  return Array.from(text.matchAll(/^ {4}\{"file":"([^"]+)"/gm), ([, file]) => file as string);
}

/** The manifest's text, piece by piece, with a line for each package and each order. */
export function* manifestChunks({ version, batches, orders }: Manifest): Generator<string> {
  yield head(version);
  for (const [index, { packages, ...batch }] of batches.entries()) {
    yield `${index > 0 ? "," : ""}\n    ${JSON.stringify(batch).slice(0, -1)},"packages":[`;
    yield* lines(packages, "      ");
    yield "\n    ]}";
  }
  yield '\n  ],\n  "orders": [';
  yield* lines(orders, "    ");
  yield "\n  ]\n}\n";
}

function* lines(entries: readonly unknown[], indent: string): Generator<string> {
  const perChunk = 500;
  for (let start = 0; start < entries.length; start += perChunk) {
    const texts = entries.slice(start, start + perChunk).map((entry) => `\n${indent}${JSON.stringify(entry)}`);
    yield (start > 0 ? "," : "") + texts.join(",");
  }
}

/** A result's `record`. It is optional unless it is known to be an object, which it is not for a stored manifest. */
export type WithRecord<T> = { readonly record?: T } & ([T] extends [object] ? { readonly record: T } : unknown);

const records = new WeakMap<Manifest, ReadonlyMap<string, unknown>>();

/** Lets the statuses of a manifest made in this process hand the application's own objects back. */
export function attachRecords(manifest: Manifest, byOrder: ReadonlyMap<string, unknown>): void {
  records.set(manifest, byOrder);
}

export function recordOf(manifest: Manifest, order: string): unknown {
  return records.get(manifest)?.get(order);
}
