import { defineConfig } from "vitest/config";

const project = (name: string, include: string[], exclude: string[] = []) => ({
  test: { name, include, exclude, testTimeout: 120_000, hookTimeout: 120_000 },
});

export default defineConfig({
  test: {
    projects: [
      project("unit", ["test/**/*.test.ts"], ["test/browser/**", "test/data/**"]),
      // Needs Chromium.
      project("browser", ["test/browser/**/*.test.ts"]),
      // Needs the public data that docs/testing.md describes.
      project("data", ["test/data/**/*.test.ts"]),
    ],
  },
});
