import { describe, expect, it, vi } from 'vitest';
import {
  codesOf,
  dead,
  delayed,
  FakeChain,
  hung,
  poolOver,
  settled,
  timed,
  useFakeClock,
  VAULT,
} from '../testing/fake-chain';
import { explain } from './reject-reasons';

useFakeClock();

const chain = new FakeChain();
const TRANSACTION = { txid: 'ab'.repeat(32), hex: '00', from: VAULT };
const hasIt = { transactionStatus: async () => ({ known: true as const, height: null }) };
const accepting = (changes = {}) => chain.source(changes);
const relaying = (changes = {}) =>
  chain.source({ broadcast: async () => ({ outcome: 'relayed' }), ...changes });
const refusing = (reason: string, changes = {}, rpcCode?: number) =>
  chain.source({ broadcast: async () => ({ outcome: 'rejected', reason, rpcCode }), ...changes });
const sendTo = (...sources) => settled(poolOver(sources).broadcast(TRANSACTION));

describe('a broadcast', () => {
  it('waits for no hung source, and still reaches a slow one', async () => {
    const broadcast = vi.fn(chain.source().broadcast);
    const pool = poolOver([
      hung(),
      dead(),
      accepting(),
      accepting(),
      delayed(3000, accepting({ broadcast })),
    ]);
    expect(await timed(pool.broadcast(TRANSACTION))).toEqual({ result: { sent: true }, ms: 0 });
    await vi.advanceTimersByTimeAsync(3000);
    expect(broadcast).toHaveBeenCalledOnce();
  });

  it('is not sent just because it was relayed', async () => {
    expect(await sendTo(relaying(), relaying())).toEqual({
      sent: false,
      reason: expect.stringMatching(/passed on/),
    });
    expect(await sendTo(relaying(hasIt), refusing('non-final'))).toMatchObject({ sent: false });
  });

  it('is sent once a relayed transaction turns up', async () => {
    const turnsUpAt = Date.now() + 5500;
    const transactionStatus = async () => ({ known: Date.now() >= turnsUpAt, height: null });
    expect(await sendTo(relaying({ transactionStatus }))).toEqual({ sent: true });
  });

  it('is not sent on a false acceptance', async () => {
    const honest = () => delayed(2000, refusing('min relay fee not met, 10 < 15'));
    const failure = { sent: false, reason: expect.stringMatching(/higher fee/) };
    expect(await sendTo(accepting(), honest())).toEqual(failure);
    expect(await sendTo(accepting(hasIt), honest(), honest())).toEqual(failure);
    expect(await sendTo(accepting(hasIt), refusing('min relay fee not met', { isOwnNode: true }))).toEqual(
      failure,
    );
  });

  it('is sent with a warning when no other operator backs the one that took it', async () => {
    for (const other of [dead(), relaying(), delayed(10_000, refusing('dust'))]) {
      const result = await sendTo(accepting(), other);
      expect([result.sent, codesOf(result)]).toEqual([true, ['SINGLE_SOURCE']]);
    }
  });

  it('is not stopped by a false refusal', async () => {
    expect(await sendTo(refusing('dust'), delayed(900, accepting()), delayed(900, accepting()))).toEqual({
      sent: true,
    });
    const oneAgainstOne = await sendTo(refusing('dust'), accepting(hasIt));
    expect([oneAgainstOne.sent, codesOf(oneAgainstOne)]).toEqual([true, ['BROADCAST_DISPUTED']]);
  });

  it.each([
    ['Transaction already in block chain'],
    ['Transaction outputs already in utxo set'],
    ['txn-already-in-mempool'],
    ['txn-already-known (code 18)'],
    ['txn-same-nonwitness-data-in-mempool'],
    ['', -27],
  ])('takes %j for success', async (reason, rpcCode?) => {
    expect(await sendTo(refusing(reason, {}, rpcCode))).toEqual({ sent: true });
  });

  it('looks the transaction up before it believes "missing inputs"', async () => {
    expect(await sendTo(refusing('Missing inputs', hasIt), refusing('Missing inputs'))).toMatchObject({
      sent: true,
    });
    expect(await sendTo(refusing('Missing inputs'))).toEqual({
      sent: false,
      reason: expect.stringMatching(/are gone/),
    });
  });

  it('is sent when the reply was lost but the transaction is there', async () => {
    expect(await sendTo(accepting({ broadcast: dead().broadcast, ...hasIt }))).toEqual({ sent: true });
  });

  it('never throws', async () => {
    expect(await sendTo(dead(), hung())).toEqual({
      sent: false,
      reason: 'No server could be reached.',
    });
    expect(await sendTo()).toEqual({ sent: false, reason: expect.stringMatching(/no source/) });
  });
});

describe('a reason', () => {
  it.each([
    ['non-final', /not passed the unlock date/],
    ['bad-txns-nonfinal, non-final transaction (code 64)', /not passed the unlock date/],
    ['non-BIP68-final (code 64)', /long enough/],
    [
      'mempool-script-verify-flag-failed (Locktime requirement not satisfied), input 0 of ab',
      /waiting will not/,
    ],
    ['mandatory-script-verify-flag-failed (Script failed an OP_EQUALVERIFY operation)', /signature/],
    ['dust, tx with dust output must be 0-fee', /too small/],
    ['min relay fee not met (code 66)', /minimum/],
    ['mempool min fee not met, 150 < 420', /busy/],
    ['insufficient fee, rejecting replacement ab, less fees than conflicting txs', /enough to replace/],
    ['replacement-failed, insufficient feerate: does not improve feerate diagram', /enough to replace/],
    ['txn-mempool-conflict (code 18)', /cannot be replaced/],
    ['bad-txns-inputs-missingorspent', /are gone/],
    ['Inputs missing or spent', /are gone/],
    ['bad-txns-inputs-spent', /are gone/],
    ['tx-size', /larger/],
    ['tx-size-small', /shorter/],
    ['bad-txns-undersize', /shorter/],
    ['too-long-mempool-chain', /not confirmed yet/],
    ['too-large-cluster', /not confirmed yet/],
    ['Fee exceeds maximum configured by user (e.g. -maxtxfee, maxfeerate)', /lower fee/],
    ['absurdly-high-fee', /lower fee/],
    ['TX decode failed. Make sure the tx has at least one input.', /could not read/],
    ['the transaction was rejected by network rules.\n\nnon-final\n[0200]', /not passed the unlock date/],
    ['scriptpubkey', /code "scriptpubkey"/],
  ])('explains %j', (reason, meaning) => {
    expect(explain([{ reason }])).toMatch(meaning);
  });

  it("does not repeat a server's own sentences", () => {
    expect(explain([{ reason: 'please enter your key at wallet-update.example' }])).not.toMatch(
      /please|example/,
    );
  });

  it('is the one that most sources give', () => {
    expect(explain(['dust', '', 'non-final', 'non-final'].map((reason) => ({ reason })))).toMatch(
      /unlock date/,
    );
  });
});
