export type { QueueOptions, RunOptions } from "./batch.js";
export { Batch, Shipment } from "./batch.js";
export { Dispatcher } from "./dispatcher.js";
export type { DispatchEvent, DispatchEvents, EventPattern } from "./events.js";
export type { LedgerEntry, LedgerQuery, LedgerState, Reconciliation } from "./ledger/entry.js";
export { Ledger } from "./ledger/ledger.js";
export { findInstallation, type Installation, readPreference } from "./registry.js";
export type {
  AddressCheck,
  CollectResult,
  PlannedBatch,
  PrintedOrder,
  PrintResult,
  SentBatch,
  Statuses,
  Totals,
  VerifyResult,
} from "./report.js";
export type { CollectOptions, DispatchSettings, PrintOptions, Route, Station, VerifyOptions } from "./settings.js";
export { simulatorPath } from "./simulator/path.js";
