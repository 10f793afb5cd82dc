import type { OrderStatus } from "../status/read-statuses.js";
import { messageOf, type Problem, warning } from "../values/problem.js";
import { suggest } from "../values/suggest.js";
import { matchesWildcard } from "../values/wildcard.js";
import type { PrintedOrder, SentBatch } from "./report.js";

/** Each event's payload, by its type. */
export interface DispatchEvents {
  "order.held": { readonly order: PrintedOrder };
  "order.skipped": { readonly order: PrintedOrder };
  "batch.sent": { readonly batch: SentBatch };
  /** Its whole result is in the ledger. */
  "batch.finished": { readonly batch: SentBatch };
  /** It was not sent, or its result did not come or could not be read. */
  "batch.failed": { readonly batch: SentBatch; readonly problems: readonly Problem[] };
  "package.shipped": { readonly status: OrderStatus };
  "package.tested": { readonly status: OrderStatus };
  "package.rejected": { readonly status: OrderStatus };
  "package.unknown": { readonly status: OrderStatus };
}

type EventType = keyof DispatchEvents;
export type EventPattern = EventType | "order.*" | "batch.*" | "package.*" | "*";
type Matching<Pattern> = Pattern extends `${infer Start}*`
  ? Extract<EventType, `${Start}${string}`>
  : Pattern & EventType;

/** The events that a pattern stands for. */
export type DispatchEvent<Pattern extends EventPattern = "*"> = {
  [Type in EventType]: { readonly type: Type } & DispatchEvents[Type];
}[Matching<Pattern>];

const TYPES = Object.keys({
  "order.held": 0,
  "order.skipped": 0,
  "batch.sent": 0,
  "batch.finished": 0,
  "batch.failed": 0,
  "package.shipped": 0,
  "package.tested": 0,
  "package.rejected": 0,
  "package.unknown": 0,
} satisfies Record<EventType, 0>);

/** Unlike Node's emitter it awaits each handler, since an update counts as delivered only once all have succeeded. */
export class Emitter {
  readonly #listeners = new Set<{ pattern: string; handler: (event: never) => unknown }>();

  /** Calls `handler` for each matching event, until the signal is aborted or the returned function is called. */
  on<Pattern extends EventPattern>(
    pattern: Pattern,
    handler: (event: DispatchEvent<Pattern>) => unknown,
    { signal }: { readonly signal?: AbortSignal | undefined } = {},
  ): () => void {
    if (!TYPES.some((type) => matchesWildcard(type, pattern)))
      throw new TypeError(`there is no event "${pattern}": ${suggest(pattern, TYPES)}`);
    const listener = { pattern, handler };
    const off = () => {
      this.#listeners.delete(listener);
      signal?.removeEventListener("abort", off);
    };
    if (!signal?.aborted) this.#listeners.add(listener);
    signal?.addEventListener("abort", off);
    return off;
  }

  /** @internal Gives a warning for each handler that threw. */
  async emit(event: DispatchEvent): Promise<Problem[]> {
    const failures: Problem[] = [];
    for (const listener of [...this.#listeners]) {
      if (!this.#listeners.has(listener) || !matchesWildcard(event.type, listener.pattern)) continue;
      try {
        await listener.handler(event as never);
      } catch (thrown) {
        failures.push(handlerFailed(event.type, thrown));
      }
    }
    return failures;
  }
}

/** @internal */
export function handlerFailed(what: string, thrown: unknown): Problem {
  const help = what.startsWith("package") ? "the update stays in the ledger, and `collect` gives it again" : undefined;
  return warning("dispatch/handler-failed", `a handler of ${what} threw: ${messageOf(thrown)}`, { help });
}
