/** npm runs this before it packs the project, and when it installs it from a git URL. */
import { installPackages } from './lib/packages.js';
import { main } from './lib/run.js';

await main(async () => {
  installPackages();
  const { buildTargets, DEFAULT_TARGETS } = await import('./build/targets.js');
  await buildTargets(DEFAULT_TARGETS);
});
