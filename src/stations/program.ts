import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import { access, constants, readFile, stat } from "node:fs/promises";
import { delimiter, join, resolve } from "node:path";
import { fileProblem } from "../values/files.js";
import { error, type Problem, warning } from "../values/problem.js";
import type { Exit } from "./station.js";
import { exists, fileOf, type Ticket } from "./ticket.js";

const SCRIPT = /\.[cm]?js$/i;

export interface Child {
  readonly pid: number | undefined;
  ended?: { readonly exit: Exit; readonly at: number };
}

/** A program's full path. A bare name is looked for here, then along PATH. */
export async function locate(program: string, env: NodeJS.ProcessEnv): Promise<string> {
  const folders = /[\\/]/.test(program) ? [] : [".", ...(env.PATH ?? env.Path ?? "").split(delimiter)];
  const names = process.platform === "win32" ? [program, `${program}.exe`] : [program];
  for (const path of folders.flatMap((folder) => names.map((name) => join(folder, name)))) {
    if (await exists(path)) return resolve(path);
  }
  return resolve(program);
}

export async function checkProgram(path: string): Promise<Problem[]> {
  const details = { location: { file: path }, help: "name the program itself, such as DAZZLE.EXE" };
  try {
    await access(path, SCRIPT.test(path) ? constants.R_OK : constants.X_OK);
    if (!(await stat(path)).isFile()) return [error("not-a-file", "the program is a folder", details)];
    return /\.(bat|cmd|lnk)$/i.test(path) ? [error("needs-shell", "this file needs a shell to run it", details)] : [];
  } catch (thrown) {
    return [fileProblem(thrown, path, "run the program")];
  }
}

/**
 * Starts the program on a batch; if this throws, it did not start. It is detached and writes to files, not pipes, so
 * that it finishes, and its answer is kept, whatever becomes of this process.
 */
export async function start(program: string, ticket: Ticket, env: NodeJS.ProcessEnv): Promise<Child> {
  const piped = ticket.kind === "endiciatool";
  const args = piped ? [] : [fileOf(ticket, "xml")];
  const opened: number[] = [];
  const open = (path: string, flags: string) => {
    const descriptor = openSync(path, flags);
    opened.push(descriptor);
    return descriptor;
  };
  try {
    const log = open(fileOf(ticket, "log"), "a");
    const stdio = piped
      ? [open(fileOf(ticket, "xml"), "r"), open(ticket.output, "w"), log]
      : ["ignore" as const, log, log];
    const [command, all] = SCRIPT.test(program) ? [process.execPath, [program, ...args]] : [program, args];
    const running = spawn(command, all, { stdio, env, detached: true });
    const child: Child = { pid: running.pid };
    running.on("exit", (code, signal) => {
      child.ended = { exit: { code, signal }, at: performance.now() };
    });
    await once(running, "spawn");
    running.unref();
    return child;
  } finally {
    for (const descriptor of opened) {
      try {
        closeSync(descriptor);
      } catch {
        // The program may be running by now, so this must not be reported as a failure to start.
      }
    }
  }
}

/** Endicia documents no exit codes, so one is reported and nothing is concluded from it. */
export async function exitProblems({ code, signal }: Exit, ticket: Ticket): Promise<Problem[]> {
  if (code === 0) return [];
  const log = await readFile(fileOf(ticket, "log"), "utf8").catch(() => "");
  const lastOutput = log
    .slice(-500)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
  const how = code === null ? `was stopped by ${signal}` : `ended with exit code ${code}`;
  const help = "DAZzle's postage log says which labels were bought";
  return [warning("exit-code", `the program ${how}${lastOutput && `: ${lastOutput}`}`, { help })];
}
