/** Installs what the tests need, and runs none. */
import { installPackages } from './lib/packages.js';
import { main } from './lib/run.js';
import { installSystemTools } from './lib/system-tools.js';

await main(async () => {
  installPackages();
  await installSystemTools();
});
