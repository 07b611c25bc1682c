/** Usage: node scripts/mutate.js [FILE...]. Mutation testing of the folders in mutation/runner.js, or of those files. */
import { installPackages } from './lib/packages.js';
import { main } from './lib/run.js';

await main(async (files) => {
  installPackages();
  installPackages('scripts/mutation');
  const { mutate } = await import('./mutation/run.js');
  await mutate(files);
});
