import { createHash, randomBytes } from "node:crypto";
import { stat } from "node:fs/promises";
import { join } from "node:path";

/** Where a batch's files are. It is known before the batch is written. */
export interface Place {
  readonly kind: "launch" | "queue" | "endiciatool" | "verify";
  readonly name: string;
  /** The monitored folder, or else a folder that is this batch's alone. */
  readonly folder: string;
  readonly output: string;
  /** Where a launched program's output is kept once its own folder is cleared. */
  readonly copy?: string | undefined;
}

/** All that a later process needs to follow a batch up. It is plain JSON, and its paths are absolute. */
export interface Ticket extends Place {
  readonly version: 1;
  readonly packages: number;
  /** The hash of the batch as it was staged. */
  readonly sha256: string;
}

/** The extension says how far a batch got: staged as `.tmp`, then `.xml` or `.withdrawn`, and `.BAK` once printed. */
export function fileOf(
  { folder, name }: Place,
  extension: "tmp" | "xml" | "withdrawn" | "BAK" | "bak" | "log",
): string {
  return join(folder, `${name}.${extension}`);
}

let lastTime = 0;

/** Names sort in the order they were made, which is the order that a folder lists them in on Windows. */
export function uniqueName(hint = ""): string {
  lastTime = Math.max(Date.now(), lastTime + 1);
  const time = new Date(lastTime).toISOString().replace(/\D/g, "");
  const words = hint.replace(/\.xml$/i, "").match(/[a-z\d]+/gi) ?? ["batch"];
  return `${time}-${words.join("-").slice(0, 30)}-${randomBytes(6).toString("hex")}`;
}

export function digest(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

export function exists(path: string): Promise<boolean> {
  return stat(path).then(
    () => true,
    () => false,
  );
}
