/**
 * Runs before each file of the unit suite. Its files share a process, so that the libraries load only once. Each
 * still gets its own copy of the project's modules, and none of an earlier file's stubs or timers.
 */
import { vi } from 'vitest';

vi.resetModules();
vi.restoreAllMocks();
vi.unstubAllEnvs();
vi.unstubAllGlobals();
vi.useRealTimers();

/** A wallet that an earlier file left open would go on syncing, and set timers on a later file's fake clock. */
function trackTimers() {
  const timers = new Set();
  for (const name of ['setTimeout', 'setInterval']) {
    globalThis[name] = new Proxy(globalThis[name], {
      apply(start, _, args) {
        const timer = start(...args);
        timers.add(timer);
        return timer;
      },
    });
  }
  return timers;
}

const timers = (globalThis[Symbol.for('timers of unit tests')] ??= trackTimers());
for (const timer of timers) clearTimeout(timer);
timers.clear();
