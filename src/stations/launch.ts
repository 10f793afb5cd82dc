import { mkdir, rename } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileProblem } from "../values/files.js";
import { error } from "../values/problem.js";
import { checkFolder, checkSpelling } from "./checks.js";
import { type Child, checkProgram, exitProblems, locate, start } from "./child.js";
import { poll } from "./poll.js";
import { findResult, waitForResult } from "./result.js";
import { fileOf, refuse, release, slot, type Ticket, uniqueName } from "./ticket.js";
import type { Arrival, HandOver, Slot, Transport, WaitOptions } from "./transport.js";

export interface LaunchSettings {
  /** A `.js`, `.mjs` or `.cjs` file is run with Node. */
  readonly program: string;
  /** Holds a folder for each batch until it is cleaned up. The system's temporary folder unless given. */
  readonly workFolder?: string | undefined;
  /** A folder that gets a copy of each output. */
  readonly results?: string | undefined;
  /** Added to the program's environment. */
  readonly env?: Readonly<Record<string, string>> | undefined;
  /** How long an output may lag behind the program's exit, or the exit behind the output. Two seconds unless given. */
  readonly graceMs?: number | undefined;
}

/** Runs DAZzle once for each batch, with the batch's path as its only argument. */
export function launchTransport(settings: LaunchSettings): Transport {
  return new Launcher("launch", settings);
}

/** Runs the Mac's `endiciatool`, with the batch on its standard input. */
export function endiciatoolTransport(settings: LaunchSettings): Transport {
  return new Launcher("endiciatool", settings);
}

/** Runs DAZzle to check addresses. It rewrites our copy of the batch, and prints nothing. */
export function verifyTransport(settings: LaunchSettings): Transport {
  return new Launcher("verify", settings);
}

class Launcher implements Transport {
  readonly #workFolder: string;
  readonly #env: NodeJS.ProcessEnv;
  /** The latest batch is the only one that can still be in DAZzle's hands. */
  #latest: { readonly ticket: Ticket; child?: Child; settled?: boolean } | undefined;

  constructor(
    readonly kind: Exclude<Ticket["kind"], "queue">,
    private readonly settings: LaunchSettings,
  ) {
    this.#workFolder = resolve(settings.workFolder ?? tmpdir());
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
      ...(this.kind === "launch" ? checkSpelling(this.#workFolder) : []),
    ];
  }

  ready(options?: WaitOptions): Promise<boolean> {
    return poll(async () => {
      const latest = this.#latest;
      if (latest && this.#busy() && (await findResult(latest.ticket)).state !== "pending") latest.settled = true;
      return !this.#busy();
    }, options);
  }

  prepare(label?: string): Slot {
    const { kind } = this;
    const name = uniqueName(label);
    const folder = join(this.#workFolder, `dazzle-rules-${name.slice(-12)}`);
    const output = join(folder, kind === "verify" ? `${name}.xml` : `${name}-output.xml`);
    const roots = {
      launch: { Start: "PRINTING", Prompt: "NO", AutoClose: "YES", OutputFile: output },
      // Endicia's guide is of two minds on whether the Mac reads Prompt, and Test counts only with it.
      endiciatool: { Prompt: "NO" },
      verify: { Start: "DAZ" },
    };
    const { results } = this.settings;
    const copy = results ? resolve(results, `${name}-output.xml`) : undefined;
    return slot({ kind, name, folder, output, copy }, roots[kind]);
  }

  async handOver(ticket: Ticket): Promise<HandOver> {
    if (this.#busy()) {
      const help = "let DAZzle finish, then send this batch again";
      return refuse(ticket, error("dazzle-busy", "DAZzle is still working on the batch before this one", { help }));
    }
    const latest: { ticket: Ticket; child?: Child; settled?: boolean } = { ticket };
    this.#latest = latest;
    const program = await locate(this.settings.program, this.#env);
    const released = await release(ticket);
    try {
      if (released.state !== "sent") return released;
      latest.child = await start(program, ticket, this.#env);
      return { state: "sent", pid: latest.child.pid };
    } catch (thrown) {
      // Nothing watches this folder, so a program that never started is proof enough; the name tells later processes.
      await rename(fileOf(ticket, "xml"), fileOf(ticket, "withdrawn")).catch(() => undefined);
      return { state: "not-sent", problem: fileProblem(thrown, program, "run the program") };
    } finally {
      latest.settled = latest.child === undefined;
    }
  }

  async wait(ticket: Ticket, options?: WaitOptions): Promise<Arrival> {
    const latest = this.#latest;
    const child = latest?.child;
    if (!child || latest.ticket.name !== ticket.name) return waitForResult(ticket, options);
    const { graceMs = 2000 } = this.settings;
    let arrival = await findResult(ticket);
    await poll(async () => {
      const { ended } = child;
      // A second launch may pass its file to a DAZzle that is already open and exit, so the output gets some time.
      const over = ended !== undefined && performance.now() - ended.at >= graceMs;
      if (arrival.state === "pending") arrival = await findResult(ticket, over);
      if (over && arrival.state === "pending") arrival = { state: "failed", problems: arrival.problems };
      return arrival.state !== "pending";
    }, options);
    if (arrival.state !== "pending") {
      latest.settled = true;
      await poll(async () => child.ended !== undefined, {
        timeoutMs: graceMs,
        intervalMs: 20,
        signal: options?.signal,
      });
    }
    const exit = child.ended?.exit;
    return { ...arrival, exit, problems: [...arrival.problems, ...(exit ? await exitProblems(exit, ticket) : [])] };
  }

  #busy(): boolean {
    return this.#latest !== undefined && !this.#latest.settled && this.#latest.child?.ended === undefined;
  }
}
