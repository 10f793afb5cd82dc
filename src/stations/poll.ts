import { setTimeout as sleep } from "node:timers/promises";

export const TEN_MINUTES = 600_000;

export interface WaitOptions {
  /** Ten minutes unless given; 0 looks once. */
  readonly timeoutMs?: number | undefined;
  readonly intervalMs?: number | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** Asks until the answer is true, time is up or the signal is aborted. A network share cannot be watched instead. */
export async function poll(ask: () => Promise<boolean>, options: WaitOptions = {}): Promise<boolean> {
  const { timeoutMs = TEN_MINUTES, intervalMs = 250, signal } = options;
  const deadline = performance.now() + timeoutMs;
  for (let pause = 10; !(await ask()); pause *= 1.5) {
    const left = deadline - performance.now();
    if (!(left > 0) || signal?.aborted) return false;
    await sleep(Math.min(pause, intervalMs, left), undefined, { signal }).catch(() => undefined);
  }
  return true;
}
