/** The packaged app that tests drive: as shipped, but for the one fuse that Playwright attaches through. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { electronForTests, TEST_RUNTIME } from '../lib/electron.js';
import { inProject } from '../lib/paths.js';
import { run, Stop, toolPath } from '../lib/run.js';
import { unlessFresh } from '../lib/stamp.js';

const OUTPUT = inProject('release/test');
const ARCH = process.arch === 'x64' ? '' : `-${process.arch}`;

const LAYOUTS = {
  linux: [`linux${ARCH}-unpacked`, 'nestegg-desktop', 'resources'],
  win32: [`win${ARCH}-unpacked`, 'Nestegg.exe', 'resources'],
  darwin: [`mac${ARCH}/Nestegg.app/Contents`, 'MacOS/Nestegg', 'Resources'],
};
const [folder, executable, resources] = LAYOUTS[process.platform] ?? LAYOUTS.linux;

export const TEST_PACKAGE = {
  folder: join(OUTPUT, folder),
  executable: join(OUTPUT, folder, executable),
  asar: join(OUTPUT, folder, resources, 'app.asar'),
};

export const shippedConfig = () => JSON.parse(readFileSync(inProject('electron-builder.json'), 'utf8'));

function testConfig(electron) {
  const config = shippedConfig();
  config.electronFuses.enableNodeCliInspectArguments = true;
  // This fuse is younger than the test runtime.
  if (electron === TEST_RUNTIME) delete config.electronFuses.grantFileProtocolExtraPrivileges;
  config.directories.output = OUTPUT;
  return { ...config, electronDist: electron.folder, electronVersion: electron.version };
}

/** Needs the `desktop` target built. */
export async function packageForTests() {
  const electron = electronForTests();
  if (!electron) {
    throw new Stop('There is no Electron. Run "npx install-electron", or "node scripts/test-runtime.js".');
  }
  const configFile = inProject('dist/test-package.json');
  writeFileSync(configFile, JSON.stringify(testConfig(electron)));
  const inputs = [configFile, inProject('dist/desktop'), inProject('package.json')];
  await unlessFresh({ inputs, output: OUTPUT }, () =>
    run(process.execPath, [toolPath('electron-builder'), '--dir', '--config', configFile]),
  );
}
