import { lazyPackage } from "./lazy.js";

// Packages that several readers share, each loaded on first use.
export const iconv = lazyPackage<typeof import("iconv-lite")>("iconv-lite");
export const jsonc = lazyPackage<typeof import("jsonc-parser")>("jsonc-parser");
export const saxes = lazyPackage<typeof import("saxes")>("saxes");
