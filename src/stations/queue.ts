import { realpath, stat } from "node:fs/promises";
import { join, posix, resolve, win32 } from "node:path";
import { error, type Problem, quote, warning } from "../values/problem.js";
import { handOverFile, prepareFile } from "./batch-files.js";
import { checkAscii, checkFolder } from "./checks.js";
import { waitForResult } from "./result.js";
import type { Station } from "./station.js";
import { uniqueName } from "./ticket.js";

export interface QueueSettings extends Pick<Station, "layoutFolder"> {
  /** The folder that DAZzle monitors, as this machine sees it. */
  readonly queue: string;
  /** The folder for DAZzle's output, as this machine sees it. */
  readonly results: string;
  /** The same folder as DAZzle's machine spells it, such as `D:\Results`, if that differs. */
  readonly resultsAsSeen?: string | undefined;
}

const WINDOWS_PATH = /^([a-z]:[\\/]|\\\\)/i;

/** DAZzle's monitored folder, local or on a share. */
export function queueStation(settings: QueueSettings): Station {
  const [queue, results] = [resolve(settings.queue), resolve(settings.results)];
  const seen = settings.resultsAsSeen ?? results;
  return {
    kind: "queue",
    name: queue,
    simulated: false,
    oneAtATime: false,
    layoutFolder: settings.layoutFolder,
    liveWarning: WINDOWS_PATH.test(seen) ? undefined : notWindowsPath(seen),
    async check() {
      const problems = [
        ...(await checkFolder(queue, "queue folder", "write")),
        ...(await checkFolder(results, "results folder", "read")),
      ];
      if (problems.length === 0) problems.push(...(await checkDifferent(queue, results)));
      if (problems.length === 0 && seen !== results) problems.push(...(await checkDifferent(queue, seen)));
      if (!WINDOWS_PATH.test(seen) && !/^~?\//.test(seen)) {
        const help = "write it in full, like D:\\Results or \\\\server\\share\\results";
        problems.push(error("relative-path", `DAZzle cannot find the results folder by ${quote(seen)}`, { help }));
      }
      return [...problems, ...checkAscii(seen)];
    },
    ready: async () => true,
    prepare(hint) {
      const name = uniqueName(hint);
      const file = `${name}-output.xml`;
      const OutputFile = (WINDOWS_PATH.test(seen) ? win32 : posix).join(seen, file);
      const place = { kind: "queue", name, folder: queue, output: join(results, file) } as const;
      // No AutoClose: DAZzle has to stay open to go on monitoring.
      return prepareFile(place, { Start: "PRINTING", Prompt: "NO", OutputFile });
    },
    handOver: handOverFile,
    wait: waitForResult,
  };
}

function notWindowsPath(results: string): Problem {
  const message = `only DAZzle for Windows monitors a folder, and it cannot find ${results}: it could buy the labels and give no results`;
  const help = "give that folder as DAZzle's machine spells it, like --results-as-seen 'D:\\Results'";
  return warning("results-not-windows", message, { help });
}

async function checkDifferent(queue: string, results: string): Promise<Problem[]> {
  const [queueIds, resultsIds] = await Promise.all([identities(queue), identities(results)]);
  if (!queueIds.some((identity) => resultsIds.includes(identity))) return [];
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
