/** Plans, PSBTs and proofs, worked by keyboard alone. */
import { BIP32Factory } from 'bip32';
import { networks } from 'bitcoinjs-lib';
import * as ecc from 'tiny-secp256k1';
import { expect, test, unlockedVault } from '../journeys/chains';
import { inTwoYears, shownAddress } from '../journeys/steps';
import { audit } from '../screens/audit';
import { controlsOf } from '../screens/controls';

const network = 'btc-regtest';
const { until } = inTwoYears();

test.describe.configure({ timeout: 300_000 });

test('an inheritance plan is made and renewed', async ({ btc, launch }) => {
  const app = await launch(btc.connected);
  const { page } = app;
  const { button, checkbox, field, link, on, pick, radio, summary, type, use } = controlsOf(page);
  await use(link('Create'));
  await use(summary('More options'));
  await use(link('Make a plan'));
  await pick(radio(/^Shared/));
  await audit(page, 'plan-shared');
  await pick(radio(/^Inheritance plan/));
  await audit(page, 'plan-inheritance');
  await type(field('Waiting period'), '20 blocks');
  await expect(page.getByRole('list', { name: 'Who can spend when' })).toContainText('20 blocks');
  await use(button('Continue'));
  await on('Who holds the keys?');
  await use(button('Continue'));
  await use(checkbox(/I understand/), 'Space');
  await use(button('Create the plan'));
  for (const [heading, next] of [
    [/1 of 2/, 'Next certificate'],
    [/2 of 2/, 'Show the deposit address'],
  ]) {
    await on(heading);
    await app.saved(() => use(button('Save as text')));
    await use(checkbox(/I have the printed page/), 'Space');
    await use(button(next));
  }
  const script = btc.scriptOf(await shownAddress(app));
  await btc.chain.fund(script, 1_000_000);
  await btc.chain.mine();
  await use(link('Go to the vault'));
  await use(link('Renew now'));
  await use(button('Back'));
  await pick(radio(/^Fast/));
  await audit(page, 'renew-fee');
  await use(button('Review'));
  await use(button('Renew the plan'));
  await on('The renewal is on its way');
  await audit(page, 'renew-sent');
  await btc.chain.mine();
  expect(await btc.chain.coins(script)).toMatchObject([{ txid: await page.getByTestId('txid').innerText() }]);
});

test('a watcher makes a PSBT, the key holder signs it offline, and the watcher sends it', async ({
  btc,
  launch,
}) => {
  const signer = await launch();
  const lock = { until: '2021-03-01' };
  const vault = await signer.call('vault.create', { network, lock, kind: 'segwit', allowPast: true });
  const request = { vaultId: vault.vaultId, part: 'public', outlet: 'text', paper: 'A4' };
  const card = await signer.saved(() => signer.call('certificate.deliver', request));
  await btc.chain.fund(btc.scriptOf(vault.address), 1_000_000);
  await btc.chain.mine();

  const watcher = await launch(btc.connected);
  const { button, field, give, link, on, summary, type, use } = controlsOf(watcher.page);
  await use(link('Open'));
  await give(button('Choose a file or photo'), card.path);
  await use(link('Go to this vault'));
  await expect(watcher.page.getByTestId('balance')).toHaveText('0.01 tBTC');
  await audit(watcher.page, 'vault-watched');
  await use(summary('More options'));
  await use(link('Make a PSBT'));
  await type(field('Send to'), `${btc.destination.address}\n`);
  await on('Check the PSBT');
  await expect(button('Sign')).toBeHidden();
  await audit(watcher.page, 'psbt-watched');
  const unsigned = await watcher.saved(() => use(button('Save the PSBT')));

  const offline = controlsOf(signer.page);
  await offline.goTo(`/vault/${vault.vaultId}/psbt`);
  await offline.give(offline.button('Choose a PSBT file'), unsigned.path);
  await offline.reach(offline.button('Sign'));
  // A key that is held signs, and must not go on to send.
  await signer.page.keyboard.down('Enter');
  await expect(offline.button('Send the coins')).toBeEnabled();
  await expect(offline.button('Send the coins')).toBeFocused();
  await signer.page.keyboard.down('Enter');
  await signer.page.keyboard.up('Enter');
  await audit(signer.page, 'psbt-ready');
  const signed = await signer.saved(() => offline.use(offline.button('Save the PSBT')));
  await expect(offline.heading).toHaveText('Check the PSBT');

  await give(button('Choose a PSBT file'), signed.path);
  await use(button('Send the coins'));
  await on('The coins are on their way');
  expect(await btc.chain.confirmations(await watcher.page.getByTestId('txid').innerText())).toBe(0);
  await btc.chain.mine();
  await use(button('Check now'));
  await on('The coins have arrived');
});

test('coins that take two PSBTs are gone through one by one', async ({ btc, launch }) => {
  const app = await launch(btc.connected);
  const { button, field, link, on, summary, type, use } = controlsOf(app.page);
  const { address } = await unlockedVault(app, btc);
  await btc.chain.fund(btc.scriptOf(address), 300_000);
  await use(summary('More options'));
  await use(link('Make a PSBT'));
  await type(field('Send to'), `${btc.destination.address}\n`);
  await on('Check the PSBT (1 of 2)');
  for (const name of ['Sign', 'Send the coins', 'PSBT 2']) await use(button(name));
  await on('Check the PSBT (2 of 2)');
  await expect(button('PSBT 1 (sent)')).toBeVisible();
  await audit(app.page, 'psbt-two');
});

test('Bitcoin Cash has no plans, and leads back to a plain vault', async ({ app: { page } }) => {
  const { goTo, link, on, use } = controlsOf(page);
  await goTo('/plan?network=bch-regtest');
  await expect(page.getByText('Plans are for Bitcoin only')).toBeVisible();
  await audit(page, 'plan-not-offered');
  await use(link('Create a vault'));
  await on('Create a vault');
});

test('a message is signed, and checked against an address', async ({ app }) => {
  const { page } = app;
  const { button, field, goTo, link, on, summary, type, use } = controlsOf(page);
  const vault = await app.call('vault.create', { network, lock: { until }, kind: 'segwit' });
  await goTo(`/vault/${vault.vaultId}`);
  await use(summary('More options'));
  await use(link('Proofs and signed messages'));
  await type(field('Message to sign'), 'For Ana');
  await use(button('Sign the message'));
  const signature = await page.getByTestId('signature').innerText();
  await use(link('Verify a public card'));
  await on('Verify a public card');
  await audit(page, 'proof-start');
  await type(field(/paste the card/), vault.address);
  await use(button('Verify'));
  await type(field('Message'), 'For Ana');
  await type(field('Signature'), signature);
  await use(button('Check the signature'));
  await expect(page.getByText('The signature is valid')).toBeVisible();
  await audit(page, 'proof-address');
});

test('a row of addresses is followed further', async ({ btc, launch }) => {
  const app = await launch(btc.connected);
  const { button, goTo, use } = controlsOf(app.page);
  const xpub = BIP32Factory(ecc).fromSeed(new Uint8Array(32).fill(1), networks.regtest).neutered().toBase58();
  const input = `wsh(and_v(v:pk(${xpub}/0/*),older(144)))`;
  const { vault } = await app.call('import.open', { input, network });
  await goTo(`/vault/${vault.vaultId}`);
  await use(button('The first 200'));
  await expect(app.page.locator('app-balance-card')).toContainText('200', { timeout: 60_000 });
  await audit(app.page, 'vault-ranged');
});

test('a guardian plan is rehearsed in Spanish, with a PSBT and a signed message', async ({ launch }) => {
  const { page } = await launch({ locale: 'es-ES' });
  const { button, checkbox, field, goTo, link, on, summary, type, use } = controlsOf(page);
  await goTo('/plan?network=practice');
  await type(field('Fecha de desbloqueo'), until);
  await use(button('Continuar'));
  await on('¿Quién tiene las claves?');
  await use(button('Continuar'));
  await use(checkbox(/Entiendo/), 'Space');
  await audit(page, 'es-plan-confirm');
  await use(button('Crear el plan'));
  await use(button('Siguiente certificado'));
  await on(/2 de 2/);
  await audit(page, 'es-plan-certificate');
  await use(button('Mostrar la dirección de depósito'));
  await on('Añadir dinero');
  await audit(page, 'es-plan-deposit');
  await use(link('Ir a la bóveda'));
  await use(button('Depositar monedas de práctica'));
  await expect(page.getByTestId('balance')).toContainText('0,01');

  await use(link('Crear una PSBT'));
  await use(button('Usar una dirección inventada'));
  await expect(field('Enviar a')).not.toBeEmpty();
  await audit(page, 'es-psbt-new');
  await use(button('Crear la PSBT'));
  await use(button('Firmar'));
  await expect(button('Firmar')).toBeHidden();
  await audit(page, 'es-psbt-review');

  await use(link('Volver a la bóveda'));
  await use(summary('Más opciones'));
  await use(link('Pruebas y mensajes firmados'));
  await type(field('Mensaje que firmar'), 'Para Inés');
  await use(button('Firmar el mensaje'));
  await expect(page.getByTestId('signature')).toBeVisible();
  await audit(page, 'es-proof-signed');
});
