import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Many tests start real processes; speed is the benchmarks' business, so the limit only catches a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
