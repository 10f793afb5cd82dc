export { type Adapter, adapt, statusOf, type Thing } from "./adapt.js";
export { type ByRulesOptions, byRules, byRulesAsync, type Decided } from "./by-rules.js";
export { OptionConflict, WrongBatch } from "./errors.js";
export type { Package, PackageProblem, ReportedStatus } from "./package.js";
export { StatusHandlerError } from "./report.js";
export type { WriteOptions } from "./write-options.js";
