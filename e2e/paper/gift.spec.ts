// Gifts from the giver's first screen to the recipient's coins, each person in a profile of their own.
import { hex } from '@scure/base';
import { testKey } from '../../src/bitcoin/testing/spends';
import type { App } from '../harness/apps';
import { expect, test, type TestChain } from '../journeys/chains';
import {
  alert,
  button,
  field,
  heading,
  link,
  saveCertificate,
  sayItIsKept,
  sentTxid,
  shownAddress,
} from '../journeys/steps';
import { audit } from '../screens/audit';
import { describePdf, scanPdf } from './scanner';

const MESSAGE = 'お誕生日おめでとう <b>&</b> מזל טוב';
const PASSPHRASE = 'plum tree by the gate';

/** A recent leap year, so that the 18th birthday is always ahead, and on 1 March. */
const LEAP_YEAR = Math.floor(new Date().getFullYear() / 4) * 4;
const UNLOCK_YEAR = LEAP_YEAR + 18;

const click = (app: App, name: string) => button(app, name).click();
const choose = ({ page }: App, name: string) => page.getByRole('radio', { name }).check();
const type = ({ page }: App, label: string, text: string) =>
  page.getByLabel(label, { exact: true }).fill(text);

async function openReceiveScreen(app: App) {
  await link(app, 'Gift').click();
  await link(app, 'I am receiving a gift').click();
  await expect(heading(app, 'Receive a gift')).toBeVisible();
}

async function checkGift(app: App, text: string) {
  await openReceiveScreen(app);
  await type(app, "Or paste the certificate's text", text);
  await click(app, 'Open the certificate');
}

async function writeCard(app: App) {
  await link(app, 'Gift').click();
  await type(app, 'Who is it for?', 'Zoë 明美');
  await type(app, 'Who is it from?', 'Grandma');
  await type(app, 'Message', MESSAGE);
  await choose(app, 'stars');
  await choose(app, '18th birthday');
  await type(app, 'Date of birth', `${LEAP_YEAR}-02-29`);
  await type(app, 'Suggested amount in tBTC', '0,002');
  await expect(app.page.getByText('that year has no 29 February')).toBeVisible();
}

async function goToKeyChoice(app: App) {
  await click(app, 'Continue');
  await expect(field(app, 'Unlock date')).toHaveValue(`1 March ${UNLOCK_YEAR}`);
  await click(app, 'Continue');
  await expect(heading(app, 'Who holds the key?')).toBeVisible();
}

async function create(app: App) {
  await click(app, 'Continue');
  await app.page.getByLabel('I understand').check();
  await click(app, 'Create the vault');
  await expect(button(app, 'Show the deposit address')).toBeDisabled();
}

/** Returns the address that was paid. */
async function payAndWait(giver: App, { chain, scriptOf }: TestChain) {
  await click(giver, 'Show the deposit address');
  const address = await shownAddress(giver);
  await chain.fund(scriptOf(address), 200_000);
  await chain.setMedianTimePast(Date.UTC(UNLOCK_YEAR, 2, 1) / 1000 + 1);
  return address;
}

async function openCertificate(app: App, text: string) {
  await link(app, 'Open').click();
  await type(app, 'Or type or paste the text', text);
  await click(app, 'Open');
  await link(app, 'Go to this vault').click();
}

async function readGreetingAndGoOn(app: App) {
  await expect(app.page.getByLabel('Gift message')).toContainText(MESSAGE);
  await expect(app.page.getByTestId('balance')).toContainText('0.002');
  await link(app, 'Redeem').click();
}

async function sweep(app: App, { chain, scriptOf, destination }: TestChain, address: string) {
  await field(app, 'Send to').fill(destination.address);
  await expect(app.page.getByRole('radio', { name: /Normal/ })).toBeChecked();
  await click(app, 'Review');
  await click(app, 'Send the coins');
  const txid = await sentTxid(app);
  await chain.mine();
  expect(await chain.confirmations(txid)).toBe(1);
  expect(await chain.coins(scriptOf(address))).toEqual([]);
  expect((await chain.coins(destination.script))[0].sats).toBeGreaterThan(190_000n);
}

/** The desktop hands its printer a PDF. A browser hands over the page, which Chromium then prints. */
async function printToPdf(app: App) {
  await click(app, 'Print');
  await expect.poll(() => app.printouts()).toHaveLength(1);
  await sayItIsKept(app);
  const [printout] = await app.printouts();
  if (app.kind === 'desktop') return printout;
  const sheet = await app.page.context().newPage();
  await sheet.setContent(printout.toString());
  const pdf = await sheet.pdf({ preferCSSPageSize: true });
  await sheet.close();
  return pdf;
}

test('a printout, scanned at 150 dpi, redeems in a fresh profile', async ({ launch, btc }) => {
  const giver = await launch();
  await writeCard(giver);
  await goToKeyChoice(giver);
  await create(giver);
  await choose(giver, 'Letter');
  const printout = await printToPdf(giver);
  expect(describePdf(printout)).toMatchObject({ pages: 1, paper: 'Letter' });
  const [depositCode, certificateCode] = scanPdf(printout);

  if (giver.kind === 'desktop') {
    await choose(giver, 'A4');
    const { bytes } = await saveCertificate(giver, 'PDF');
    expect(describePdf(bytes)).toMatchObject({ pages: 1, paper: 'A4' });
    expect(scanPdf(bytes)).toEqual([depositCode, certificateCode]);
  }

  const address = await payAndWait(giver, btc);
  expect(depositCode).toBe(`bitcoin:${address}?amount=0.002`);

  const heir = await launch(btc.connected);
  await openCertificate(heir, certificateCode);
  await readGreetingAndGoOn(heir);
  await sweep(heir, btc, address);
});

test('a gift under a passphrase is checked, saved, opened and redeemed', async ({ launch, btc }) => {
  const giver = await launch();
  await writeCard(giver);
  await goToKeyChoice(giver);
  await giver.page.getByLabel('Protect the printed key').check();
  await type(giver, 'Passphrase', PASSPHRASE);
  await type(giver, 'Passphrase again', `${PASSPHRASE}s`);
  await click(giver, 'Continue');
  await expect(alert(giver, 'The two passphrases differ')).toBeVisible();
  await type(giver, 'Passphrase again', PASSPHRASE);
  await create(giver);

  const { text } = await saveCertificate(giver);
  const { protectedKey } = JSON.parse(text);
  expect(protectedKey).toMatch(/^6P/);
  expect(await giver.page.content()).not.toContain(protectedKey);

  await giver.page.getByText('Public card, calendar').click();
  const calendar = await giver.saved(() => click(giver, 'Save the calendar file'));
  expect(calendar.text).toContain(`DTSTART;VALUE=DATE:${UNLOCK_YEAR}0301`);
  await click(giver, 'Show the secret text');
  await expect(giver.page.getByText(protectedKey)).toBeVisible();

  await giver.page.getByText('Check my printout').click();
  await field(giver, /^Certificate text/).fill(text);
  await click(giver, 'Check the text');
  await expect(giver.page.getByText('it is this vault, and it holds the key')).toBeVisible();
  const address = await payAndWait(giver, btc);

  const recipient = await launch(btc.connected);
  await checkGift(recipient, text);
  await expect(recipient.page.getByText('cannot be fully checked until it is opened')).toBeVisible();
  await openCertificate(recipient, text);
  await readGreetingAndGoOn(recipient);
  await type(recipient, 'Passphrase', PASSPHRASE.toUpperCase());
  await click(recipient, 'Open the key');
  await expect(alert(recipient, 'does not open this key')).toBeVisible();
  await type(recipient, 'Passphrase', PASSPHRASE);
  await click(recipient, 'Open the key');
  await sweep(recipient, btc, address);
});

test("a gift to the recipient's own key is confirmed before it is funded", async ({ launch, btc }) => {
  const recipient = await launch(btc.connected);
  await openReceiveScreen(recipient);
  await click(recipient, 'Make my key');
  await expect(button(recipient, 'Save as web page')).toBeVisible();
  await expect(button(recipient, 'Copy public key')).toBeHidden();
  const backup = await saveCertificate(recipient, 'web page');
  const publicKey = await recipient.page.locator('app-make-key app-address').textContent();

  const giver = await launch();
  await writeCard(giver);
  await goToKeyChoice(giver);
  await choose(giver, "Use the recipient's own key");
  await type(giver, "The recipient's public key", publicKey);
  await create(giver);
  const certificate = await saveCertificate(giver, 'web page');
  await field(giver, /^The last 6/).fill('000000');
  await expect(alert(giver, 'not how this address ends')).toBeVisible();
  await expect(button(giver, 'Show the deposit address')).toBeDisabled();

  await giver.page.getByText('Public card, calendar').click();
  await expect(button(giver, 'Save the calendar file')).toBeVisible();
  await expect(button(giver, 'Print the public card')).toBeHidden();

  // Nothing but the backup carries the key from one run to the next.
  await recipient.relaunch();
  await openReceiveScreen(recipient);
  await recipient.page.locator('input[type=file]').setInputFiles(certificate.path);
  await click(recipient, 'Add the key');
  await recipient.page.locator('app-add-key input[type=file]').setInputFiles(backup.path);
  await field(giver, /^The last 6/).fill(await recipient.page.getByTestId('address-ending').textContent());

  const address = await payAndWait(giver, btc);
  await link(recipient, 'Go to the vault').click();
  await readGreetingAndGoOn(recipient);
  await sweep(recipient, btc, address);
});

test('the preview follows the form, and the gift screens are accessible', async ({ app }) => {
  await openReceiveScreen(app);
  await click(app, 'Make my key');
  await app.saved(() => click(app, 'Save as text'));
  if (app.kind !== 'desktop') {
    await expect(app.page.getByLabel('I have the printed page')).toBeVisible();
    await expect(button(app, 'Copy public key')).toBeHidden();
  }
  await sayItIsKept(app);
  await expect(button(app, 'Copy public key')).toBeVisible();
  await audit(app.page, 'gift-receive');

  await link(app, 'Gift').click();
  const preview = app.page.locator('app-gift-preview iframe').last().contentFrame();
  await expect(preview.getByText('the day you choose')).toBeVisible();
  await writeCard(app);
  await expect(preview.getByText(MESSAGE)).toBeVisible();
  await expect(preview.getByText(`Locked until 1 March ${UNLOCK_YEAR}`)).toBeVisible();
  await audit(app.page, 'gift-card');

  await goToKeyChoice(app);
  await app.page.getByLabel('Protect the printed key').check();
  await audit(app.page, 'gift-key');
});

test('neither the address nor the public card is offered until the certificate is known to be kept', async ({
  launch,
}) => {
  const app = await launch({ kind: 'browser' });
  await writeCard(app);
  await goToKeyChoice(app);
  await create(app);
  await app.page.getByText('Public card, calendar').click();
  const { text } = await app.saved(() => click(app, 'Save as text'));
  await expect(app.page.getByLabel('I have the printed page')).not.toBeChecked();
  await expect(app.page.getByText('Saved.')).toBeHidden();
  await expect(button(app, 'Show the deposit address')).toBeDisabled();
  await expect(button(app, 'Print the public card')).toBeHidden();

  await app.page.getByText('Check my printout').click();
  await field(app, /^Certificate text/).fill(text);
  await click(app, 'Check the text');
  await expect(button(app, 'Show the deposit address')).toBeEnabled();
  await expect(button(app, 'Print the public card')).toBeVisible();
});

test('a gift that its giver can spend today is never called locked', async ({ app }) => {
  const [giver, recipient] = [testKey(1), testKey(2)].map(({ publicKey }) => hex.encode(publicKey.slice(1)));
  const descriptor = `tr(${giver},and_v(v:pk(${recipient}),after(${Date.UTC(2036, 2, 1) / 1000})))`;
  await checkGift(app, descriptor);
  await click(app, 'Add the key');
  await type(app, 'Or type or paste the secret key', testKey(2).revealWif('btc'));
  await click(app, 'Add this key');
  await expect(app.page.getByTestId('address-ending')).toBeVisible();
  await expect(app.page.getByText('This is not a plain time lock')).toBeVisible();
  await expect(app.page.getByLabel('Who can spend when')).toContainText('at any time');
  await expect(app.page.getByText(/locked until|Your key fits/i)).toHaveCount(0);
  await audit(app.page, 'gift-not-plain');

  await link(app, 'Open').click();
  await type(app, 'Or type or paste the text', descriptor);
  await click(app, 'Open');
  await expect(app.page.getByLabel('Who can spend when')).toContainText('at any time');
  await expect(app.page.getByText(/locked until/i)).toHaveCount(0);
});

test('a Taproot gift is made and opened in Spanish', async ({ launch }) => {
  const app = await launch({ locale: 'es-ES' });
  await link(app, 'Regalo').click();
  await type(app, '¿Para quién es?', 'Inés');
  await choose(app, '18.º cumpleaños');
  await type(app, 'Fecha de nacimiento', '2019-03-04');
  await type(app, 'Importe sugerido en tBTC', '1.500');
  await expect(button(app, 'Continuar')).toBeDisabled();
  await type(app, 'Importe sugerido en tBTC', '0,002');
  await audit(app.page, 'es-gift-card');
  await click(app, 'Continuar');
  await expect(field(app, 'Fecha de desbloqueo')).toHaveValue('4 de marzo de 2037');
  await app.page.getByText('Más opciones').click();
  await choose(app, 'Taproot');
  await click(app, 'Continuar');
  await expect(heading(app, '¿Quién tiene la clave?')).toBeVisible();
  await click(app, 'Continuar');
  await app.page.getByLabel('Entiendo').check();
  await click(app, 'Crear la bóveda');
  const { bytes, path } = await app.saved(() => click(app, 'Guardar como página web'));
  expect(bytes.toString()).toContain('4 de marzo de 2037');
  if (app.kind !== 'desktop') await app.page.getByLabel('Tengo la página impresa').check();
  await app.page.getByText('Tarjeta pública, recordatorio').click();
  await audit(app.page, 'es-gift-keep');
  await click(app, 'Mostrar la dirección de depósito');
  const address = await shownAddress(app);
  expect(address).toMatch(/^bcrt1p/);

  await link(app, 'Abrir').click();
  await app.page.locator('input[type=file]').setInputFiles(path);
  await expect(app.page.locator('app-address')).toHaveText(address);
  await link(app, 'Ir a esta bóveda').click();
  await expect(app.page.getByLabel('Mensaje del regalo')).toContainText('Para Inés');
});
