/** Usage: node scripts/build.js [cli] [library] [web] [desktop] [test-package]. With no target, the first four. */
import { buildTargets, DEFAULT_TARGETS, TARGETS } from './build/targets.js';
import { main, Stop } from './lib/run.js';

await main(async (names) => {
  const known = Object.keys(TARGETS);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new Stop(`There is no target "${unknown}". Choose from: ${known.join(', ')}.`);
  await buildTargets(names.length > 0 ? names : DEFAULT_TARGETS);
});
