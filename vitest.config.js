import { defineConfig } from 'vitest/config';
import { embedForVite } from './scripts/build/embed.js';

export default defineConfig({
  test: {
    projects: [
      {
        plugins: [embedForVite],
        test: {
          name: 'unit',
          include: ['src/**/*.test.ts', 'scripts/**/*.test.js'],
          setupFiles: ['src/common/testing/seed-properties.ts'],
          testTimeout: 60_000,
        },
      },
      {
        // Needs the real node, a browser or the built command.
        plugins: [embedForVite],
        test: { name: 'node', include: ['e2e/**/*.test.ts'], testTimeout: 300_000, hookTimeout: 300_000 },
      },
    ],
  },
});
