import type { Fact } from "./fact.js";

/** Figures that are worked out from a label, for the checks. */
export const PARCEL_FACTS: readonly Fact[] = [];
