import { Fault } from "./problem.js";

const WORDS = new Map([
  ...["true", "yes", "y", "on", "1"].map((word) => [word, true] as const),
  ...["false", "no", "n", "off", "0"].map((word) => [word, false] as const),
]);

const NOT_A_FLAG = new Fault("is neither true nor false", "write true or false");

export function parseFlag(raw: unknown): boolean | Fault {
  if (typeof raw === "boolean") return raw;
  return (typeof raw === "object" ? undefined : WORDS.get(String(raw).trim().toLowerCase())) ?? NOT_A_FLAG;
}
