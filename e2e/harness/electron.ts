/** The packaged desktop app, with a stand-in for the person at its native dialogs. */
import { _electron, expect, type BrowserContext, type ElectronApplication } from '@playwright/test';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TEST_PACKAGE } from '../../scripts/package/test-package.js';
import type { Launch, Running } from './apps-types';

export interface RunningElectron extends Running {
  electronApp: ElectronApplication;
  /** Runs a function in the main process, with the `electron` module. */
  inMain<T, A>(run: (electron: typeof import('electron'), arg: A) => T, arg?: A): Promise<Awaited<T>>;
}

/** Runs in the main process. */
function standInForUser({ app, dialog }, downloads) {
  const [fs, path, net] = ['fs', 'path', 'net'].map((name) => process.mainModule.require(name));
  const user = { answers: { confirm: 'yes' }, confirmations: [], saved: [], printouts: [], strayHosts: [] };
  globalThis.user = user;

  const choice = () => (user.answers.confirm === 'yes' ? 1 : 0);
  dialog.showMessageBoxSync = (_window, options) => (user.confirmations.push(options), choice());
  dialog.showMessageBox = async (_window, options) => {
    user.confirmations.push(options);
    while (user.answers.confirm === 'wait') await new Promise((resolve) => setTimeout(resolve, 10));
    return { response: choice() };
  };
  dialog.showSaveDialog = async (_window, { defaultPath }) => {
    const { save } = user.answers;
    if (save === 'cancel') return { canceled: true, filePath: '' };
    user.saved.push(
      save ?? path.join(fs.mkdtempSync(path.join(downloads, 'save-')), path.basename(defaultPath)),
    );
    return { canceled: false, filePath: user.saved.at(-1) };
  };
  dialog.showOpenDialog = async () => ({ canceled: !user.answers.open, filePaths: [user.answers.open] });
  app.on('web-contents-created', (_event, contents) => {
    contents.print = async ({ pageSize, printBackground }, done) => {
      const pdf = await contents.printToPDF({ pageSize, printBackground, preferCSSPageSize: true });
      user.printouts.push(pdf.toString('base64'));
      done(true, '');
    };
  });

  // Whatever a test makes of the settings, nothing leaves this computer.
  const { connect } = net.Socket.prototype;
  net.Socket.prototype.connect = function (...args) {
    const [target, name] = args.flat();
    const host = (typeof target === 'object' ? target.host : name) ?? 'localhost';
    if (['127.0.0.1', '::1', 'localhost'].includes(host)) return connect.apply(this, args);
    user.strayHosts.push(host);
    return this.destroy(new Error('Tests stay on loopback.'));
  };
}

/** The test runtime announces a window that opens after Playwright has attached only once the windows are listed. */
export async function firstPage(context: BrowserContext, profile: string) {
  const hasPage = async () => {
    const [port] = readFileSync(join(profile, 'DevToolsActivePort'), 'utf8').split('\n');
    await (await fetch(`http://127.0.0.1:${port}/json/list`)).text();
    expect(context.pages()).not.toEqual([]);
  };
  await expect(hasPage).toPass({ intervals: [50], timeout: 60_000 });
  return context.pages()[0];
}

export async function launchElectron(launch: Launch): Promise<RunningElectron> {
  if (launch.seed) writeFileSync(join(launch.profile, 'settings.json'), JSON.stringify(launch.seed));
  const electronApp = await _electron.launch({
    executablePath: TEST_PACKAGE.executable,
    args: [`--user-data-dir=${launch.profile}`, '--disable-gpu', ...launch.args],
    env: launch.env,
  });
  return takeOver(electronApp, launch).catch((error) => {
    electronApp.process().kill('SIGKILL');
    throw error;
  });
}

async function takeOver(electronApp: ElectronApplication, launch: Launch): Promise<RunningElectron> {
  // On the test runtime, Playwright's own first argument is empty.
  const inMain = (run, arg?) =>
    electronApp.evaluate(`(${run})(process.mainModule.require('electron'), ${JSON.stringify(arg)})`);
  await inMain(standInForUser, launch.downloads);
  const page = await firstPage(electronApp.context(), launch.profile);
  // The main process answers these; Playwright would try to as well.
  page.on('dialog', () => undefined);
  await page.waitForURL('app://nestegg/**');
  const recorded = (name: string) => inMain((_, name) => globalThis.user[name], name);
  let hasExited = false;
  electronApp.on('close', () => (hasExited = true));
  return {
    page,
    electronApp,
    inMain,
    confirmations: () => recorded('confirmations'),
    answer: (answers) =>
      inMain((_, answers) => void Object.assign(globalThis.user.answers, answers), answers),
    savedPaths: async () => (await recorded('saved')).filter(existsSync),
    printouts: async () => (await recorded('printouts')).map((pdf) => Buffer.from(pdf, 'base64')),
    clipboardText: () => inMain(({ clipboard }) => clipboard.readText()),
    async close() {
      if (hasExited) return;
      const strayHosts = await inMain(() => {
        globalThis.user.answers.confirm = 'yes';
        return globalThis.user.strayHosts;
      });
      // `electronApp.close()` relies on that empty argument.
      const closed = electronApp.waitForEvent('close');
      await inMain(({ app }) => void setTimeout(() => app.quit()));
      await closed;
      expect(strayHosts, 'hosts that the app tried to reach').toEqual([]);
    },
  };
}
