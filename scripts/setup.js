/** Installs what the tests need, and runs none. */
import { installPackages } from './lib/packages.js';
import { installPeers } from './lib/peers.js';
import { main } from './lib/run.js';
import { installSystemTools } from './lib/system-tools.js';

await main(async () => {
  installPackages();
  await installSystemTools();
  console.log(installPeers().join('\n'));
});
