import { readFileSync } from "node:fs";
import { hostname } from "node:os";

/** A process that has a batch in hand. */
export interface Holder {
  readonly host: string;
  readonly pid: number;
  /** When it stops counting, in milliseconds since 1970: process ids are reused, and another host's cannot be asked. */
  readonly until: number;
}

export function holder(pid: number, forMs: number): Holder {
  return { host: hostname(), pid, until: Math.min(Date.now() + forMs, Number.MAX_SAFE_INTEGER) };
}

/** A wrong answer costs only time: what keeps a batch from going twice is its phase and the name of its file. */
export function isAtWork(who: Holder | undefined): boolean {
  if (!who || Date.now() > who.until) return false;
  if (who.host !== hostname()) return true;
  try {
    return process.kill(who.pid, 0) && !isZombie(who.pid);
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** In a container with no init, a process that has ended stays listed. */
function isZombie(pid: number): boolean {
  return process.platform === "linux" && /\) Z [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, "latin1"));
}
