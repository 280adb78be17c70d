import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    // Installing takes minutes and needs a registry, so `npm run test:install` does it apart.
    include: mode === "install" ? ["test/install/*.test.ts"] : ["test/**/*.test.ts", "!test/install/**"],
    setupFiles: ["test/setup.ts"],
    // Many tests start processes; a busy CI machine must not fail them.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Load the build as Node does, untransformed.
    server: { deps: { external: [/[\\/]dist[\\/]/] } },
  },
}));
