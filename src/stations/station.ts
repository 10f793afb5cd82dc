import type { Output } from "../dazzle/output/read.js";
import type { Problem } from "../values/problem.js";
import type { WaitOptions } from "./poll.js";
import type { Place, Ticket } from "./ticket.js";

/**
 * A way to buy labels. The safe order is: `check`, `ready`, `prepare`, `stage`, record the ticket durably, `handOver`,
 * `wait`, record the results durably, `cleanUp`. After a crash, `withdraw` and `findResult` need only the ticket.
 */
export interface Station {
  readonly kind: Ticket["kind"];
  /** What messages and the ledger call it. */
  readonly name: string;
  /** It is known beforehand to be the simulator. */
  readonly simulated: boolean;
  /** It has to finish one batch before it is given the next. */
  readonly oneAtATime: boolean;
  /** Where a layout with no folder is, if DAZzle is on this machine. */
  readonly layoutFolder?: string | undefined;
  /** What to know before it is given real postage. A rehearsal with the simulator does not need it. */
  readonly liveWarning?: Problem | undefined;
  /** What is wrong with the folders or the program. It changes nothing. */
  check(): Promise<Problem[]>;
  /** Waits until another batch may be handed over; false if the time ran out or the signal was aborted first. */
  ready(options?: WaitOptions): Promise<boolean>;
  /** Picks a unique name for one batch. `hint` goes into it, and helps a person to recognise the file. */
  prepare(hint?: string): PreparedBatch;
  /** The one step after which postage may be bought. It does not throw, and sends a ticket at most once. */
  handOver(ticket: Ticket): Promise<HandOver>;
  /** It does not throw, and never stops DAZzle, which may be in the middle of a purchase. */
  wait(ticket: Ticket, options?: WaitOptions): Promise<StationResult>;
}

/** A batch that has a name and a place, and is not written yet. */
export interface PreparedBatch {
  readonly place: Place;
  /** The attributes that the batch's root must have, exactly. */
  readonly root: Readonly<Record<string, string>>;
  /** Writes the batch where DAZzle does not look. Throws an `InputError`, and then nothing is left behind. */
  stage(xml: string): Promise<Ticket>;
}

export type HandOver =
  | { readonly state: "sent"; readonly pid?: number | undefined }
  /** DAZzle has not seen the batch and never will: its orders may go again. */
  | { readonly state: "not-sent"; readonly problem: Problem }
  /** DAZzle may have it: treat it as sent. */
  | { readonly state: "uncertain"; readonly problem: Problem };

export interface Exit {
  readonly code: number | null;
  readonly signal: string | null;
}

/** What a station has answered so far. Neither `pending` nor `failed` means that nothing was bought. */
export type StationResult = { readonly problems: readonly Problem[]; readonly exit?: Exit | undefined } & (
  | { readonly state: "done"; readonly output: Output }
  /** No whole result yet. `partial` is a readable output that DAZzle may still add to. */
  | { readonly state: "pending"; readonly partial?: Output | undefined }
  /** The output is unreadable, or the program ended without one. */
  | { readonly state: "failed"; readonly partial?: undefined }
);
