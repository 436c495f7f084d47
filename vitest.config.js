import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.js"],
    exclude: ["tests/fixtures/**"],
    setupFiles: ["tests/support/setup.js"],
    // Tests run the built package as Node loads it.
    server: { deps: { external: [/\/dist\//] } },
    // ESLint, TypeScript and the plugin load and warm up once for each worker, not for each file.
    isolate: false,
    unstubEnvs: true,
    maxWorkers: "100%",
    // Parsers make much garbage, and in so short a run inlining costs the compiler more than it saves.
    execArgv: ["--max-semi-space-size=64", "--no-turbo-inlining"],
    testTimeout: 300_000,
    hookTimeout: 600_000,
  },
});
