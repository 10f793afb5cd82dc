import { copyFile, mkdir, open, rename, rm, rmdir } from "node:fs/promises";
import { readOutput } from "../dazzle/output/read.js";
import { fileProblem } from "../values/files.js";
import { error, InputError, type Problem, quote } from "../values/problem.js";
import { poll } from "./poll.js";
import type { HandOver, PreparedBatch } from "./station.js";
import { digest, exists, fileOf, type Place, type Ticket } from "./ticket.js";

export function prepareFile(place: Place, root: PreparedBatch["root"]): PreparedBatch {
  return { place, root, stage: (xml) => stage(place, root, xml) };
}

async function stage(place: Place, root: PreparedBatch["root"], xml: string): Promise<Ticket> {
  const batch = readOutput(xml, `${place.name}.xml`);
  const problems = Object.entries(root)
    .filter(([name, value]) => batch.root.get(name.toLowerCase()) !== value)
    .map(([name, value]) =>
      error("wrong-root", `the batch must have ${name}=${quote(value)} to go to DAZzle this way`, {
        field: `DAZzle.${name}`,
        help: `leave DAZzle.${name} out of the rules`,
      }),
    );
  if (problems.length > 0) throw new InputError(...problems);
  const ticket: Ticket = { version: 1, ...place, packages: batch.packages.length, sha256: digest(xml) };
  try {
    // The batch holds customers' addresses, and every user may be able to read the folder above.
    if (place.kind !== "queue") await mkdir(place.folder, { mode: 0o700 });
    const file = await open(fileOf(place, "tmp"), "wx");
    await file
      .writeFile(xml)
      .then(() => file.sync())
      .finally(() => file.close());
  } catch (thrown) {
    const problem = fileProblem(thrown, fileOf(place, "tmp"), "write the batch");
    // A file that was already there belongs to an earlier call, whose ticket is still good.
    if (problem.code !== "file-exists") await cleanUp(ticket);
    throw new InputError(problem);
  }
  return ticket;
}

/** Gives the batch the name that DAZzle reads. */
export async function handOverFile(ticket: Ticket): Promise<HandOver> {
  try {
    await rename(fileOf(ticket, "tmp"), fileOf(ticket, "xml"));
    return { state: "sent" };
  } catch (thrown) {
    return failedHandOver(ticket, fileProblem(thrown, fileOf(ticket, "xml"), "hand the batch over"));
  }
}

/** A share can report a failure for a rename that happened, so a batch is "not-sent" only once it is withdrawn. */
export async function failedHandOver(ticket: Ticket, problem: Problem): Promise<HandOver> {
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
 * is kept. It may be called again, and gives a warning for each file that had to stay.
 */
export async function cleanUp(ticket: Place): Promise<Problem[]> {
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
    if (ticket.kind === "queue" && file === ticket.output) continue;
    await rm(file, { force: true }).catch((thrown: unknown) => {
      problems.push({ ...fileProblem(thrown, file, "remove a finished batch's file"), severity: "warning" });
    });
  }
  // This fails, rightly, if the folder holds anything else.
  if (ticket.kind !== "queue") await rmdir(ticket.folder).catch(() => undefined);
  return problems;
}
