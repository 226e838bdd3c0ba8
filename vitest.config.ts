import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Loading src/ anew for each file would take longer than the tests do.
    isolate: false,
    unstubEnvs: true,
    maxWorkers: availableParallelism(),
    // Generous, because tests start real processes and browsers on machines that may be busy.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
