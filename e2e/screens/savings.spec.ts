import { hex } from '@scure/base';
import { writeFileSync } from 'node:fs';
import { toLocalScript } from '../../src/bitcoin/vault/kinds/lightning';
import { testKey } from '../../src/bitcoin/testing/spends';
import { openVault } from '../../src/bitcoin/vault/vault';
import type { App } from '../harness/apps';
import { startElectrum } from '../harness/stand-ins';
import { expect, test, unlockedVault } from '../journeys/chains';
import * as user from '../journeys/steps';
import { audit } from './audit';
import { controlsOf } from './controls';

const password = 'correct horse';
const WORDS = `${'abandon '.repeat(11)}about`;
const { until, locktime } = user.inTwoYears();

const secret = ({ page }: App, label: string) => page.getByLabel(label, { exact: true });
const tick = ({ page }: App, name: RegExp) => page.getByRole('checkbox', { name }).check();
const pick = ({ page }: App, name: RegExp) => page.getByRole('radio', { name }).check();
const sees = (app: App, name: string) =>
  expect(app.page.getByRole('heading', { level: 1 })).toHaveText(name, { timeout: 60_000 });

async function choosePassword(app: App) {
  await secret(app, 'Password').fill(password);
  await secret(app, 'Password again').fill(password);
}

async function unlock(app: App, typed = password) {
  await secret(app, 'Password').fill(typed);
  await user.button(app, 'Unlock').click();
}

async function send(app: App) {
  await user.button(app, 'Send the coins').click();
  return user.sentTxid(app);
}

/** The screens are the same in both apps, so the browser's audit stands for the desktop too. */
async function look(app: App, name: string) {
  if (app.kind === 'browser') await audit(app.page, `savings-${name}`);
}

test.describe.configure({ timeout: 300_000 });

test('set up, save, relaunch, redeem a part, speed it up, and restore elsewhere', async ({ btc, launch }) => {
  const electrum = await startElectrum(btc.chain, { scheme: 'ws' });
  const app = await launch(btc.connected);
  await user.link(app, 'Wallet').click();
  await secret(app, 'Password').fill('password');
  await expect(app.page.getByText('easy to guess')).toBeVisible();
  await look(app, 'start');
  await user.button(app, 'Suggest a strong one').click();
  await expect(secret(app, 'Password')).toHaveValue(await app.page.getByTestId('suggested').innerText());
  await choosePassword(app);
  await user.button(app, 'Create the wallet').click();
  await user.button(app, 'Print a blank sheet').click();
  await expect.poll(app.printouts).toHaveLength(1);
  await user.button(app, 'Show the words').click();
  const list = app.page.getByRole('list', { name: 'Recovery words' });
  await expect(list).toBeVisible();
  const words = await list.getByRole('listitem').allTextContents();
  await look(app, 'words');
  await user.button(app, 'I have written them down').click();
  await user.button(app, 'Finish').click();
  await expect(user.alert(app, /word/i)).toBeVisible();
  await look(app, 'quiz');
  for (const label of await app.page.locator('mat-label').allTextContents()) {
    await user.field(app, label).fill(words[Number(label.slice('Word '.length)) - 1]);
  }
  await user.button(app, 'Finish').click();

  await user.link(app, 'New vault').click();
  await user.field(app, 'Unlock date').fill(until);
  await user.field(app, 'Name (optional)').fill('New <roof>');
  await user.field(app, /^Goal/).fill('0.04');
  await look(app, 'create');
  await user.button(app, 'Continue').click();
  await tick(app, /I understand/);
  await user.button(app, 'Create the vault').click();
  await sees(app, 'New <roof>');
  const script = btc.scriptOf(await user.shownAddress(app));
  await btc.chain.fund(script, 1_000_000);
  await user.expectBalance(app, '0.01', 'pending');
  await expect(app.page.getByText('A deposit is on its way')).toBeVisible();
  await btc.chain.mine();
  await user.expectBalance(app, '0.01');
  await expect(app.page.getByTestId('history-row')).toContainText('1 confirmation');
  await expect(app.page.getByText('25% of 0.04')).toBeVisible();
  await look(app, 'vault');

  await user.link(app, 'Back to your savings').click();
  await user.button(app, 'Lock the wallet').click();
  await unlock(app, 'wrong');
  await expect(user.alert(app, 'not the password')).toBeVisible({ timeout: 60_000 });
  await look(app, 'unlock');
  btc.standIn.set({ dead: true });
  await app.relaunch();
  await unlock(app);
  await sees(app, 'Your savings');
  await expect(app.page.getByTestId('total-locked')).toContainText('0.01');
  await expect(app.page.getByText('figures may be out of date')).toBeVisible();

  btc.standIn.reset();
  await btc.chain.setMedianTimePast(locktime + 1);
  await user.button(app, 'Refresh').click();
  await expect(app.page.getByText('A vault has unlocked')).toBeVisible();
  await user.link(app, 'Redeem or lock again').click();
  await pick(app, /Send a part/);
  await user.field(app, 'Send to').fill(btc.destination.address);
  await user.field(app, /^Amount/).fill('0.002');
  await user.button(app, 'Review').click();
  await expect(user.alert(app, 'where the rest goes')).toBeVisible();
  await app.page.getByRole('combobox').selectOption({ index: 1 });
  await look(app, 'redeem');
  await user.button(app, 'Review').click();
  await expect(app.page.getByTestId('amount')).toContainText('0.002');
  await look(app, 'review');
  const slow = await send(app);
  if (app.kind === 'desktop')
    expect((await app.confirmations()).at(-1).detail).toMatch(/Amount: 0\.002 .*The rest: 0\.0079.*Fee: /s);

  await user.link(app, 'Done').click();
  await user.link(app, 'Speed up').click();
  await look(app, 'speed-up');
  await user.button(app, 'Review').click();
  const fast = await send(app);
  expect(fast).not.toBe(slow);
  await btc.chain.mine();
  expect(await btc.chain.coins(btc.destination.script)).toMatchObject([{ txid: fast, sats: 200_000n }]);
  await user.link(app, 'Done').click();
  await user.link(app, 'New <roof>').click();
  await expect(app.page.getByTestId('payment-state')).toHaveText([/Confirmed/]);
  await app.page.getByText('Details and attempts').click();
  await expect(app.page.getByTestId('attempt')).toHaveText([/Replaced/, /Confirmed/]);
  await look(app, 'payments');

  const fresh = await launch({ sources: [electrum.source] });
  await user.link(fresh, 'Wallet').click();
  await pick(fresh, /Restore from the words/);
  await user.field(fresh, 'Recovery words').fill(['abandn', ...words.slice(1)].join(' '));
  await choosePassword(fresh);
  await user.button(fresh, 'Restore the wallet').click();
  await expect(user.alert(fresh, 'abandon')).toBeVisible();
  await user
    .field(fresh, 'Recovery words')
    .fill(words.map((word, at) => `${at + 1}. ${word.toUpperCase().slice(0, 4)}`).join('\n'));
  await user.button(fresh, 'Restore the wallet').click();
  await sees(fresh, 'Search for your vaults');
  await expect(fresh.page.getByText('will see all of your addresses')).toBeVisible();
  expect(electrum.requests).toEqual([]);
  await user.field(fresh, 'Unlock dates').fill(until);
  await user.button(fresh, 'Start the search').click();
  await expect(fresh.page.getByText('It found 1 vault')).toBeVisible({ timeout: 60_000 });
  await look(fresh, 'search');
  await user.link(fresh, 'Go to your savings').click();
  const [rest] = await btc.chain.coins(script);
  await expect(fresh.page.getByTestId('total-ready')).toContainText(String(Number(rest.sats) / 1e8));
  await electrum.stop();
});

test('a ladder, a date that is taken, a kept certificate, files, and locking two vaults again', async ({
  btc,
  launch,
}, info) => {
  const app = await launch(btc.connected);
  await app.call('wallet.create', { password, words: WORDS });
  await user.link(app, 'Wallet').click();
  await look(app, 'empty');
  await user.link(app, 'Make a ladder').click();
  await user.field(app, 'Name (optional)').fill('Rent');
  await user.field(app, /^Goal/).fill('0.02');
  await user.field(app, 'First unlock date').fill(until);
  await user.field(app, 'Number of vaults').fill('5');
  await look(app, 'ladder');
  await user.button(app, 'Continue').click();
  await tick(app, /I understand/);
  await user.button(app, 'Create the vaults').click();
  await user.link(app, 'Go to your savings').click();
  for (const rung of [1, 2, 4]) {
    await user.link(app, 'Rent').click();
    await user.link(app, `Rent ${rung}/5`).click();
    // The ladder's page shows an address too.
    await expect(app.page.getByRole('heading', { level: 1 })).toHaveText(`Rent ${rung}/5`);
    await btc.chain.fund(btc.scriptOf(await user.shownAddress(app)), rung * 500_000);
    await user.link(app, 'Back to your savings').click();
  }
  await btc.chain.mine();

  await user.createVault(app, until);
  await expect(user.link(app, 'Use that vault')).toBeVisible();
  await look(app, 'taken');
  await user.button(app, 'Make another, with its own key').click();
  await expect(app.page.getByText('Not covered by your recovery words')).toBeVisible();
  await user.button(app, 'Archive').click();

  const paper = await app.call('vault.create', { network: 'btc-regtest', lock: { until } });
  await app.page.evaluate((id) => (location.hash = `/vault/${id}`), paper.vaultId);
  await sees(app, 'Bitcoin regtest vault');
  await user.field(app, 'Name (optional)').fill('=From Gran');
  await user.button(app, 'Keep a copy in my wallet').click();
  await user.link(app, 'Back to your savings').click();
  await user.button(app, 'Refresh').click();
  await expect(app.page.getByTestId('total-locked')).toContainText('0.035');
  await expect(app.page.getByText('Archived (1)')).toBeVisible();
  await look(app, 'home');
  const backup = await app.saved(() => user.button(app, 'Save a backup').click());
  await expect(user.button(app, 'Save a backup')).toBeHidden();

  await user.link(app, 'Backup and more').click();
  expect((await app.saved(() => user.button(app, 'Export the history').click())).text).toContain(
    '"Rent 2/5"',
  );
  const labels = await app.saved(() => user.button(app, 'Export labels').click());
  writeFileSync(info.outputPath('labels.jsonl'), labels.text.replace('Rent 5/5', 'Holiday'));
  await app.page.locator('input[type=file]').last().setInputFiles(info.outputPath('labels.jsonl'));
  await expect(app.page.getByText('Imported 6 labels')).toBeVisible();
  await look(app, 'manage');
  await user.link(app, 'Back to your savings').click();
  await user.link(app, 'Rent').click();
  await expect(user.link(app, 'Holiday')).toBeVisible();
  await user.link(app, 'Back to your savings').click();

  await btc.chain.setMedianTimePast(locktime + 40 * 86_400);
  await user.button(app, 'Refresh').click();
  await user.link(app, 'Redeem or lock again').click();
  await pick(app, /Lock again/);
  await pick(app, /5 years/);
  await expect(app.page.getByText('Opens on')).toBeVisible();
  await tick(app, /I understand/);
  await look(app, 'relock');
  await user.button(app, 'Review').click();
  await expect(app.page.getByText('2 deposits, in 1 transaction')).toBeVisible();
  await send(app);
  await btc.chain.mine();
  await user.link(app, 'Done').click();
  await user.button(app, 'Refresh').click();
  await expect(app.page.getByTestId('total-locked')).toContainText('0.0349');

  await user.button(app, 'Lock the wallet').click();
  await app.page.getByText('Forgotten the password?').click();
  await tick(app, /I have my recovery words/);
  await user.button(app, 'Set this wallet aside').click();
  await pick(app, /Open a backup/);
  await app.page.locator('input[type=file]').setInputFiles(backup.path);
  await secret(app, "The backup's password").fill(password);
  await user.button(app, 'Import the backup').click();
  await sees(app, 'Your savings');
  await expect(user.link(app, '=From Gran')).toBeVisible();
});

test('a kept Lightning output asks for no deposit, and counts nothing down while empty', async ({
  btc,
  launch,
}) => {
  const app = await launch(btc.connected);
  const script = toLocalScript(testKey(1).publicKey, 144, testKey(2).publicKey);
  const [{ address }] = openVault('btc-regtest', { type: 'lightning', script }).addresses;
  const input = JSON.stringify({
    address,
    version: 1,
    kind: 'lightning',
    network: 'btc-regtest',
    script: hex.encode(script),
  });
  await app.call('wallet.create', { password, words: WORDS });
  const { vault } = await app.call('import.open', { input });
  await controlsOf(app.page).goTo(`/vault/${vault.vaultId}`);
  await user.button(app, 'Keep a copy in my wallet').click();
  await expect(user.link(app, 'More about this vault')).toBeVisible();
  await user.button(app, 'Refresh').click();
  await expect(app.page.getByTestId('lock-state')).toHaveText('The wait has not started');
  await expect(user.heading(app, 'Add money')).toBeHidden();
  await expect(app.page.getByText('The paper redeems')).toBeHidden();
});

test('a paper certificate speeds its payment up, with no wallet', async ({ btc, launch }) => {
  const app = await launch(btc.connected);
  await unlockedVault(app, btc);
  const slow = await user.redeem(app, btc.destination.address);
  await user.link(app, 'Back to the vault').click();
  await user.link(app, 'Speed up a payment').click();
  await user.button(app, 'Review').click();
  const fast = await send(app);
  await btc.chain.mine();
  expect(fast).not.toBe(slow);
  expect(await btc.chain.confirmations(fast)).toBe(1);
});

test('a paper certificate sends a part, and keeps the rest', async ({ btc, launch }) => {
  const app = await launch(btc.connected);
  const vault = await unlockedVault(app, btc);
  await user.link(app, 'Redeem').click();
  await user.field(app, 'Send to').fill(btc.destination.address);
  await tick(app, /Send only a part/);
  await user.field(app, /^Amount/).fill('0.002');
  await app.page.getByRole('combobox').selectOption('This vault (stays unlocked)');
  await look(app, 'paper-part');
  await user.button(app, 'Review').click();
  const txid = await send(app);
  await btc.chain.mine();
  expect(await btc.chain.coins(btc.destination.script)).toMatchObject([{ txid, sats: 200_000n }]);
  const [rest] = await btc.chain.coins(btc.scriptOf(vault.address));
  expect(rest.sats).toBeGreaterThan(795_000n);
});

test('the keyboard alone sets a wallet up, changes its password and redeems', async ({ btc, launch }) => {
  const app = await launch(btc.connected);
  const { button, checkbox, field, link, type, use } = controlsOf(app.page);
  await use(link('Wallet'));
  for (const label of ['Password', 'Password again']) await type(secret(app, label), password);
  for (const name of ['Create the wallet', 'Show the words']) await use(button(name));
  const list = app.page.getByRole('list', { name: 'Recovery words' });
  await expect(list).toBeVisible();
  const words = await list.getByRole('listitem').allTextContents();
  await use(button('I have written them down'));
  await sees(app, 'Check what you wrote');
  for (const label of await app.page.locator('mat-label').allTextContents()) {
    await type(field(label), words[Number(label.slice('Word '.length)) - 1]);
  }
  await use(button('Finish'));

  await use(link('New vault'));
  await type(field('Unlock date'), until);
  await type(field('Name (optional)'), 'Roof');
  await use(button('Continue'));
  await use(checkbox(/I understand/), 'Space');
  await use(button('Create the vault'));
  await btc.chain.fund(btc.scriptOf(await user.shownAddress(app)), 1_000_000);
  await btc.chain.setMedianTimePast(locktime + 1);
  await use(link('Back to your savings'));

  await use(link('Backup and more'));
  await type(secret(app, 'Current password'), 'not it');
  for (const label of ['New password', 'New password again'])
    await type(secret(app, label), 'battery staple');
  await use(button('Change the password'));
  await expect(user.alert(app, 'not the password')).toBeVisible({ timeout: 60_000 });

  await type(secret(app, 'Current password'), `${password}\n`);
  await expect(app.page.getByText('The password is changed')).toBeVisible({ timeout: 60_000 });
  await use(link('Back to your savings'));
  await use(button('Lock the wallet'));
  await type(secret(app, 'Password'), 'battery staple\n');
  await sees(app, 'Your savings');

  await use(button('Refresh'));
  await use(link('Roof'));
  await use(link('Redeem'));
  await type(field('Send to'), btc.destination.address);
  for (const name of ['Review', 'Send the coins']) await use(button(name));
  const txid = await user.sentTxid(app);
  await btc.chain.mine();
  expect(await btc.chain.confirmations(txid)).toBe(1);
});

test('a cancelled search goes on where it stopped, after a relaunch', async ({ btc, launch }) => {
  const electrum = await startElectrum(btc.chain, { scheme: 'ws' });
  const app = await launch({ sources: [electrum.source] });
  const { goTo } = controlsOf(app.page);
  await app.call('wallet.create', { password, words: WORDS });
  await goTo('/wallet/search');
  for (const end of ['From year', 'To year']) await user.field(app, end).fill(until.slice(0, 4));
  electrum.set({ hang: true });
  await user.button(app, 'Start the search').click();
  await expect.poll(() => electrum.requests.length).toBeGreaterThan(0);
  await user.button(app, 'Cancel').click();
  const progress = app.page.getByText(/addresses have been checked/);
  await expect(progress).toBeVisible();
  const before = await progress.textContent();
  await look(app, 'search-cancelled');

  electrum.reset();
  await app.relaunch();
  await unlock(app);
  await user.link(app, 'Go on with the search').click();
  await expect(app.page.getByText(/addresses have been checked/)).toHaveText(before);
  await user.button(app, 'Go on with the search').click();
  await expect(app.page.getByText('The search is finished')).toBeVisible({ timeout: 60_000 });
  await user.link(app, 'Go to your savings').click();
  await sees(app, 'Your savings');
  await expect(user.link(app, 'Go on with the search')).toBeHidden();
  await electrum.stop();
});
