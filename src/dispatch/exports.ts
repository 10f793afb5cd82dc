export { Dispatcher } from "./dispatcher.js";
export type { DispatchEvent, DispatchEvents, EventPattern } from "./events.js";
export type { CollectResult, PlannedBatch, PrintedOrder, PrintResult, SentBatch, Totals } from "./report.js";
export type { CollectOptions, DispatchSettings, PrintOptions, Route, Station } from "./settings.js";
