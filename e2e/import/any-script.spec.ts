import { hex } from '@scure/base';
import { keyNamed } from '../../src/bitcoin/script/testing/assemble';
import { scriptVault } from '../../src/bitcoin/script/testing/spending';
import { expect, test } from '../journeys/chains';
import * as user from '../journeys/steps';
import { audit } from '../screens/audit';
import { controlsOf } from '../screens/controls';

test('a swap that anyone can take in the end says so, takes no deposits, and is refunded', async ({
  btc,
  launch,
}) => {
  const refundOrAnyone = 'IF 1000 CLTV DROP A CHECKSIG ELSE 4320 CSV ENDIF';
  const { addresses, script } = scriptVault(
    `HASH160 hash160(secret) EQUAL IF B CHECKSIG ELSE ${refundOrAnyone} ENDIF`,
  );
  const [{ address, outputScript }] = addresses;
  await btc.chain.fund(outputScript, 1_000_000);
  await btc.chain.mine();

  const app = await launch(btc.connected);
  const input = `${address}\n${hex.encode(script.bytes)}\n${keyNamed('A').revealWif('btc-regtest')}`;
  const { vault } = await app.call('import.open', { input });
  await controlsOf(app.page).goTo(`/vault/${vault.vaultId}`);
  await expect(app.page.getByTestId('lock-state')).toHaveText('You can redeem now');
  await expect(app.page.getByRole('list', { name: 'Who can spend when' }).getByRole('listitem')).toHaveText([
    /Key 2, after block 1,000/,
    /Anyone at all, once a coin has sat unmoved for 4,320 blocks/,
    /Key 1, with a hidden value, at any time/,
  ]);
  await expect(app.page.getByText('One way needs no key')).toBeVisible();
  await expect(user.heading(app, 'Add money')).toBeHidden();
  await audit(app.page, 'any-script-vault');

  const txid = await user.redeem(app, btc.destination.address);
  await btc.chain.mine();
  expect(await btc.chain.confirmations(txid)).toBe(1);
});
