export { checkRules } from "./lint/check.js";
export type { CheckResult, Finding } from "./lint/finding.js";
