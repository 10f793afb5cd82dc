import { createHash, randomBytes } from "node:crypto";
import { copyFile, mkdir, open, rename, rm, rmdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { readOutput } from "../dazzle/output/read.js";
import { fileProblem } from "../values/files.js";
import { error, InputError, type Problem, quote } from "../values/problem.js";
import { poll } from "./poll.js";
import type { HandOver, Slot } from "./transport.js";

/** All that a later process needs to follow a batch up. It is plain JSON, and its paths are absolute. */
export interface Ticket {
  readonly version: 1;
  readonly kind: "launch" | "queue" | "endiciatool" | "verify";
  readonly name: string;
  /** The monitored folder, or else a folder that is this batch's alone. */
  readonly folder: string;
  readonly output: string;
  /** Where a launched program's output is kept once its own folder is cleared. */
  readonly copy?: string | undefined;
  readonly packages: number;
  /** Of the batch as it was staged. */
  readonly sha256: string;
}

export type Place = Pick<Ticket, "kind" | "name" | "folder" | "output" | "copy">;

/** A batch's file says how far it got: staged as `.tmp`, then `.xml` or `.withdrawn`, and `.BAK` once printed. */
export function fileOf(
  { folder, name }: Place,
  extension: "tmp" | "xml" | "withdrawn" | "BAK" | "bak" | "log",
): string {
  return join(folder, `${name}.${extension}`);
}

let lastTime = 0;

/** Names sort in the order they were made, which is the order that a folder lists them in on Windows. */
export function uniqueName(label = ""): string {
  lastTime = Math.max(Date.now(), lastTime + 1);
  const time = new Date(lastTime).toISOString().replace(/\D/g, "");
  const words = label.replace(/\.xml$/i, "").match(/[a-z\d]+/gi) ?? ["batch"];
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

export function slot(place: Place, root: Slot["root"]): Slot {
  return { name: place.name, place, root, stage: (xml) => stage(place, root, xml) };
}

async function stage(place: Place, root: Slot["root"], xml: string): Promise<Ticket> {
  const batch = readOutput(xml, `${place.name}.xml`);
  const faults = Object.entries(root)
    .filter(([name, value]) => batch.root.get(name.toLowerCase()) !== value)
    .map(([name, value]) =>
      error("wrong-root", `the batch must have ${name}=${quote(value)} to go to DAZzle this way`, {
        field: `DAZzle.${name}`,
        help: `leave DAZzle.${name} out of the rules`,
      }),
    );
  if (faults.length > 0) throw new InputError(...faults);
  const ticket: Ticket = { version: 1, ...place, packages: batch.packages.length, sha256: digest(xml) };
  try {
    // The batch holds customers' addresses, and the folder above may be everyone's.
    if (place.kind !== "queue") await mkdir(place.folder, { mode: 0o700 });
    const file = await open(fileOf(place, "tmp"), "wx");
    await file
      .writeFile(xml)
      .then(() => file.sync())
      .finally(() => file.close());
  } catch (thrown) {
    const problem = fileProblem(thrown, fileOf(place, "tmp"), "write the batch");
    // What was there before belongs to an earlier call, whose ticket is still good.
    if (problem.code !== "file-exists") await cleanUp(ticket);
    throw new InputError(problem);
  }
  return ticket;
}

/** Gives the batch the name that DAZzle reads. */
export async function release(ticket: Ticket): Promise<HandOver> {
  try {
    await rename(fileOf(ticket, "tmp"), fileOf(ticket, "xml"));
    return { state: "sent" };
  } catch (thrown) {
    return refuse(ticket, fileProblem(thrown, fileOf(ticket, "xml"), "hand the batch over"));
  }
}

/** A share can report a failure for a rename that happened, so "not sent" is said only with the batch in hand. */
export async function refuse(ticket: Ticket, problem: Problem): Promise<HandOver> {
  return { state: (await withdraw(ticket)) ? "not-sent" : "uncertain", problem };
}

/**
 * Takes back a batch that is only staged. True: DAZzle never saw it, and no process can hand it over now, since both
 * steps rename the same file. It stays true until `cleanUp`. False: it was handed over, or that cannot be ruled out.
 */
export async function withdraw(ticket: Place): Promise<boolean> {
  await rename(fileOf(ticket, "tmp"), fileOf(ticket, "withdrawn")).catch(() => undefined);
  return exists(fileOf(ticket, "withdrawn"));
}

/**
 * Removes a batch's files, once its results or its withdrawal are safely recorded. The output of a monitored folder
 * is kept unless told otherwise. It may be called again, and gives a warning for each file that had to stay.
 */
export async function cleanUp(ticket: Place, { keepOutput = ticket.kind === "queue" } = {}): Promise<Problem[]> {
  if (ticket.kind === "queue") {
    // DAZzle renames the batch just after it writes the output. One that it leaves there would be printed again.
    await poll(async () => !(await exists(fileOf(ticket, "xml"))), { timeoutMs: 2000, intervalMs: 20 });
  }
  if (ticket.copy !== undefined && (await exists(ticket.output))) {
    try {
      await copyFile(ticket.output, ticket.copy);
    } catch (thrown) {
      return [{ ...fileProblem(thrown, ticket.copy, "keep the result"), severity: "warning" }];
    }
  }
  const files = (["tmp", "withdrawn", "xml", "BAK", "bak", "log"] as const).map((end) => fileOf(ticket, end));
  const problems: Problem[] = [];
  for (const file of new Set([...files, ticket.output])) {
    if (keepOutput && file === ticket.output) continue;
    await rm(file, { force: true }).catch((thrown: unknown) => {
      problems.push({ ...fileProblem(thrown, file, "remove a finished batch's file"), severity: "warning" });
    });
  }
  // This fails, rightly, if the folder holds anything else.
  if (ticket.kind !== "queue") await rmdir(ticket.folder).catch(() => undefined);
  return problems;
}
