import { hex } from '@scure/base';
import * as scure from '@scure/btc-signer';
import { script as scripts, Transaction } from 'bitcoinjs-lib';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { simpleVault } from '../vault/kinds/simple';
import { buildUnsigned, signTransaction } from '../spend/sign';
import { REGTEST_DESTINATION, testKey } from '../testing/spends';
import { publicHex, testPlan, vaultFromDescriptor } from '../testing/vaults';
import { CheckedPsbt } from './checked-psbt';
import { altered, finished, SCURE, signedBy, unsignedSweep, watchOnly } from './testing/psbts';

const network = 'btc-regtest';
const LOCK = 1_930_089_600;
const FINAL = 0xffff_ffff;
const simple = (kind = 'segwit') => simpleVault(kind, network, LOCK, testKey());
const stateOf = ({ missing, signedBy, canSign }) => [
  missing,
  signedBy.map(({ position }) => position),
  canSign,
];

afterEach(() => vi.restoreAllMocks());

describe('opening', () => {
  const openWith = (change, vault = simple()) =>
    CheckedPsbt.open(altered(unsignedSweep(vault).bytes, change), vault);

  test('tells the payments, the fee and the size that were drafted', async () => {
    const { draft, bytes } = unsignedSweep(simple());
    const { outputs, feeSats, maxVsize } = await CheckedPsbt.open(bytes, simple());
    expect([outputs, feeSats, maxVsize]).toEqual([draft.outputs, draft.feeSats, draft.maxVsize]);
    expect(outputs[0].address).toBe(REGTEST_DESTINATION);
  });

  test.each([0n, 120_000n])('takes a payment of %s, from coins of 120,000 sats', async (value) => {
    const psbt = await openWith(({ transaction }) => (transaction.outs[0].value = value));
    expect(psbt.feeSats).toBe(120_000n - value);
  });

  test.each([
    ['more than its coins', ({ transaction }) => (transaction.outs[0].value = 120_001n)],
    ['ordinary address', ({ transaction }) => (transaction.outs[0].value = -1n)],
    ['ordinary address', ({ transaction }) => (transaction.outs[0].script = Uint8Array.of(0x51))],
    ['damaged', ({ transaction, outputs }) => (transaction.outs.length = outputs.length = 0)],
    ['lacks a funding', ({ inputs }) => delete inputs[1].nonWitnessUtxo],
  ])('refuses with "%s" (%#)', async (cause, change) => {
    await expect(openWith(change)).rejects.toMatchObject({
      code: 'BAD_PSBT',
      message: expect.stringContaining(cause),
    });
  });

  test('refuses a transaction with no coins', async () => {
    const empty = new scure.Transaction();
    for (const amount of [1n, 2n])
      empty.addOutputAddress(REGTEST_DESTINATION, amount, { ...scure.TEST_NETWORK, bech32: 'bcrt' });
    await expect(CheckedPsbt.open(empty.toPSBT(), simple())).rejects.toThrow('not a PSBT');
  });

  test('refuses a transaction of over 100,000 bytes for its size', async () => {
    // All else takes 105 bytes: 10 for the frame, 41 for each coin, and 13 for the amount and the script's length.
    const ofSize = (bytes) =>
      openWith(({ transaction }) => (transaction.outs[0].script = new Uint8Array(bytes - 105)));
    await expect(ofSize(100_001)).rejects.toMatchObject({ code: 'TOO_LARGE' });
    await expect(ofSize(100_000)).rejects.toThrow('ordinary address');
  });

  test.each(['segwit', 'taproot'])('refuses a %s signature over other contents', async (kind) => {
    const signed = await signedBy(simple(kind), unsignedSweep(simple(kind)).bytes);
    const bytes = altered(signed, ({ transaction }) => (transaction.outs[0].value -= 1n));
    await expect(CheckedPsbt.open(bytes, simple(kind))).rejects.toThrow('not valid');
  });
});

describe('several signers', () => {
  const party = (...held) => testPlan({ kind: 'shared', locktime: LOCK, threshold: 2 }, { parties: 3, held });
  const unsigned = () => unsignedSweep(party()).bytes;

  test('any two combine, in any order, and one is not enough', async () => {
    const psbt = await CheckedPsbt.open(unsigned(), party(3));
    expect(stateOf(psbt)).toEqual([2, [], true]);
    await psbt.sign();
    expect(stateOf(psbt)).toEqual([1, [2], false]);
    await expect(psbt.sign()).rejects.toMatchObject({ code: 'NO_KEY' });
    await expect(psbt.finish()).rejects.toMatchObject({ code: 'NEEDS_SIGNATURES', values: { missing: 1 } });

    const other = await signedBy(party(1), unsigned());
    await psbt.combine(other);
    await psbt.combine(other);
    expect(stateOf(psbt)).toEqual([0, [0, 2], false]);
    expect(await signedBy(party(1, 3), other)).toEqual(psbt.toBytes());
    expect(await psbt.finish()).toEqual(await finished(party(), await signedBy(party(3), other)));
  });

  test('one who has signed only some of the coins has still to sign', async () => {
    const half = altered(
      await signedBy(party(1, 2), unsigned()),
      ({ inputs }) => delete inputs[1].partialSig,
    );
    expect(stateOf(await CheckedPsbt.open(half, party(1)))).toEqual([2, [], true]);
  });

  test('a copy with one bad signature adds none', async () => {
    const bad = altered(
      await signedBy(party(1), unsigned()),
      ({ inputs }) => (inputs[1].partialSig = inputs[0].partialSig),
    );
    const psbt = await CheckedPsbt.open(unsigned(), party());
    await expect(psbt.combine(bad)).rejects.toThrow('not valid');
    expect(psbt.toBytes()).toEqual(unsigned());
  });

  test('another transaction does not combine', async () => {
    const other = altered(unsigned(), ({ transaction }) => transaction.locktime++);
    await expect((await CheckedPsbt.open(unsigned(), party())).combine(other)).rejects.toThrow(
      'different transactions',
    );
  });

  test('are listed in the order of their keys, and the cheapest complete path is taken', async () => {
    const [a, b, c] = [1, 2, 3].map((n) => testKey(n).revealWif(network));
    const vault = vaultFromDescriptor(
      `tr(${hex.encode(scure.TAPROOT_UNSPENDABLE_KEY)},{multi_a(2,${a},${b}),pk(${c})})`,
    );
    const psbt = await CheckedPsbt.open(await signedBy(vault, unsignedSweep(vault).bytes), vault);
    expect(stateOf(psbt)).toEqual([0, [0, 1, 2], false]);
    // One signature, the leaf and its proof.
    expect(Transaction.fromHex((await psbt.finish()).hex).ins[0].witness).toHaveLength(3);
  });
});

test.each(['wsh(pk(A))', 'tr(A)', 'tr(B,pk(A))'])(
  'a signature by a stranger is dropped from %s',
  async (shape) => {
    const vault = vaultFromDescriptor(shape.replace('A', publicHex(1)).replace('B', publicHex(2)));
    const { bytes } = unsignedSweep(vault);
    const signature = new Uint8Array(64).fill(1);
    const stray = altered(bytes, ({ inputs: [input] }) => {
      input.partialSig = [{ pubkey: testKey(9).publicKey, signature: hex.decode('300602010102010101') }];
      input.tapScriptSig = [
        { pubkey: testKey(9).publicKey.slice(1), leafHash: new Uint8Array(32), signature },
      ];
      if (!vault.addresses[0].taproot) input.tapKeySig = signature;
    });
    expect((await CheckedPsbt.open(stray, vault)).toBytes()).toEqual(bytes);
  },
);

describe('a PSBT that another wallet has finalised', () => {
  /** As a finaliser leaves it: the finished input in place of the signatures. */
  async function finalised(vault, edit = (stack) => stack) {
    const { draft, bytes } = unsignedSweep(vault);
    const signed = await signTransaction(draft);
    const final = altered(bytes, ({ inputs }) =>
      Transaction.fromHex(signed.hex).ins.forEach(({ script, witness }, index) => {
        if (script.length > 0) inputs[index].finalScriptSig = script;
        else inputs[index].finalScriptWitness = scure.RawWitness.encode(edit(witness));
      }),
    );
    return { signed, bytes, final };
  }

  test.each(['classic', 'segwit', 'taproot'])(
    'is taken apart into the signatures of a %s vault',
    async (kind) => {
      const { signed, bytes, final } = await finalised(simple(kind));
      const psbt = await CheckedPsbt.open(final, watchOnly(simple(kind)));
      expect([psbt.toBytes(), await psbt.finish()]).toEqual([await signedBy(simple(kind), bytes), signed]);
    },
  );

  test.each([
    ['wsh(multi(2,A,B,C))', [1, 3]],
    ['wsh(multi(2,A,B,C))', [2, 3]],
    ['tr(A,multi_a(1,B,C))', [1]],
    ['tr(A,multi_a(1,B,C))', [3]],
  ])('is finished as @scure/btc-signer finished %s with the keys %j', async (shape, signers) => {
    const vault = vaultFromDescriptor(shape.replace(/[ABC]/g, (name) => publicHex('ABC'.indexOf(name) + 1)));
    const theirs = scure.Transaction.fromPSBT(unsignedSweep(vault).bytes, SCURE);
    for (const n of signers) theirs.sign(testKey(n).revealSecret());
    theirs.finalize();
    expect((await finished(vault, theirs.toPSBT())).hex).toBe(theirs.hex);
  });

  test.each([
    ['an item too many', (stack) => [...stack, Uint8Array.of(1)]],
    ['an empty signature', ([, ...rest]) => [new Uint8Array(), ...rest]],
  ])('is refused with %s', async (_, edit) => {
    await expect(CheckedPsbt.open((await finalised(simple(), edit)).final, simple())).rejects.toThrow(
      'not valid',
    );
  });

  test("is refused with a stranger's signature, where the script hides the owner's key", async () => {
    const vault = watchOnly(simple('classic'));
    const { draft, bytes } = unsignedSweep(vault);
    const stranger = testKey(9);
    const digest = buildUnsigned(draft).hashForSignature(0, vault.script.bytes, Transaction.SIGHASH_ALL);
    const signature = scripts.signature.encode(stranger.sign(digest), Transaction.SIGHASH_ALL);
    const finalScriptSig = scripts.compile([signature, stranger.publicKey, vault.script.bytes]);
    const final = altered(bytes, ({ inputs }) => Object.assign(inputs[0], { finalScriptSig }));
    await expect(CheckedPsbt.open(final, vault)).rejects.toThrow('not valid');
  });

  test('is refused with a witness that is cut short', async () => {
    const bytes = altered(
      unsignedSweep(simple()).bytes,
      ({ inputs }) => (inputs[0].finalScriptWitness = Uint8Array.of(2, 70)),
    );
    await expect(CheckedPsbt.open(bytes, simple())).rejects.toThrow('not valid');
  });
});

describe('a wait that a co-signer slips in', () => {
  const waitsOf = async (vault, { version = 2, locktime = 0, sequences = [0xffff_fffd, 0xffff_fffd] }) => {
    const bytes = altered(unsignedSweep(vault).bytes, ({ transaction }) => {
      Object.assign(transaction, { version, locktime });
      sequences.forEach((sequence, index) => (transaction.ins[index].sequence = sequence));
    });
    return (await CheckedPsbt.open(bytes, vault)).extraWaits;
  };

  test.each([
    [{}, {}],
    [{ sequences: [9, 9] }, {}],
    [{ sequences: [0, 0x40_0000] }, {}],
    [{ sequences: [2 ** 31 + 5, 2 ** 31] }, {}],
    [{ sequences: [5, 5], version: 1 }, {}],
    [{ sequences: [9, 65_535] }, { delay: { unit: 'blocks', value: 65_535 } }],
    [{ sequences: [0x40_0002, 0] }, { delay: { unit: 'seconds', value: 1024 } }],
    [{ locktime: LOCK, sequences: [FINAL, FINAL] }, {}],
    [{ locktime: LOCK, sequences: [FINAL, FINAL - 1] }, { locktime: LOCK }],
  ])('to a draft whose heir waits 9 blocks: %j gives %j', async (locks, waits) => {
    expect(
      await waitsOf(testPlan({ kind: 'inheritance', delay: { unit: 'blocks', value: 9 } }), locks),
    ).toEqual(waits);
  });

  test.each([
    ['the owner', [1], { delay: { unit: 'blocks', value: 9 } }],
    ['the heir', [2], {}],
    ['one who only watches', [], {}],
  ])("of exactly the heir's delay, as %s sees it", async (_who, held, waits) => {
    const vault = testPlan({ kind: 'inheritance', delay: { unit: 'blocks', value: 9 } });
    const { bytes } = unsignedSweep(vault, { way: 1 });
    const own = testPlan({ kind: 'inheritance', delay: { unit: 'blocks', value: 9 } }, { held });
    expect((await CheckedPsbt.open(bytes, own)).extraWaits).toEqual(waits);
  });

  test("is any lock time but the vault's own", async () => {
    expect(await waitsOf(simple(), { locktime: LOCK })).toEqual({});
    expect(await waitsOf(simple(), { locktime: LOCK + 1 })).toEqual({ locktime: LOCK + 1 });
  });

  test('is not a lock time that one of the coins needs', async () => {
    // The first coin's sequence turns its lock off, so only the second can go by the owner's date.
    const vault = testPlan({ kind: 'guardian', locktime: LOCK });
    const bytes = altered(
      unsignedSweep(vault, { way: 1 }).bytes,
      ({ transaction }) => (transaction.ins[0].sequence = FINAL),
    );
    expect((await CheckedPsbt.open(bytes, vault)).extraWaits).toEqual({});
  });
});

test('slow work tells how far it is, and can be cancelled', async () => {
  const [vault, steps] = [simple(), []];
  const { bytes } = unsignedSweep(vault);
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
  const task = { onProgress: ({ step, done, total }) => steps.push(`${step} ${done}/${total}`) };
  const psbt = await CheckedPsbt.open(bytes, vault, task);
  await psbt.sign(task);
  await psbt.finish(task);
  expect(steps).toEqual(
    ['Checking the coins', 'Checking signatures', 'Signing', 'Checking'].flatMap((step) => [
      `${step} 1/2`,
      `${step} 2/2`,
    ]),
  );
  await expect(psbt.combine(bytes, { signal: AbortSignal.abort() })).rejects.toMatchObject({
    code: 'CANCELLED',
  });
});
