// The public names. Each is a promise: test/exports.test.ts lists them, and docs/library.md describes them.
// A type is here if a function takes or gives it. Its parts go by index, as in `PrintResult["totals"]`.

// Rules and problems

export type { Almanac, Extensions } from "./rules/extensions.js";
export { loadRules } from "./rules/load.js";
export type { RuleSet } from "./rules/rule-set.js";
export type { WrittenCondition } from "./rules/written/condition.js";
export type { WrittenRule } from "./rules/written/rule.js";
export type { RuleFile, RuleInput } from "./rules/written/rule-file.js";
export { formatProblem, InputError, type Problem } from "./values/problem.js";

// Orders into batches, and results into updates

export { type CompileResult, compile, type OrderResult } from "./compile/compile.js";
export type { CompiledBatch } from "./compile/compiled-batch.js";
export type { CompileOptions, Records } from "./compile/decide-all.js";
export type { Outcome } from "./compile/decision.js";
export type { Manifest } from "./compile/manifest.js";
export { writeBatches } from "./compile/write-folder.js";
export { type OrderFile, type ReadOptions, readOrders } from "./input/read-orders.js";
export type { OrderAddress, OrderLine, OrderRecord } from "./orders/record.js";
export { type FormattedStatuses, formatStatuses } from "./status/format-statuses.js";
export { type OrderStatus, type OutputInput, readStatuses } from "./status/read-statuses.js";
export type { State } from "./status/status.js";

// Shipping from code

export { type Adapter, adapt, statusOf } from "./builder/adapt.js";
export { Batch } from "./builder/batch.js";
export { type ByRulesOptions, byRules, byRulesAsync, type Decided } from "./builder/by-rules.js";
export { OptionConflict, WrongBatch } from "./builder/errors.js";
export type { Package, PackageProblem, ReportedStatus, Thing } from "./builder/package.js";
export { StatusHandlerError } from "./builder/report.js";
export type { QueueOptions, RunOptions } from "./builder/send.js";
export { Shipment } from "./builder/shipment.js";
export type { WriteOptions } from "./builder/write-options.js";

// Printing

export { Dispatcher } from "./dispatch/dispatcher.js";
export type { DispatchEvent, EventPattern } from "./dispatch/events.js";
export type { CollectResult, PlannedBatch, PrintResult, VerifyResult } from "./dispatch/report.js";
export type { CollectOptions, DispatchSettings, PrintOptions, Route, VerifyOptions } from "./dispatch/settings.js";
export type { LedgerEntry, LedgerQuery, Reconciliation, Statuses } from "./ledger/entry.js";
export { Ledger } from "./ledger/ledger.js";
export { simulatorPath } from "./simulator/path.js";
export { findInstallation, type Installation, readPreference } from "./stations/registry.js";

// Working on rules

export { checkRules } from "./authoring/check/check.js";
export type { CheckResult, Finding } from "./authoring/check/finding.js";
export { diffRules } from "./authoring/diff/diff-rules.js";
export type { DiffOrders } from "./authoring/diff/pairs.js";
export type { RulesDiff } from "./authoring/diff/report.js";
export { explainOrder, type OrderExplanation } from "./authoring/explain/order.js";
export { explainRule, type RuleExplanation } from "./authoring/explain/rule.js";
export { type InitOptions, type InitResult, initRules } from "./authoring/init/init-rules.js";
export type { TestReport } from "./authoring/test/report.js";
export { type TestOptions, testRules } from "./authoring/test/test-rules.js";
export type { PreviewOptions } from "./preview/page-data.js";
export { type Preview, preview } from "./preview/preview.js";
