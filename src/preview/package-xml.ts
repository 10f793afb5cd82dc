import type { CompiledBatch } from "../compile/compiled-batch.js";

// Markup in a value is escaped, so these tags are never part of one.
const PACKAGE = /^ {2}<Package ID="\d+">\n[\s\S]*?^ {2}<\/Package>\n/gm;

/** Each `Package` element, cut from the batch's own text so that the two cannot differ. No chunk ends inside one. */
export function* packageElementsOf(batch: CompiledBatch): Generator<string> {
  for (const chunk of batch.chunks()) yield* chunk.toString().match(PACKAGE) ?? [];
}
