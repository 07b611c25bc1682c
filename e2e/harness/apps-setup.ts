/** Builds what the chosen projects run, so that no test sees a stale app. Unchanged slow steps are skipped. */
import { buildTargets } from '../../scripts/build/targets.js';

export default async function build() {
  // Playwright does not tell a set-up which projects were chosen.
  const chosen = process.argv.join(' ');
  const isBrowserOnly = /--project[ =]browser/.test(chosen) && !/[ =]desktop( |$)/.test(chosen);
  await buildTargets([isBrowserOnly ? 'web' : 'test-package']);
}
