import { hex } from '@scure/base';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { delayedPaymentKey, toLocalScript } from '../../src/bitcoin/vault/kinds/lightning';
import { testKey } from '../../src/bitcoin/testing/spends';
import { openVault } from '../../src/bitcoin/vault/vault';
import { expect, test } from '../harness/apps';
import { audit } from '../screens/audit';
import { codePicture, convert } from './pictures';

const { certificates } = JSON.parse(readFileSync('src/certificate/fixtures/version-1.json', 'utf8'));
const { text, meaning } = certificates.find(({ name }) => name === 'a height of 16');
const [address] = meaning.addresses;

async function goTo(page, route) {
  await page.evaluate((route) => void (location.hash = route), route);
}

async function openScreen({ page }) {
  await goTo(page, '/open');
  await expect(page.getByRole('heading', { name: 'Open a certificate' })).toBeVisible();
  return page;
}

async function type(page, words) {
  await page.getByLabel('Or type or paste the text').fill(words);
  await page.getByRole('button', { name: 'Open', exact: true }).click();
}

async function expectFoundThenBack(page) {
  await expect(page.getByRole('heading', { name: 'Nestegg certificate' })).toBeVisible({ timeout: 30_000 });
  await expect(page.locator('app-address')).toHaveText(address);
  await page.getByRole('button', { name: 'Back' }).click();
}

const choose = (scope, buffer, mimeType) =>
  scope.locator('input[type=file]').setInputFiles({ name: 'chosen', mimeType, buffer });

const send = (page, eventType, bytes) =>
  page.evaluate(
    ([eventType, bytes]) => {
      const data = new DataTransfer();
      data.items.add(new File([Uint8Array.from(bytes)], 'code.png', { type: 'image/png' }));
      const init = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
      document.body.dispatchEvent(new (eventType === 'drop' ? DragEvent : ClipboardEvent)(eventType, init));
    },
    [eventType, [...bytes]],
  );

/** Both codes side by side, as on a certificate. */
async function bothCodes(testInfo) {
  const deposit = testInfo.outputPath('deposit.png');
  mkdirSync(dirname(deposit), { recursive: true });
  writeFileSync(deposit, await codePicture(`bitcoin:${address}`));
  return convert(await codePicture(text), [deposit, '+append']);
}

/** Chromium plays a file of JPEGs as its camera. */
function cameraShowing(picture, testInfo) {
  const film = testInfo.outputPath('camera.mjpeg');
  const staging = '-background white -rotate 8 -gravity center -extent 1280x720 -blur 0x0.8';
  writeFileSync(film, convert(picture, `${staging} -type TrueColor -sampling-factor 4:2:0`, 'jpeg'));
  return ['--use-fake-device-for-media-stream', `--use-file-for-fake-video-capture=${film}`];
}

test('a certificate opens typed, chosen, dropped and pasted', async ({ app }, testInfo) => {
  const page = await openScreen(app);
  const picture = await bothCodes(testInfo);
  for (const give of [
    () => type(page, `Dear Sam,\n> ${text.replace(/"([^"]*)"/g, '“$1”')}`),
    () => choose(page, Buffer.from(`\ufeff${text}`, 'utf16le'), 'text/plain'),
    () => choose(page, convert(picture, '', 'gif'), 'image/gif'),
    () => send(page, 'drop', picture),
    () => send(page, 'paste', picture),
  ]) {
    await give();
    await expectFoundThenBack(page);
  }
});

test('what cannot redeem says why, and where to go', async ({ app }) => {
  const page = await openScreen(app);
  await type(page, text.replace('OP_16', 'OP_15'));
  await expect(page.getByRole('alert')).toContainText('The script is damaged');
  await type(page, meaning.key);
  await expect(page.getByRole('link', { name: 'Go to the rescue' })).toBeVisible();
  await type(page, address);
  await page.getByRole('link', { name: 'Check its balance' }).click();
  await expect(page).toHaveURL(new RegExp(`/balance\\?address=${address}&network=btc-regtest`));
});

test('a bare script takes a network, and then its key', async ({ app }) => {
  const page = await openScreen(app);
  await type(page, meaning.script);
  await expect(page.getByText('could also be at the SegWit (P2WSH) address bc1q')).toBeVisible();
  await page.getByRole('combobox').selectOption('Bitcoin regtest');
  await expect(page.locator('app-address')).toHaveText(address);

  await page.getByRole('link', { name: 'Go to this vault' }).click();
  await page.getByRole('button', { name: 'Add the key' }).click();
  await page.getByLabel('Or type or paste the secret key').fill(meaning.key.slice(0, -1));
  await page.getByRole('button', { name: 'Add this key' }).click();
  await expect(page.getByText('The secret key is damaged')).toBeVisible();
  await choose(page, await codePicture(meaning.key), 'image/png');
  await expect(page.locator('app-add-key')).toHaveCount(0, { timeout: 30_000 });
  expect(await app.call('vault.view', { vaultId: page.url().split('/').at(-1) })).toMatchObject({
    key: 'held',
  });
});

test('recovery words that do not fit are asked for their passphrase', async ({ app }) => {
  const page = await openScreen(app);
  // From the table in docs/formats.md.
  const guarded = '3K4EXr4orPue9957mGLDVWyeXrQHZvahM9';
  await type(page, `${'abandon '.repeat(11)}about\n${guarded}\nLocked until 1 January 2031`);
  await expect(page.getByRole('alert')).toContainText('If they have a passphrase');
  await page.getByLabel('Passphrase of the words').fill('TREZOR');
  await audit(page, 'open-words-passphrase');
  await page.getByRole('button', { name: 'Try this passphrase' }).click();
  await expect(page.locator('app-address')).toHaveText(guarded);
  await expect(page.getByText('Present, and it fits this vault')).toBeVisible();
});

test('the Ark form opens an output from its parts', async ({ app }) => {
  const { userKey, vectors } = JSON.parse(readFileSync('src/bitcoin/fixtures/ark.json', 'utf8'));
  const page = await openScreen(app);
  const form = page.locator('details', { hasText: 'Coins from an Ark wallet' });
  await form.locator('summary').click();
  await form.getByLabel('Your secret key').fill(userKey);
  await form.getByLabel('Your Ark address').fill(vectors[0].arkAddress);
  await form.getByRole('button').click();
  await expect(form.getByRole('alert')).toContainText('also needs the exit delay');
  await form.getByLabel('Exit delay').fill('144 blocks');
  await form.getByRole('button').click();
  await expect(page.locator('app-address')).toHaveText(vectors[0].address);
});

test('the Lightning form opens an output from its parts, in Spanish too', async ({ launch }) => {
  const [base, revocation, point] = [testKey(1), testKey(2).publicKey, testKey(3).publicKey];
  const script = toLocalScript(revocation, 144, delayedPaymentKey(base, point).publicKey);
  const [expected] = openVault('btc-regtest', { type: 'lightning', script }).addresses;
  const { page } = await launch({ locale: 'es-ES' });
  await goTo(page, '/open');
  const form = page.locator('details', { hasText: 'Monedas de un canal Lightning' });
  await form.locator('summary').click();
  await form.getByLabel('Secreto base').fill(hex.encode(base.revealSecret()));
  await form.getByLabel('Punto del compromiso').fill(hex.encode(point));
  await form.getByLabel('Clave pública de revocación').fill(hex.encode(revocation));
  await form.getByLabel('Espera en bloques').fill('144');
  await form.getByLabel('La dirección de la salida').fill(expected.address);
  await audit(page, 'es-open');
  await form.getByRole('button').click();
  await expect(page.locator('app-address')).toHaveText(expected.address);
  await expect(page.getByText('Está, y corresponde a esta bóveda')).toBeVisible();
  await audit(page, 'es-open-lightning');
  await page.getByRole('link', { name: 'Ir a esta bóveda' }).click();
  await expect(page.getByText('si este estado del canal fue revocado')).toBeVisible();
});

test('the camera takes the code that the screen needs, and then goes off', async ({ launch }, testInfo) => {
  const page = await openScreen(await launch({ args: cameraShowing(await bothCodes(testInfo), testInfo) }));
  await page.evaluate(() => {
    const tracks = (globalThis.tracks = []);
    document.addEventListener('play', ({ target }) => tracks.push(...target.srcObject.getTracks()), true);
  });
  await page.getByRole('button', { name: 'Scan with the camera' }).click();
  await expectFoundThenBack(page);

  await goTo(page, '/balance');
  await page.getByRole('button', { name: 'Scan a code' }).click();
  await expect(page.getByRole('textbox')).toHaveValue(new RegExp(address), { timeout: 30_000 });
  const states = () => page.evaluate(() => globalThis.tracks.map(({ readyState }) => readyState));
  await expect.poll(states).toEqual(['ended', 'ended']);
});

test('with no camera, the scanner says so and takes a picture', async ({ app: { page } }, testInfo) => {
  await page.evaluate(() => {
    navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', 'NotFoundError'));
  });
  await goTo(page, '/balance');
  await page.getByRole('button', { name: 'Scan a code' }).click();
  await expect(page.getByText('No camera was found')).toBeVisible();
  await choose(page.getByRole('dialog'), await bothCodes(testInfo), 'image/png');
  await expect(page.getByRole('textbox')).toHaveValue(new RegExp(address), { timeout: 30_000 });
});

test('the file that the app saves opens again: a PDF on the desktop, a page in a browser', async ({
  app,
}) => {
  const { vault } = await app.call('import.open', { input: text });
  const delivery = {
    vaultId: vault.vaultId,
    part: 'full',
    paper: 'A4',
    outlet: app.kind === 'desktop' ? 'pdf' : 'html',
  };
  const { bytes } = await app.saved(() => app.call('certificate.deliver', delivery));
  const page = await openScreen(app);
  await choose(page, bytes, 'application/octet-stream');
  await expect(page.locator('app-address')).toHaveText(address, { timeout: 30_000 });
  await expect(page.getByText('Present, and it fits this vault')).toBeVisible();
  await expect(page.locator('dd').first()).toHaveText('Bitcoin regtest');
});
