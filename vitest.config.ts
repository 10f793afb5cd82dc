import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    // Installing needs the registry and rebuilds dist/, so those tests run by themselves.
    include: [mode === "install" ? "test/install/*.test.ts" : "test/**/*.test.ts"],
    exclude: mode === "install" ? [] : ["test/install/**"],
    // Many tests start real processes; speed is the benchmarks' business, so the limit only catches a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
