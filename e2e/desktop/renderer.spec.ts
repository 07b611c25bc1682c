/** What script inside the real renderer can and cannot do. */
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '../harness/apps';
import { startListener } from '../journeys/no-network';

test('it has nothing of Node or Electron', async ({ app }) => {
  const names = ['require', 'process', 'module', 'Buffer', 'global', 'electron', 'ipcRenderer', '__dirname'];
  expect(await app.page.evaluate((names) => names.filter((name) => name in window), names)).toEqual([]);
  const preferences = await app.electron.inMain(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webSecurity: true,
    webviewTag: false,
    nodeIntegrationInSubFrames: false,
    allowRunningInsecureContent: false,
    experimentalFeatures: false,
  });
  expect(preferences.enableBlinkFeatures).toBeFalsy();
  expect(await app.page.evaluate(() => 'loadURL' in document.createElement('webview'))).toBe(false);
});

test('it cannot draw a dialog of the system, nor hand a link to another program', async ({ app }) => {
  expect(await app.page.evaluate(() => confirm('Send these coins?'))).toBe(false);
  expect(await app.confirmations()).toEqual([]);
  const bundles = readdirSync('dist/desktop').filter((name) => /\.c?js$/.test(name));
  expect(bundles).toContain('main.cjs');
  for (const name of bundles)
    expect(readFileSync(join('dist/desktop', name), 'utf8'), name).not.toMatch(/openExternal|openPath/);
});

test('the wallet hears neither a frame nor another window', async ({ app }) => {
  const request = (id) => ({ nestegg: 'request', id, method: 'settings.update', params: { unit: 'sats' } });
  await app.electron.inMain(async ({ app, BrowserWindow }, message) => {
    const [{ webContents: page }] = BrowserWindow.getAllWindows();
    const preload = `${app.getAppPath()}/dist/desktop/preload.js`;
    const other = new BrowserWindow({ show: false, webPreferences: { preload } }).webContents;
    await other.loadURL('app://nestegg/icon.svg');
    const arrived = new Promise((resolve) => other.ipc.once('nestegg', resolve));
    await other.executeJavaScript(`postMessage(${JSON.stringify(message)}, '*')`);
    await arrived;
    // What Electron reports for a frame that has got past the preload.
    for (const senderFrame of [other.mainFrame, { url: page.mainFrame.url }, null])
      page.ipc.emit('nestegg', { senderFrame }, message);
    BrowserWindow.fromWebContents(other).destroy();
  }, request(-1));
  await app.page.evaluate((data) => {
    const { contentWindow: source } = document.body.appendChild(document.createElement('iframe'));
    window.dispatchEvent(new MessageEvent('message', { source, data }));
  }, request(-2));
  // Changes are stored in turn, so this one would come after theirs.
  expect(await app.call('settings.update', { currency: null })).toMatchObject({ unit: 'coin' });
});

test('behind the content policy, Chromium has no network either', async ({ app }) => {
  const listener = await startListener();
  const datagrams = [];
  const udp = createSocket('udp4', (datagram) => datagrams.push(datagram));
  await once(udp.bind(0, '127.0.0.1'), 'listening');

  const failure = await app.electron.inMain(({ net }, url) => net.fetch(url).catch(String), listener.url);
  expect(failure).toMatch(/ERR_BLOCKED_BY_CLIENT/);
  await app.page.evaluate(
    async ({ url, urls }) => {
      document.head.append(Object.assign(document.createElement('link'), { rel: 'preconnect', href: url }));
      const peer = new RTCPeerConnection({ iceServers: [{ urls, username: 'a', credential: 'b' }] });
      peer.createDataChannel('');
      await peer.setLocalDescription();
      await new Promise((resolve) => {
        peer.onicegatheringstatechange = () => peer.iceGatheringState === 'complete' && resolve(null);
        setTimeout(resolve, 2000);
      });
      peer.close();
    },
    {
      url: listener.url,
      urls: [`stun:127.0.0.1:${udp.address().port}`, `turn:127.0.0.1:${listener.port}?transport=tcp`],
    },
  );
  const spellchecker = await app.electron.inMain(({ session }) => session.defaultSession.spellCheckerEnabled);
  udp.close();
  await listener.stop();
  expect([listener.connections, datagrams.length, spellchecker]).toEqual([0, 0, false]);
  expect(
    existsSync(join(app.profile, 'Dictionaries')) && readdirSync(join(app.profile, 'Dictionaries'))[0],
  ).toBeFalsy();
});

test('it cannot navigate, or open a window', async ({ app }) => {
  const listener = await startListener();
  const file = pathToFileURL(join(app.profile, 'settings.json')).href;
  app.expectsRefusals = true;
  await app.page.evaluate(() => (window.isSameLoad = true));
  for (const url of [listener.url, file, 'app://nestegg/icon.svg', 'app://paper/', 'data:text/html,other']) {
    const opened = await app.page.evaluate(async (url) => {
      const opened = window.open(url);
      location.href = url;
      await new Promise((resolve) => setTimeout(resolve, 100));
      return opened !== null;
    }, url);
    expect(opened).toBe(false);
  }
  expect(await app.page.evaluate(() => [window.isSameLoad, location.origin])).toEqual([
    true,
    'app://nestegg',
  ]);
  expect(await app.electron.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows().length)).toBe(1);
  await listener.stop();
  expect(listener.connections).toBe(0);
});

test('it gets no file from outside the page', async ({ app }) => {
  const outside = join(app.profile, 'outside.svg');
  writeFileSync(outside, '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>');
  const climbs = ['/', '%2f', '%5c', '%252f'].map((slash) => `..${slash}`.repeat(20) + outside.slice(1));
  const urls = [pathToFileURL(outside).href, ...[...climbs, outside].map((path) => `app://nestegg/${path}`)];
  app.expectsRefusals = true;
  const loads = (src) =>
    app.page.evaluate(
      (src) =>
        Object.assign(new Image(), { src })
          .decode()
          .then(
            () => true,
            () => false,
          ),
      src,
    );
  expect(await loads('app://nestegg/icon.svg')).toBe(true);
  for (const url of urls) expect(await loads(url), url).toBe(false);

  const status = (url) => app.electron.inMain(async ({ net }, url) => (await net.fetch(url)).status, url);
  expect(await status('app://nestegg/main.js')).toBe(200);
  for (const path of ['../preload.js', '..%2fpreload.js', '%2e%2e/preload.js', '%']) {
    expect(await status(`app://nestegg/${path}`), path).toBe(404);
  }
});

test('the only permission is the camera, without sound', async ({ launch }) => {
  const app = await launch({ args: ['--use-fake-device-for-media-stream'] });
  const outcomes = await app.page.evaluate(async () => {
    const outcome = (asked) =>
      asked.then(
        () => 'granted',
        ({ name }) => name,
      );
    return {
      camera: await outcome(navigator.mediaDevices.getUserMedia({ video: true })),
      withSound: await outcome(navigator.mediaDevices.getUserMedia({ video: true, audio: true })),
      screen: await outcome(
        navigator.mediaDevices.getUserMedia({ video: { mandatory: { chromeMediaSource: 'desktop' } } }),
      ),
      clipboard: await outcome(navigator.clipboard.readText()),
      notifications: await Notification.requestPermission(),
      location: (await navigator.permissions.query({ name: 'geolocation' })).state,
    };
  });
  expect(outcomes).toEqual({
    camera: 'granted',
    withSound: 'NotAllowedError',
    screen: 'NotAllowedError',
    clipboard: 'NotAllowedError',
    notifications: 'denied',
    location: 'denied',
  });
});
