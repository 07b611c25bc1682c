/** The packaged app that tests drive: as shipped, but for the one fuse that Playwright attaches through. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { electronForTests, TEST_RUNTIME } from '../lib/electron.js';
import { inProject } from '../lib/paths.js';
import { run, Stop, toolPath } from '../lib/run.js';
import { unlessFresh } from '../lib/stamp.js';
import { shippedConfig } from './installers.js';

const DESKTOP = 'dist/desktop';
const OUTPUT = inProject('release/test');
const ARCH = process.arch === 'x64' ? '' : `-${process.arch}`;

const LAYOUTS = {
  linux: [`linux${ARCH}-unpacked`, 'nestegg-desktop', 'resources'],
  win32: [`win${ARCH}-unpacked`, 'Nestegg.exe', 'resources'],
  darwin: [`mac${ARCH}/Nestegg.app/Contents`, 'MacOS/Nestegg', 'Resources'],
};
const [folder, executable, resources] = LAYOUTS[process.platform] ?? LAYOUTS.linux;

export const packageIn = (output) => ({
  folder: join(output, folder),
  executable: join(output, folder, executable),
  asar: join(output, folder, resources, 'app.asar'),
});

export const TEST_PACKAGE = packageIn(OUTPUT);

function testConfig(electron, bundles, output) {
  const config = shippedConfig();
  config.electronFuses.enableNodeCliInspectArguments = true;
  // This fuse is younger than the test runtime.
  if (electron === TEST_RUNTIME) delete config.electronFuses.grantFileProtocolExtraPrivileges;
  config.directories.output = output;
  config.files = config.files.map((pattern) => pattern.replace(DESKTOP, bundles));
  config.extraMetadata = { main: `${bundles}/main.cjs` };
  // A certificate in the developer's keychain is not for tests.
  config.mac.identity = null;
  return { ...config, electronDist: electron.folder, electronVersion: electron.version };
}

/** `bundles` must have been built. */
export async function packageForTests(bundles = DESKTOP, output = OUTPUT) {
  const electron = electronForTests();
  if (!electron) {
    throw new Stop('There is no Electron. Run "npx install-electron", or "node scripts/test-runtime.js".');
  }
  const configFile = inProject(`${bundles}-package.json`);
  writeFileSync(configFile, JSON.stringify(testConfig(electron, bundles, output)));
  const inputs = [configFile, inProject(bundles), inProject('package.json')];
  await unlessFresh({ inputs, output }, () =>
    run(process.execPath, [toolPath('electron-builder'), '--dir', '--publish=never', '--config', configFile]),
  );
}
