/**
 * A phone's processor. Chromium's own throttle slows a page but not its workers, where the wallet runs. So this stops
 * the browser's renderer processes, which hold both, for three of every four short turns. It needs POSIX signals.
 */
import type { Browser } from '@playwright/test';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

const SLOWDOWN = 4;
const RUN_MS = 2;
const MAX_RENDERERS = 16;

/** A thread of its own keeps time better than timers do. The first number says stop, and the rest are process ids. */
const PACEMAKER = `
  const { shared, runMs, slowdown } = require('node:worker_threads').workerData;
  const signal = (pids, name) => pids.forEach((pid) => { try { process.kill(pid, name); } catch {} });
  let resumedAt = performance.now();
  while (shared[0] === 0) {
    const pids = shared.slice(1).filter(Boolean);
    Atomics.wait(shared, 0, 0, runMs);
    signal(pids, 'SIGSTOP');
    Atomics.wait(shared, 0, 0, (performance.now() - resumedAt) * (slowdown - 1));
    // Read first, as a process that wakes may take this thread's core.
    resumedAt = performance.now();
    signal(pids, 'SIGCONT');
  }`;

/** Returns the way to stop. */
export async function slowDown(browser: Browser) {
  const shared = new Int32Array(new SharedArrayBuffer(4 * (1 + MAX_RENDERERS)));
  const session = await browser.newBrowserCDPSession();
  const findRenderers = async () => {
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    const pids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
    shared.set(
      Array.from({ length: MAX_RENDERERS }, (_, index) => pids[index] ?? 0),
      1,
    );
  };
  await findRenderers();
  // A navigation may move the page to a new process.
  const finding = setInterval(() => void findRenderers().catch(() => undefined), 50);
  const pacemaker = new Worker(PACEMAKER, {
    eval: true,
    workerData: { shared, runMs: RUN_MS, slowdown: SLOWDOWN },
  });
  await once(pacemaker, 'online');
  const exited = once(pacemaker, 'exit');
  return async () => {
    clearInterval(finding);
    shared[0] = 1;
    await exited;
  };
}
