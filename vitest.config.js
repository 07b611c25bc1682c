import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import { embedForVite } from './scripts/build/embed.js';

/** Each takes minutes, and would leave the other cores idle if it started last. */
const LONGEST = /e2e\/(package\/install|savings\/file)\.test/;

class LongestFirst extends BaseSequencer {
  async sort(files) {
    const isLong = ({ moduleId }) => Number(LONGEST.test(moduleId));
    return (await super.sort(files)).sort((a, b) => isLong(b) - isLong(a));
  }
}

export default defineConfig({
  test: {
    // The default keeps one core free, which on two cores doubles the time.
    maxWorkers: availableParallelism(),
    sequence: { sequencer: LongestFirst },
    projects: [
      {
        plugins: [embedForVite],
        test: {
          name: 'unit',
          include: ['src/**/*.test.ts', 'scripts/**/*.test.js'],
          isolate: false,
          setupFiles: ['scripts/lib/fresh-modules.js', 'src/common/testing/seed-properties.ts'],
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
