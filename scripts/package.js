/** Usage: npm run package:windows|macos|linux. Installs, builds, and makes that system's installers in release/. */
import { writeFileSync } from 'node:fs';
import { installPackages } from './lib/packages.js';
import { inProject } from './lib/paths.js';
import { main, run, Stop, toolPath } from './lib/run.js';
import { installerConfig, SYSTEMS } from './package/installers.js';

await main(async ([system]) => {
  if (!Object.hasOwn(SYSTEMS, system)) throw new Stop(`Choose from: ${Object.keys(SYSTEMS).join(', ')}.`);
  const { platform, flag } = SYSTEMS[system];
  if (platform !== process.platform) throw new Stop(`The installers for ${system} are built on ${system}.`);
  const config = installerConfig(system, process.env);

  installPackages();
  const { buildTargets } = await import('./build/targets.js');
  await buildTargets(['desktop']);
  const configFile = inProject('dist/installers.json');
  writeFileSync(configFile, JSON.stringify(config));
  run(process.execPath, [toolPath('electron-builder'), flag, '--publish=never', '--config', configFile]);
});
