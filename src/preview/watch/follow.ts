import { statSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { jsonFiles } from "../../rules/file/json-files.js";

const INTERVAL = 150;

/**
 * Calls `refresh` now, and after each change to the `paths`, until `signal` aborts. It polls instead of using
 * `fs.watch`, because that also works for a save by rename, a file that is not there yet and a network drive.
 */
export async function follow(
  paths: () => readonly string[],
  refresh: () => Promise<void>,
  signal: AbortSignal,
): Promise<void> {
  while (!signal.aborted) {
    const followed = paths();
    // Taken before the files are read, so that a save during the refresh brings another.
    const shown = stampOf(followed);
    await refresh();
    if (String(paths()) !== String(followed)) continue;
    // Waits for a change, and then until the files have stopped changing.
    for (let [before, now] = [shown, shown]; !signal.aborted && (now === shown || now !== before); ) {
      await setTimeout(INTERVAL);
      [before, now] = [now, stampOf(followed)];
    }
  }
}

function stampOf(paths: readonly string[]): string {
  return paths.map((path) => `${path} ${stamp(path)}`).join("\n");
}

function stamp(path: string, inFolder = false): string {
  try {
    const stats = statSync(path, { bigint: true });
    if (stats.isDirectory())
      return inFolder ? "folder" : String(jsonFiles(path).map((file) => file + stamp(file, true)));
    return [stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join();
  } catch {
    return "unreadable";
  }
}
