import { mkdir, rename } from "node:fs/promises";
import { join, resolve } from "node:path";
import { fileProblem } from "../values/files.js";
import { error } from "../values/problem.js";
import { failedHandOver, handOverFile, prepareFile } from "./batch-files.js";
import { checkAscii, checkFolder } from "./checks.js";
import { poll, type WaitOptions } from "./poll.js";
import { type Child, checkProgram, exitProblems, locate, start } from "./program.js";
import { findResult, waitForResult } from "./result.js";
import type { HandOver, PreparedBatch, Station, StationResult } from "./station.js";
import { fileOf, type Ticket, uniqueName } from "./ticket.js";

interface LaunchSettings extends Partial<Pick<Station, "name" | "simulated" | "layoutFolder">> {
  /** A `.js`, `.mjs` or `.cjs` file is run with Node. */
  readonly program: string;
  /** Holds a folder for each batch until it is cleaned up. */
  readonly workFolder: string;
  /** A folder that gets a copy of each output. */
  readonly results?: string | undefined;
  /** Added to the program's environment. */
  readonly env?: Readonly<Record<string, string>> | undefined;
  /** How long an output may lag behind the program's exit, or the exit behind the output. Two seconds unless given. */
  readonly graceMs?: number | undefined;
}

interface Launch {
  readonly ticket: Ticket;
  child?: Child;
  /** Its result is in, or its program never started. */
  finished?: boolean;
}

/**
 * Runs a program once for each batch. `launch` is DAZzle, with the batch's path as its only argument, and `endiciatool`
 * gets the batch on its standard input. With `verify`, DAZzle rewrites our copy of the batch, and prints nothing.
 */
export class Launcher implements Station {
  readonly name: string;
  readonly simulated: boolean;
  readonly oneAtATime = true;
  readonly layoutFolder: string | undefined;
  readonly #workFolder: string;
  readonly #env: NodeJS.ProcessEnv;
  /** The latest batch is the only one that DAZzle can still be working on. */
  #latest: Launch | undefined;

  constructor(
    readonly kind: Exclude<Ticket["kind"], "queue">,
    private readonly settings: LaunchSettings,
  ) {
    this.name = settings.name ?? settings.program;
    this.simulated = settings.simulated === true;
    this.layoutFolder = settings.layoutFolder;
    this.#workFolder = resolve(settings.workFolder);
    this.#env = { ...process.env, ...settings.env };
  }

  async check() {
    const { results } = this.settings;
    // If this fails, the check of the folder says so.
    if (results) await mkdir(results, { recursive: true }).catch(() => undefined);
    return [
      ...(results ? await checkFolder(results, "results folder", "write") : []),
      ...(await checkProgram(await locate(this.settings.program, this.#env))),
      ...(await checkFolder(this.#workFolder, "work folder", "write")),
      ...(this.kind === "launch" ? checkAscii(this.#workFolder) : []),
    ];
  }

  ready(options?: WaitOptions): Promise<boolean> {
    return poll(async () => {
      const latest = this.#latest;
      if (latest && this.#busy() && (await findResult(latest.ticket)).state !== "pending") latest.finished = true;
      return !this.#busy();
    }, options);
  }

  prepare(hint?: string): PreparedBatch {
    const { kind } = this;
    const name = uniqueName(hint);
    const folder = join(this.#workFolder, `dazzle-rules-${name.slice(-12)}`);
    const output = join(folder, kind === "verify" ? `${name}.xml` : `${name}-output.xml`);
    const roots = {
      launch: { Start: "PRINTING", Prompt: "NO", AutoClose: "YES", OutputFile: output },
      // Endicia's guide contradicts itself on whether the Mac reads Prompt, and Test counts only with it.
      endiciatool: { Prompt: "NO" },
      verify: { Start: "DAZ" },
    };
    const { results } = this.settings;
    const copy = results ? resolve(results, `${name}-output.xml`) : undefined;
    return prepareFile({ kind, name, folder, output, copy }, roots[kind]);
  }

  async handOver(ticket: Ticket): Promise<HandOver> {
    if (this.#busy()) {
      const help = "let DAZzle finish, then send this batch again";
      return failedHandOver(
        ticket,
        error("dazzle-busy", "DAZzle is still working on the batch before this one", { help }),
      );
    }
    const latest: Launch = { ticket };
    this.#latest = latest;
    const program = await locate(this.settings.program, this.#env);
    const renamed = await handOverFile(ticket);
    try {
      if (renamed.state !== "sent") return renamed;
      latest.child = await start(program, ticket, this.#env);
      return { state: "sent", pid: latest.child.pid };
    } catch (thrown) {
      // Nothing watches this folder, so nothing can have been printed. The new extension tells later processes so.
      await rename(fileOf(ticket, "xml"), fileOf(ticket, "withdrawn")).catch(() => undefined);
      return { state: "not-sent", problem: fileProblem(thrown, program, "run the program") };
    } finally {
      latest.finished = latest.child === undefined;
    }
  }

  async wait(ticket: Ticket, options?: WaitOptions): Promise<StationResult> {
    const latest = this.#latest;
    const child = latest?.child;
    if (!child || latest.ticket.name !== ticket.name) return waitForResult(ticket, options);
    const { graceMs = 2000 } = this.settings;
    let result = await findResult(ticket);
    await poll(async () => {
      const { ended } = child;
      // A second launch may pass its file to a DAZzle that is already open and exit, so the output gets some time.
      const graceIsOver = ended !== undefined && performance.now() - ended.at >= graceMs;
      if (result.state === "pending") result = await findResult(ticket, graceIsOver);
      if (graceIsOver && result.state === "pending") result = { state: "failed", problems: result.problems };
      return result.state !== "pending";
    }, options);
    if (result.state !== "pending") {
      latest.finished = true;
      await poll(async () => child.ended !== undefined, {
        timeoutMs: graceMs,
        intervalMs: 20,
        signal: options?.signal,
      });
    }
    const exit = child.ended?.exit;
    return { ...result, exit, problems: [...result.problems, ...(exit ? await exitProblems(exit, ticket) : [])] };
  }

  #busy(): boolean {
    return this.#latest !== undefined && !this.#latest.finished && this.#latest.child?.ended === undefined;
  }
}
