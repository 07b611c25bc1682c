// Gifts from the giver's first screen to the recipient's coins, each person in a profile of their own.
import type { Page } from '@playwright/test';
import { address as addresses, networks } from 'bitcoinjs-lib';
import { expect, test as base, type App } from '../harness/apps';
import { startNode } from '../harness/node';
import { startEsplora } from '../harness/stand-ins';
import { describePdf, scanPdf } from './scanner';

const DESTINATION = 'bcrt1qw508d6qejxtdg4y5r3zarvary0c5xw7kygt080';
const MESSAGE = 'お誕生日おめでとう <b>&</b> מזל טוב';

/** The last leap day, so that the 18th birthday is always ahead, and on 1 March. */
const LEAP_YEAR = Math.floor(new Date().getFullYear() / 4) * 4;
const LOCKTIME = Date.UTC(LEAP_YEAR + 18, 2, 1) / 1000;

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async chain({}, use) {
    const node = await startNode();
    const esplora = await startEsplora(node);
    await use({ node, sources: [esplora.source] });
    await esplora.stop();
    await node.stop();
  },
});

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const click = (page: Page, name: string) => button(page, name).click();
const scriptOf = (address: string) => addresses.toOutputScript(address, networks.regtest);
const openGiftScreen = (page: Page) => page.getByRole('link', { name: 'Gift', exact: true }).click();

async function openReceiveScreen(page: Page) {
  await openGiftScreen(page);
  await page.getByRole('link', { name: 'I am receiving a gift' }).click();
}

/** Ends on the choice of key. */
async function writeCard(page: Page) {
  await openGiftScreen(page);
  await page.getByLabel('Who is it for?').fill('Zoë 明美');
  await page.getByLabel('Who is it from?').fill('Grandma');
  await page.getByLabel('Message', { exact: true }).fill(MESSAGE);
  await page.getByRole('radio', { name: 'stars' }).check();
  await page.getByRole('radio', { name: '18th birthday' }).check();
  await page.getByLabel('Date of birth').fill(`${LEAP_YEAR}-02-29`);
  await page.getByLabel('Suggested amount').fill('0,002');
  const preview = page.locator('app-gift-preview iframe').last().contentFrame();
  await expect(preview.getByText(MESSAGE)).toBeVisible();
  await expect(preview.getByText(`Locked until 1 March ${LEAP_YEAR + 18}`)).toBeVisible();
  await click(page, 'Continue');
  await expect(page.getByLabel('Unlock date')).toHaveValue(`1 March ${LEAP_YEAR + 18}`);
  await expect(page.getByRole('heading', { name: 'When should the gift open?' })).toBeVisible();
  await click(page, 'Continue');
  await expect(page.getByRole('heading', { name: 'Who holds the key?' })).toBeVisible();
}

async function create(page: Page) {
  await click(page, 'Continue');
  await page.getByLabel('I understand').check();
  await click(page, 'Create the vault');
  await expect(button(page, 'Show the deposit address')).toBeDisabled();
}

async function depositAddress(page: Page) {
  await click(page, 'Show the deposit address');
  return (await page.getByTestId('deposit-address').locator('p').textContent()).replace(/\s/g, '');
}

async function fundAndWait(node, address: string) {
  await node.fund(scriptOf(address), 200_000);
  await node.setMedianTimePast(LOCKTIME + 1);
}

async function openCertificate(page: Page, text: string) {
  await page.getByRole('navigation').getByRole('link', { name: /^Open/ }).click();
  await page.getByLabel('Or type or paste the text').fill(text);
  await click(page, 'Open');
  await page.getByRole('link', { name: 'Go to this vault' }).click();
}

async function expectGreeting(page: Page) {
  await expect(page.getByLabel('Gift message')).toContainText(MESSAGE);
  await expect(page.getByTestId('balance')).toContainText('0.002');
}

async function redeem(page: Page, node, address: string) {
  await page.getByLabel('Send to').fill(DESTINATION);
  const [custom, rate] = [page.getByRole('radio', { name: 'Custom' }), page.getByLabel('Fee rate')];
  await expect(custom.or(rate)).toBeVisible();
  if (await custom.isVisible()) await custom.check();
  await rate.fill('2');
  await click(page, 'Review');
  await click(page, 'Send the coins');
  const txid = (await page.getByTestId('txid').textContent()).trim();
  await node.mine();
  expect(await node.confirmations(txid)).toBe(1);
  expect(await node.coins(scriptOf(address))).toEqual([]);
  expect((await node.coins(scriptOf(DESTINATION)))[0].sats).toBeGreaterThan(199_000n);
}

const goToRedeem = (page: Page) => page.getByRole('main').getByRole('link', { name: 'Redeem' }).click();

test('a gift under a passphrase is checked, saved, opened and redeemed', async ({ launch, chain }) => {
  const giver = await launch();
  await writeCard(giver.page);
  await giver.page.getByLabel('Protect the printed key').check();
  await giver.page.getByLabel('Passphrase', { exact: true }).fill('plum tree by the gate');
  await giver.page.getByLabel('Passphrase again').fill('plum tree by the gates');
  await click(giver.page, 'Continue');
  await expect(giver.page.getByRole('alert')).toContainText('The two passphrases differ');
  await giver.page.getByLabel('Passphrase again').fill('plum tree by the gate');
  await create(giver.page);

  const saved = await giver.saved(() => click(giver.page, 'Save as text'));
  const { protectedKey } = JSON.parse(saved.text);
  expect(protectedKey).toMatch(/^6P/);
  expect(await giver.page.content()).not.toContain(protectedKey);

  await giver.page.getByText('Public card, calendar').click();
  const calendar = await giver.saved(() => click(giver.page, 'Save the calendar file'));
  expect(calendar.text).toContain(`DTSTART:${LEAP_YEAR + 18}0301T000000Z`);
  await click(giver.page, 'Show the secret text');
  await expect(giver.page.getByText(protectedKey)).toBeVisible();

  await giver.page.getByText('Check my printout').click();
  await giver.page.getByLabel('Certificate text').fill(saved.text);
  await click(giver.page, 'Check the text');
  await expect(giver.page.getByText('it is this vault, and it holds the key')).toBeVisible();
  const address = await depositAddress(giver.page);
  await fundAndWait(chain.node, address);

  const { page } = await launch({ sources: chain.sources });
  await openCertificate(page, saved.text);
  await expectGreeting(page);
  await goToRedeem(page);
  await page.getByLabel('Passphrase', { exact: true }).fill('Plum tree by the gate');
  await click(page, 'Open the key');
  await expect(page.getByRole('alert')).toContainText('does not open this key');
  await page.getByLabel('Passphrase', { exact: true }).fill('plum tree by the gate');
  await click(page, 'Open the key');
  await redeem(page, chain.node, address);
});

test("a gift to the recipient's own key is confirmed before it is funded", async ({ launch, chain }) => {
  const recipient = await launch({ sources: chain.sources });
  await openReceiveScreen(recipient.page);
  await click(recipient.page, 'Make my key');
  await expect(button(recipient.page, 'Save as web page')).toBeVisible();
  await expect(button(recipient.page, 'Copy public key')).toBeHidden();
  const backup = await recipient.saved(() => click(recipient.page, 'Save as web page'));
  const publicKey = await recipient.page.locator('app-make-key app-address').textContent();

  const giver = await launch();
  await writeCard(giver.page);
  await giver.page.getByRole('radio', { name: "Use the recipient's own key" }).check();
  await giver.page.getByLabel("The recipient's public key").fill(publicKey);
  await create(giver.page);
  const certificate = await giver.saved(() => click(giver.page, 'Save as web page'));
  await giver.page.getByLabel('The last 6 characters').fill('000000');
  await expect(button(giver.page, 'Show the deposit address')).toBeDisabled();

  // Nothing but the backup carries the key from one run to the next.
  await recipient.relaunch();
  const { page } = recipient;
  await openReceiveScreen(page);
  await page.locator('input[type=file]').setInputFiles(certificate.path);
  await click(page, 'Add the key');
  await page.locator('app-add-key input[type=file]').setInputFiles(backup.path);
  const ending = await page.getByTestId('address-ending').textContent();

  await giver.page.getByLabel('The last 6 characters').fill(ending);
  const address = await depositAddress(giver.page);
  await fundAndWait(chain.node, address);
  await page.getByRole('link', { name: 'Go to the vault' }).click();
  await expectGreeting(page);
  await goToRedeem(page);
  await redeem(page, chain.node, address);
});

/** The desktop hands its printer a PDF. A browser hands over the page, which Chromium then prints. */
async function printToPdf(app: App) {
  await click(app.page, 'Print');
  await expect.poll(() => app.printouts()).toHaveLength(1);
  const [printout] = await app.printouts();
  if (app.kind === 'desktop') return printout;
  const sheet = await app.page.context().newPage();
  await sheet.setContent(printout.toString());
  const pdf = await sheet.pdf({ preferCSSPageSize: true });
  await sheet.close();
  return pdf;
}

test('a printout, scanned at 150 dpi, redeems in a fresh profile', async ({ launch, chain }) => {
  const giver = await launch();
  await writeCard(giver.page);
  await create(giver.page);
  await giver.page.getByRole('radio', { name: 'Letter' }).check();
  const printout = await printToPdf(giver);
  expect(describePdf(printout)).toMatchObject({ pages: 1, paper: 'Letter' });
  const [depositCode, certificateCode] = scanPdf(printout);

  if (giver.kind === 'desktop') {
    await giver.page.getByRole('radio', { name: 'A4' }).check();
    const { bytes } = await giver.saved(() => click(giver.page, 'Save as PDF'));
    expect(describePdf(bytes)).toMatchObject({ pages: 1, paper: 'A4' });
    expect(scanPdf(bytes)).toEqual([depositCode, certificateCode]);
  }

  const address = await depositAddress(giver.page);
  expect(depositCode).toBe(`bitcoin:${address}?amount=0.002`);
  await fundAndWait(chain.node, address);

  const { page } = await launch({ sources: chain.sources });
  await openCertificate(page, certificateCode);
  await expectGreeting(page);
  await goToRedeem(page);
  await redeem(page, chain.node, address);
});
