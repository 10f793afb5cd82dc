// The packages that break in an application's bundle: jsonc-parser hides its files from a bundler, and the others
// `require` Node's own modules, which an ESM bundle cannot. The build copies them into this module in a form that works.
// Import every other package directly.
import type * as RulesEngine from "json-rules-engine";
import type * as Xmlbuilder from "xmlbuilder2";

export { default as iconv } from "iconv-lite";
export * as jsonc from "jsonc-parser";

// Few runs need these two, so they load on first use. The build resolves `require`, and Vitest provides it.
export const rulesEngine = (): typeof RulesEngine => require("json-rules-engine");
export const xmlbuilder = (): typeof Xmlbuilder => require("xmlbuilder2");
