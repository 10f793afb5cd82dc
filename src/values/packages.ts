// Packages that are slow to load and seldom needed, or that break in an application's bundle: jsonc-parser hides its
// files from a bundler, and three `require` Node's own modules, which an ESM bundle cannot. The build ships a copy of
// each that works there, and points `require` at it; in tests, Vitest provides `require`. Import any other directly.

export const anyAscii = (): typeof import("any-ascii") => require("any-ascii");
export const iconv = (): typeof import("iconv-lite") => require("iconv-lite");
export const jsonc = (): typeof import("jsonc-parser") => require("jsonc-parser");
export const rulesEngine = (): typeof import("json-rules-engine") => require("json-rules-engine");
export const xmlbuilder = (): typeof import("xmlbuilder2") => require("xmlbuilder2");

type Subdivisions = { subdivisions: { localeDisplayNames: { subdivisions: Readonly<Record<string, string>> } } };
export const subdivisions = (): Subdivisions => require("cldr-subdivisions-full/subdivisions/en/en.json");
