import { defineConfig } from "vitest/config";

// Many tests start real processes; speed is the benchmarks' business, so the limit only catches a hang.
const limits = { testTimeout: 120_000, hookTimeout: 120_000 };

// These kill a print at every step, search by brute force, drive a browser, run compilers, or start dozens of processes.
const SLOW = [
  "test/dispatch/{faults,commands}.test.ts",
  "test/check/brute-force.test.ts",
  "test/preview/{page,watch,command}.test.ts",
  "test/types/programs.test.ts",
  "test/stations/stations.test.ts",
  "test/cli/first-day.test.ts",
];

const local = {
  maxWorkers: "100%",
  // Loading src/ afresh for each file takes about as long as the tests themselves.
  isolate: false,
  // Reading extra certificates slows every start of Node, and these tests talk only to loopback.
  env: { NODE_EXTRA_CA_CERTS: "" },
};

const MODES = {
  test: { ...local, include: ["test/**/*.test.ts"], exclude: ["test/install/**", ...SLOW] },
  slow: { ...local, include: SLOW },
  // Installing needs the registry and rebuilds dist/, so those tests run by themselves.
  install: { include: ["test/install/*.test.ts"] },
};

export default defineConfig(({ mode }) => ({ test: { ...limits, ...MODES[mode] } }));
