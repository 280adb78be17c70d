import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Many tests start processes; a busy CI machine must not fail them.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Load the build as Node does, untransformed.
    server: { deps: { external: [/[\\/]dist[\\/]/] } },
  },
});
