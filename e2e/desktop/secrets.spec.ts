/** Where a secret must not end up, in the desktop app and in the browser. */
import { base58 } from '@scure/base';
import { mnemonicToSeedSync } from 'bip39';
import { readdirSync, readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { SECRET_ON_CLIPBOARD_MS } from '../../src/api/clipboard';
import type { App } from '../harness/apps';
import { StandIn } from '../harness/stand-ins/server';
import { expect, test } from '../journeys/chains';
import * as user from '../journeys/steps';

/** One of BIP 39's test vectors. */
const WORDS = 'legal winner thank year wave sausage worth useful legal winner thank yellow';
const password = 'planted-password';
const network = 'btc-regtest';
const { until, locktime } = user.inTwoYears();
const keyIn = (text: string) => /\bc\w{51}\b/.exec(text)[0];

/** Stands in front of a source, and keeps every byte that is sent to it. */
async function wiretap({ port, url }: StandIn) {
  const sent: Buffer[] = [];
  const server = createServer((socket) => {
    const onward = connect(port, '127.0.0.1').on('error', () => socket.destroy());
    socket.on('data', (bytes) => sent.push(bytes)).on('close', () => onward.destroy());
    socket.pipe(onward).pipe(socket);
  });
  const tap = await new StandIn(server).open('esplora', (own) => url.replace(`:${port}`, `:${own}`));
  return { tap, sent };
}

/** The console, every address that the page goes to, and the desktop's own output. */
function recordLogs(app: App) {
  const logs: string[] = [];
  app.page.on('console', (message) => logs.push(message.text()));
  app.page.on('framenavigated', (frame) => logs.push(frame.url()));
  if (app.kind === 'desktop') {
    const { stdout, stderr } = app.electron.electronApp.process();
    for (const stream of [stdout, stderr]) stream.on('data', (bytes) => logs.push(String(bytes)));
  }
  return logs;
}

function filesIn(folder: string) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => [name, readFileSync(join(parentPath, name))]);
}

/** Puts each secret where it does not belong, and gives the refusals. */
async function misplace(app: App, secrets: string[]) {
  const errors = [];
  for (const text of secrets) {
    const damaged = `${text.slice(0, -3)}zzz`;
    for (const [method, params] of [
      ['redeem.checkDestination', { network, destination: text }],
      ['address.balance', { network, address: damaged }],
      ['lock.preview', { network, lock: { until: text.slice(0, 200) } }],
      ['gift.checkPublicKey', { publicKey: text }],
      ['sources.add', { network, url: text.slice(0, 500) }],
      ['import.open', { input: text.replace(/\w{4}\b/g, '0OIl') }],
      ['rescue.search', { network, address: text, key: damaged }],
      ['wallet.create', { password, words: damaged }],
    ]) {
      await app.call(method, params).then(
        () => expect.soft(method).toBe('refused'),
        ({ message, values }) => errors.push(message, JSON.stringify(values)),
      );
    }
  }
  return errors.join('\n');
}

for (const kind of ['desktop', 'browser'] as const) {
  test(`${kind}: no key, word or password reaches a log, an error, the profile or a server`, async ({
    btc,
    launch,
  }) => {
    test.slow();
    const { tap, sent } = await wiretap(btc.standIn);
    const app = await launch({ kind, sources: [tap.source], args: ['--enable-logging=stderr'] });
    const logs = recordLogs(app);
    const paper = await app.call('vault.create', { network, lock: { until } });
    const { text: certificate } = await app.call('certificate.reveal', { vaultId: paper.vaultId });
    const errors = await misplace(app, [keyIn(certificate), WORDS]);

    await user.link(app, 'Wallet').click();
    await app.page.getByRole('radio', { name: /Restore from the words/ }).check();
    await user.field(app, 'Recovery words').fill(WORDS);
    for (const label of ['Password', 'Password again'])
      await app.page.getByLabel(label, { exact: true }).fill(password);
    await user.button(app, 'Restore the wallet').click();
    await expect(user.heading(app, 'Search for your vaults')).toBeVisible({ timeout: 60_000 });
    const { savedId } = await app.call('savings.add', { network, lock: { until } });
    const derived = await app.call('savings.open', { savedId });
    const derivedKey = keyIn((await app.call('certificate.reveal', { vaultId: derived.vaultId })).text);

    await user.link(app, 'Open').click();
    await app.page.getByLabel('Or type or paste the text').fill(certificate);
    await user.button(app, 'Open').click();
    await expect(app.page.locator('app-address')).toHaveText(paper.address);
    await app.call('savings.keep', { vaultId: paper.vaultId });
    await app.call('wallet.export', { what: 'backup' });
    for (const { address } of [paper, derived]) await btc.chain.fund(btc.scriptOf(address), 1_000_000);
    await btc.chain.setMedianTimePast(locktime + 1);
    for (const { vaultId } of [paper, derived]) {
      await app.call('certificate.deliver', { vaultId, part: 'full', outlet: 'print', paper: 'A4' });
      await app.page.evaluate((id) => (location.hash = `/vault/${id}`), vaultId);
      expect(await btc.chain.confirmations(await user.redeem(app, btc.destination.address))).toBe(0);
    }
    await app.page.evaluate(() => console.warn('A planted line'));
    await app.electron.close();
    await tap.stop();

    const places = [
      ['logs', Buffer.from(logs.join('\n'))],
      ['errors', Buffer.from(errors)],
      ['requests', Buffer.concat(sent)],
      ...filesIn(app.profile),
    ];
    const placesOf = (secret: string | Buffer) =>
      places
        .filter(
          ([, bytes]) => bytes.includes(secret) || bytes.includes(Buffer.from(String(secret), 'utf16le')),
        )
        .map(([name]) => name);
    // The search does see what is there.
    expect(placesOf('A planted line')).toContain('logs');
    expect(placesOf('POST /')).toContain('requests');
    expect(placesOf(tap.source)).not.toEqual([]);

    const keys = [keyIn(certificate), derivedKey];
    const raw = [
      ...keys.map((key) => Buffer.from(base58.decode(key)).subarray(1, 33)),
      mnemonicToSeedSync(WORDS),
    ];
    const secrets = [
      ...keys.map((key) => key.slice(0, 16)),
      ...raw.flatMap((bytes) => [bytes, bytes.toString('hex'), bytes.toString('base64')]),
      ...['wave sausage', 'wavesausage', 'wave","sausage', password],
    ];
    expect(secrets.map(placesOf)).toEqual(secrets.map(() => []));
  });

  test(`${kind}: a secret that is copied by hand is cleared, and an address stays`, async ({ launch }) => {
    const app = await launch({ kind });
    // Runs where the clipboard's timer is kept, and lets the test end its wait.
    const inHost = (run, delay) =>
      kind === 'desktop'
        ? app.electron.inMain(`(_, delay) => (${run})(delay)`, delay)
        : app.page.evaluate(run, delay);
    await inHost((delay) => {
      const real = setTimeout;
      globalThis.waiting = [];
      globalThis.setTimeout = (run, ms, ...rest) =>
        ms === delay ? void globalThis.waiting.push(run) : real(run, ms, ...rest);
    }, SECRET_ON_CLIPBOARD_MS);
    const waitAMinute = () => inHost(() => globalThis.waiting.splice(0).forEach((run) => run()), 0);

    await user.createVault(app, until);
    await app.page.getByText('Public card, calendar').click();
    await user.button(app, 'Show the secret text').click();
    const shown = app.page.locator('app-secret-text .secret');
    const key = keyIn(await shown.textContent());
    await shown.click();
    const copy = async () => {
      await app.page.keyboard.press('ControlOrMeta+c');
      await expect.poll(app.clipboardText).toContain(key);
    };
    await copy();
    await waitAMinute();
    await expect.poll(app.clipboardText).toBe('');

    await copy();
    await app.call('clipboard.copy', { text: 'an address' });
    await waitAMinute();
    expect(await app.clipboardText()).toBe('an address');

    await app.page.evaluate(() =>
      document.body.prepend(Object.assign(document.createElement('textarea'), { id: 'typed' })),
    );
    const typed = app.page.locator('#typed');
    await typed.fill(WORDS);
    for (const keys of ['ControlOrMeta+a', 'ControlOrMeta+x']) await typed.press(keys);
    await expect(typed).toHaveValue('');
    await expect.poll(app.clipboardText).toBe(WORDS);
    await waitAMinute();
    await expect.poll(app.clipboardText).toBe('');
  });
}
