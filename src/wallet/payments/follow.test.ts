import { expect, test } from 'vitest';
import { problems } from '../../explorer/problems';
import { paymentsOf, stopSending } from '../savings';
import { NOTES } from './diary';
import { followPayments } from './follow';
import { questionsFor } from './questions';
import { BOB, saver } from './testing/saver';

const notesOf = (wallet) =>
  paymentsOf(wallet)[0].attempts[0].transactions[0].steps.map(({ state, note }) => note ?? state);

/** With some questions answered otherwise. `change` gets the usual ones. */
function followWith({ wallet, explorer, network }, change) {
  const ask = questionsFor(explorer, 'btc-regtest', {});
  return followPayments(
    wallet,
    { ...ask, ...change(ask) },
    { network: 'btc-regtest', tipHeight: network.height, now: wallet.now() },
  );
}

test('a payment is sent until it is taken, again when it is dropped, and followed into a block', async () => {
  const { wallet, world, network, pay, sync, evict, mempool } = await saver();
  world.refusal = 'No.';
  const { txid } = await pay();
  world.refusal = 'Still no.';
  expect(await sync()).toEqual([]);
  world.refusal = undefined;
  expect([await sync(13), await mempool()]).toEqual([['sent'], [txid]]);
  await evict(txid);
  expect([await sync(14), await mempool()]).toEqual([[], [txid]]);
  await network.mine(0);
  expect([await sync(), await sync()]).toEqual([['paid'], []]);
  expect(notesOf(wallet)).toEqual(['signed', 'No.', 'Still no.', 'broadcast', NOTES.resent, 'confirmed']);
});

test('a wallet with nothing in play is not written to', async () => {
  const one = await saver();
  const before = one.ports.storage.slots.current;
  expect(await followWith(one, () => ({}))).toEqual([]);
  expect(one.ports.storage.slots.current).toBe(before);
});

test('two evicted payments go out again, the parent first', async () => {
  const { pay, sync, evict, mempool } = await saver();
  const txids = [(await pay()).txid, (await pay({ destination: BOB })).txid];
  await evict(txids[0]);
  expect([await sync(), await mempool()]).toEqual([[], txids]);
});

test.each(['whereIs', 'send'])(
  'a stop in another window holds, though the sync has got to %s',
  async (question) => {
    const one = await saver();
    await one.deposit();
    one.world.refusal = 'No.';
    const { txid } = await one.pay();
    Object.assign(one.world, { refusal: undefined, offered: [] });
    const elsewhere = await one.reopen();
    await followWith(one, (ask) => ({
      [question]: (each) => stopSending(elsewhere, txid).then(() => ask[question](each)),
    }));
    expect(one.world.offered).toEqual(question === 'send' ? [txid] : []);
  },
);

test('nothing is sent that could not be looked up, since a rival may be out', async () => {
  const one = await saver();
  await one.deposit();
  one.world.refusal = 'No.';
  const [main, sweep] = await one.send(await one.prepare());
  Object.assign(one.world, { refusal: undefined, offered: [] });
  await followWith(one, (ask) => ({
    whereIs: (each) => (each.txid === main.txid ? Promise.reject(problems.offline()) : ask.whereIs(each)),
  }));
  expect(one.world.offered).toEqual([sweep.txid]);
});

test('a dropped payment does not take the place of a cheaper one from paper', async () => {
  const { pay, prepare, fromPaper, sync, evict, mempool } = await saver();
  await evict((await pay({ feeRate: 20 })).txid);
  const [{ txid }] = await fromPaper(await prepare({ destination: BOB }));
  expect([await sync(), await mempool()]).toEqual([['failed'], [txid]]);
  await evict(txid);
  expect([await sync(), await mempool()]).toEqual([['stopped'], []]);
});
