/** Swaps as the wallet, the service and a terminal keep them: the real node, real LDK nodes, a stand-in provider. */
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { unless, windowsLacks } from '../../scripts/lib/not-run.js';
import { parseAddress } from '../../src/bitcoin/addresses';
import { REGTEST_DESTINATION as rest } from '../../src/bitcoin/testing/spends';
import { buildCommand, refused } from '../harness/command';
import { startSwapWorld } from '../harness/lightning';
import { startNode } from '../harness/node';
import { startEsplora, startSocksProxy } from '../harness/stand-ins';
import { startService } from '../service/support';

const network = 'btc-regtest';
const [nestegg, node] = await Promise.all([buildCommand(), startNode()]);
const [world, esplora, socks] = [
  await startSwapWorld(node),
  await startEsplora(node),
  await startSocksProxy(),
];
afterAll(async () => {
  await Promise.all([world.stop(), esplora.stop(), socks.stop()]);
  await node.stop();
  nestegg.remove();
});

const wallet = [
  '--wallet',
  'savings',
  '--password-file',
  nestegg.file('password', 'maple orbit velvet drum'),
];
const online = ['--network', network, '--source', esplora.source];
const provider = ['--swap-provider', world.provider.url];
const scriptOf = (address) => parseAddress(address, network).outputScript;
const held = async (address) => (await node.coins(scriptOf(address))).map(({ sats }) => Number(sats));
await nestegg.json(['wallet', 'init', ...wallet]);

async function fundedVault(...more: string[]) {
  const { address } = await nestegg.json([
    'create',
    '--until',
    '2020-01-01',
    '--allow-past',
    '--network',
    network,
    ...more,
  ]);
  await node.fund(scriptOf(address), 500_000);
  await world.mine();
  return address;
}

test('the service finishes paying in to an address that is not its own, and shows no secret', async () => {
  const { address } = await nestegg.json(['create', '--until', '2040-01-01', '--network', network]);
  const start = ['swap', 'in', address, '--amount', '0.001', '--swap-file', 'gift.json'];
  const { swap, invoice } = await nestegg.json([...start, ...provider, ...wallet, ...online]);
  const path = join(nestegg.folder, 'gift.json');
  if (process.platform !== 'win32') expect(statSync(path).mode & 0o777).toBe(0o600);
  const inspected = await nestegg.json(['inspect', 'gift.json']);
  expect(inspected).toMatchObject({ kind: 'swap', state: 'waiting', swap });

  const payment = await world.pay(invoice);
  const service = await startService(nestegg, [...wallet, '--source', esplora.source]);
  try {
    for (const state of ['sent', 'paid']) {
      await world.mine();
      await service.ask('POST /v1/sync');
      expect((await service.ask('GET /v1/payments')).payments.at(-1)).toMatchObject({
        state,
        destination: address,
      });
    }
  } finally {
    await service.kill();
  }
  const finished = await nestegg.json(['swap', 'finish', swap.id, '--yes', ...wallet, ...online]);
  expect(finished).toMatchObject({ state: 'paid', transactions: [{ kind: 'claim', sent: true }] });
  const listed = await nestegg.json(['wallet', 'swaps', ...wallet]);
  expect([listed.swaps[0].state, payment.state]).toEqual(['paid', 'paid']);
  expect((await held(address))[0]).toBeGreaterThan(swap.amountSats * 0.95);
  const { secretKey, preimage } = JSON.parse(readFileSync(path, 'utf8')).swap;
  expect(JSON.stringify([service.replies, inspected, listed])).not.toMatch(
    new RegExp(`${secretKey}|${preimage}`),
  );
});

unless(windowsLacks('pty module in Python'), test)(
  'a terminal shows the review, and a proxy carries the swap',
  async () => {
    await fundedVault('--out', 'paper.json');
    const redeem = [
      'redeem',
      'paper.json',
      '--to',
      world.wallet.invoice(60_000n),
      '--rest-to',
      rest,
      '--fee-rate',
      '2',
    ];
    const unswapped = await nestegg.json([...redeem, '--yes', ...online]);
    expect(unswapped).toMatchObject(refused('BAD_ADDRESS'));
    expect(unswapped.error.message).toMatch(/--swap-provider/);
    expect((await nestegg.json([...redeem, '--yes', ...provider, ...online])).status).toBe(2);
    expect(
      await nestegg.json([...redeem, '--yes', ...provider, '--swap-file', 'paper.json', ...online]),
    ).toMatchObject(refused('FILE_ERROR'));

    const proxy = ['--proxy', `127.0.0.1:${socks.port}`];
    const { stdout, status } = await nestegg.run(
      [...redeem, ...provider, '--swap-file', 'out.json', ...online, ...proxy],
      {
        answers: [['Sign and send?', 'y']],
      },
    );
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(/provider's fee[^]*stuck for about[^]*Sign and send\?[^]*Sent: /),
    ]);
    expect(socks.requests).toContain(new URL(world.provider.url).host);

    const waiting = nestegg.json(['swap', 'finish', 'out.json', '--wait', '--yes', ...online]);
    await world.mine();
    expect(await waiting).toMatchObject({ status: 0, state: 'paid' });
  },
);
