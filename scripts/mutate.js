/** Usage: node scripts/mutate.js [FILE...]. Mutation testing of src/bitcoin and src/certificate, or of those files. */
import { installPackages } from './lib/packages.js';
import { main } from './lib/run.js';

await main(async (files) => {
  installPackages();
  installPackages('scripts/mutation');
  const { mutate } = await import('./mutation/run.js');
  await mutate(files);
});
