/** Usage: npm start [-- --web]. Installs, builds and opens the desktop app, or else serves the browser app. */
import { spawnSync } from 'node:child_process';
import { downloadElectron, installedElectron } from './lib/electron.js';
import { installPackages } from './lib/packages.js';
import { inProject, ROOT } from './lib/paths.js';
import { main, Stop } from './lib/run.js';
import { hasDisplay } from './lib/system-tools.js';

/** A failure sooner than this is a failure to start. */
const START_MS = 15_000;

/** Returns why the desktop app did not open, or nothing once the user has closed it. */
function runDesktop() {
  if (!hasDisplay()) return 'there is no display';
  const electron = installedElectron() ?? downloadElectron();
  if (!electron) return 'Electron could not be downloaded ("npx install-electron" shows why)';

  // Chromium refuses to run as root with its sandbox. An editor's terminal may set the variable.
  const args = process.getuid?.() === 0 ? [ROOT, '--no-sandbox'] : [ROOT];
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const started = Date.now();
  const { status, signal } = spawnSync(electron.executable, args, { stdio: 'inherit', env });
  if (status === 0 || signal === 'SIGINT' || signal === 'SIGTERM') return undefined;
  if (Date.now() - started > START_MS) throw new Stop('The desktop app stopped unexpectedly.');
  return 'Electron did not start (docs/development.md has the usual cure)';
}

await main(async (args) => {
  if (args.some((arg) => arg !== '--web')) throw new Stop('Usage: npm start [-- --web]');
  installPackages();
  const { buildTargets, DEFAULT_TARGETS } = await import('./build/targets.js');
  const { importSource } = await import('./build/bundle.js');
  console.log('Building…');
  await buildTargets(DEFAULT_TARGETS);

  if (!args.includes('--web')) {
    const obstacle = runDesktop();
    if (!obstacle) return;
    console.log(`\nThe desktop app cannot open, because ${obstacle}.`);
  }
  const { serveApp } = await importSource('src/node/serve-app.ts');
  const { url } = await serveApp(inProject('dist/web')).catch((error) => {
    throw new Stop(error.message);
  });
  console.log(`Open Nestegg in your browser: ${url}\nOnly this computer can reach it. Press Ctrl+C to stop.`);
});
