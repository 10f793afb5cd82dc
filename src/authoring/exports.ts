export { diffRules } from "./diff/diff-rules.js";
export type { RulesDiff } from "./diff/report.js";
export { explainOrder, type OrderExplanation } from "./explain/order.js";
export { explainRule, type RuleExplanation } from "./explain/rule.js";
export { type InitOptions, type InitResult, initRules } from "./init/init-rules.js";
export type { RuleRef } from "./rule-ref.js";
export type { TestReport } from "./test/report.js";
export { type TestOptions, testRules } from "./test/test-rules.js";
