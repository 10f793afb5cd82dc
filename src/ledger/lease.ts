import { readFileSync } from "node:fs";
import { hostname } from "node:os";

/** Says which process is working on a batch, and until when. */
export interface Lease {
  readonly host: string;
  readonly pid: number;
  /** In milliseconds since 1970. A lease expires because process ids are reused, and another host's are hidden. */
  readonly until: number;
}

export function leaseFor(pid: number, forMs: number): Lease {
  return { host: hostname(), pid, until: Math.min(Date.now() + forMs, Number.MAX_SAFE_INTEGER) };
}

/** A wrong answer only costs time: it is a batch's phase and file name that keep it from being sent twice. */
export function isActive(lease: Lease | undefined): boolean {
  if (!lease || Date.now() > lease.until) return false;
  if (lease.host !== hostname()) return true;
  try {
    return process.kill(lease.pid, 0) && !isZombie(lease.pid);
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** In a container with no init, a process that has ended stays listed. */
function isZombie(pid: number): boolean {
  return process.platform === "linux" && /\) Z [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, "latin1"));
}
