import { realpath, stat } from "node:fs/promises";
import { join, posix, resolve, win32 } from "node:path";
import { error, type Problem, quote } from "../values/problem.js";
import { checkFolder, checkSpelling } from "./checks.js";
import { waitForResult } from "./result.js";
import { release, slot, uniqueName } from "./ticket.js";
import type { Transport } from "./transport.js";

export interface QueueSettings {
  /** The folder that DAZzle monitors, as this machine sees it. */
  readonly queue: string;
  /** The folder for DAZzle's output, as this machine sees it. */
  readonly results: string;
  /** The same folder as DAZzle's machine spells it, such as `D:\Results`, if that differs. */
  readonly resultsAsSeen?: string | undefined;
}

const WINDOWS_PATH = /^([a-z]:[\\/]|\\\\)/i;

/** DAZzle's monitored folder, local or on a share. */
export function queueTransport(settings: QueueSettings): Transport {
  const [queue, results] = [resolve(settings.queue), resolve(settings.results)];
  const seen = settings.resultsAsSeen ?? results;
  return {
    kind: "queue",
    async check() {
      const problems = [
        ...(await checkFolder(queue, "queue folder", "write")),
        ...(await checkFolder(results, "results folder", "read")),
      ];
      if (problems.length === 0) problems.push(...(await checkApart(queue, results)));
      if (problems.length === 0 && seen !== results) problems.push(...(await checkApart(queue, seen)));
      if (!WINDOWS_PATH.test(seen) && !/^~?\//.test(seen)) {
        const help = "write it in full, like D:\\Results or \\\\server\\share\\results";
        problems.push(error("relative-path", `DAZzle cannot find the results folder by ${quote(seen)}`, { help }));
      }
      return [...problems, ...checkSpelling(seen)];
    },
    ready: async () => true,
    prepare(label) {
      const name = uniqueName(label);
      const file = `${name}-output.xml`;
      const OutputFile = (WINDOWS_PATH.test(seen) ? win32 : posix).join(seen, file);
      const place = { kind: "queue", name, folder: queue, output: join(results, file) } as const;
      // No AutoClose: DAZzle has to stay open to go on monitoring.
      return slot(place, { Start: "PRINTING", Prompt: "NO", OutputFile });
    },
    handOver: release,
    wait: waitForResult,
  };
}

async function checkApart(queue: string, results: string): Promise<Problem[]> {
  const [ours, theirs] = await Promise.all([identities(queue), identities(results)]);
  if (!ours.some((identity) => theirs.includes(identity))) return [];
  return [
    error("results-in-queue", "the results folder is the queue: DAZzle would print its own output again and again", {
      location: { file: results },
      help: "choose another folder for the results",
    }),
  ];
}

/** A folder's real path, and its number on the disk where there is one: some shares give every folder 0. */
async function identities(folder: string): Promise<string[]> {
  try {
    const { dev, ino } = await stat(folder, { bigint: true });
    return [await realpath(folder), ...(ino === 0n ? [] : [`${dev}:${ino}`])];
  } catch {
    return [];
  }
}
