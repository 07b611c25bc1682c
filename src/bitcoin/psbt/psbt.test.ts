import { base64, hex } from '@scure/base';
import * as scure from '@scure/btc-signer';
import { Transaction } from 'bitcoinjs-lib';
import { describe, expect, test } from 'vitest';
import { parseAddress } from '../addresses';
import { inputByPath } from '../inputs';
import { simpleVault } from '../kinds/simple';
import { planSpend } from '../plan';
import { signTransaction } from '../sign';
import { BCH_DESTINATION, judgeOnBch, REGTEST_DESTINATION, testKey } from '../testing/spends';
import { testArk, testLightning, testPlan, testXprv, testXpub, vaultFromDescriptor } from '../testing/vaults';
import { openVault } from '../vault';
import { pathsByWay } from '../ways';
import { buildPsbt } from './build';
import { CheckedPsbt } from './checked-psbt';
import { isPsbt, readPsbt, writePsbt } from './format';

const network = 'btc-regtest';
const LOCK = 1_930_089_600;
const SCURE = { allowUnknownInputs: true, allowUnknownOutputs: true, allowLegacyWitnessUtxo: true };
const watchOnly = ({ network, recipe }) => openVault(network, recipe);

/** Two deposits, swept by one of the vault's ways. */
function unsignedSweep(vault, { way = 0, from = vault.addresses[0], to = REGTEST_DESTINATION } = {}) {
  const funding = new Transaction();
  funding.addInput(new Uint8Array(32).fill(1), 0);
  const coins = [70_000n, 50_000n].map((valueSats) => ({
    vout: funding.addOutput(from.outputScript, valueSats),
    valueSats,
  }));
  const [path] = pathsByWay(from)[way];
  const inputs = coins.map((coin) =>
    inputByPath(vault, from, path, { ...coin, txid: funding.getId(), outputScript: from.outputScript }),
  );
  const request = {
    network: vault.network,
    groups: [{ inputs }],
    sweepTo: parseAddress(to, vault.network),
    feeRate: 2,
  };
  const [plan] = planSpend(request).transactions;
  return { plan, bytes: writePsbt(buildPsbt(plan, new Map([[funding.getId(), funding.toBuffer()]]))) };
}

async function signedBy(vault, bytes) {
  const psbt = await CheckedPsbt.open(bytes, vault);
  await psbt.sign();
  return psbt.toBytes();
}

const finished = async (vault, bytes) => (await CheckedPsbt.open(bytes, watchOnly(vault))).finish();

describe.each([
  ...['classic', 'segwit', 'taproot', 'bip46'].map((kind) => [
    kind,
    simpleVault(kind, network, LOCK, testKey()),
  ]),
  ['ark', testArk({ unit: 'blocks', value: 144 })],
  ['lightning', testLightning(144)],
  ['a key path', vaultFromDescriptor(`tr(${testKey().revealWif(network)})`)],
])('%s', (_, vault) => {
  const { bytes } = unsignedSweep(watchOnly(vault));

  test('a watch-only copy builds and finishes what the key signs, and it equals a direct spend', async () => {
    const direct = await signTransaction(unsignedSweep(vault).plan);
    expect(await finished(vault, await signedBy(vault, bytes))).toEqual(direct);
  });

  test('@scure/btc-signer reads it and its signatures are taken', async () => {
    const theirs = scure.Transaction.fromPSBT(bytes, SCURE);
    expect(theirs.fee).toBe((await CheckedPsbt.open(bytes, vault)).feeSats);
    expect(theirs.sign(testKey().revealSecret())).toBe(2);
    expect((await finished(vault, theirs.toPSBT())).feeSats).toBe(theirs.fee);
  });
});

test("a BCH spend through a PSBT passes libauth's virtual machine, and is not signed as BTC", async () => {
  const vault = simpleVault('classic', 'bch', LOCK, testKey());
  const { plan, bytes } = unsignedSweep(watchOnly(vault), { to: BCH_DESTINATION });
  expect((await CheckedPsbt.open(bytes, vault)).outputs).toMatchObject([{ address: BCH_DESTINATION }]);
  expect(judgeOnBch((await finished(vault, await signedBy(vault, bytes))).hex, plan.inputs)).toBe(true);
  await expect(CheckedPsbt.open(bytes, simpleVault('classic', 'btc', LOCK, testKey()))).rejects.toThrow(
    'other chain',
  );
});

describe('several signers', () => {
  const terms = { kind: 'shared', locktime: LOCK, threshold: 2 };
  const party = (n) => testPlan(terms, { parties: 3, held: [n] });
  const { bytes } = unsignedSweep(watchOnly(party(1)));

  test('any two combine, in any order, and one is not enough', async () => {
    const psbt = await CheckedPsbt.open(await signedBy(party(3), bytes), watchOnly(party(1)));
    expect([psbt.missing, psbt.signedBy.map(({ position }) => position), psbt.canSign]).toEqual([
      1,
      [2],
      false,
    ]);
    await expect(psbt.finish()).rejects.toMatchObject({ code: 'NEEDS_SIGNATURES' });
    await psbt.combine(await signedBy(party(2), bytes));
    expect(await psbt.finish()).toEqual(
      await finished(party(1), await signedBy(party(3), await signedBy(party(2), bytes))),
    );
  });

  test('another transaction does not combine', async () => {
    const other = unsignedSweep(party(1), { to: party(1).addresses[0].address }).bytes;
    await expect((await CheckedPsbt.open(bytes, party(1))).combine(other)).rejects.toThrow(
      'different transactions',
    );
  });

  test('a PSBT that another wallet has finalised is taken too', async () => {
    const vault = vaultFromDescriptor(
      `wsh(multi(2,${[1, 2, 3].map((n) => hex.encode(testKey(n).publicKey))}))`,
    );
    const theirs = scure.Transaction.fromPSBT(unsignedSweep(vault).bytes, SCURE);
    for (const n of [1, 3]) theirs.sign(testKey(n).revealSecret());
    theirs.finalize();
    expect((await finished(vault, theirs.toPSBT())).hex).toBe(theirs.hex);
  });
});

test.each(['wsh(or_d(pk(A),and_v(v:pkh(B),older(9))))', 'tr(A,and_v(v:pk(B),older(9)))'])(
  'key origins lead a signer to a far index of %s',
  async (shape) => {
    const fill = (a, b) =>
      vaultFromDescriptor(shape.replace(/\b[AB]\b/g, (name) => `${name === 'A' ? a : b}/<0;1>/*`));
    const [watching, heir] = [fill(testXpub(1), testXpub(2)), fill(testXpub(1), testXprv(2))];
    const { bytes } = unsignedSweep(watching, { way: 1, from: watching.addressesAt(777)[1] });
    const [{ bip32Derivation, tapBip32Derivation }] = readPsbt(bytes).data.inputs;
    expect((bip32Derivation ?? tapBip32Derivation).map(({ path }) => path)).toEqual(
      Array(2).fill("m/48'/1'/0'/2'/1/777"),
    );
    expect(
      Transaction.fromHex((await finished(watching, await signedBy(heir, bytes))).hex).ins[0].sequence,
    ).toBe(9);
  },
);

test('a wait that a co-signer slips in is noticed', async () => {
  const vault = testPlan({ kind: 'inheritance', delay: { unit: 'blocks', value: 9 } });
  const waitsOf = async (way, change = {}) => {
    const psbt = readPsbt(unsignedSweep(vault, { way }).bytes);
    const { tx } = psbt.data.globalMap.unsignedTx;
    tx.locktime = change.locktime ?? tx.locktime;
    tx.ins[1].sequence = change.sequence ?? tx.ins[1].sequence;
    const signer = testPlan(
      { kind: 'inheritance', delay: { unit: 'blocks', value: 9 } },
      { held: [way + 1] },
    );
    return (await CheckedPsbt.open(writePsbt(psbt), signer)).extraWaits;
  };
  expect([await waitsOf(0), await waitsOf(1)]).toEqual([{}, {}]);
  expect(await waitsOf(0, { locktime: LOCK, sequence: 65_535 })).toEqual({
    locktime: LOCK,
    delay: { unit: 'blocks', value: 65_535 },
  });
});

describe('the signer refuses', () => {
  const vault = simpleVault('segwit', network, LOCK, testKey());
  const { bytes } = unsignedSweep(vault);
  const transactionOf = (psbt) => psbt.data.globalMap.unsignedTx.tx;
  const understate = (raw) => Uint8Array.from(raw, (byte, at) => (at === 48 ? 0 : byte));

  test.each([
    ['lacks a funding', ({ data }) => delete data.inputs[0].nonWitnessUtxo],
    ['contradicts', ({ data }) => (data.inputs[0].witnessUtxo.value = 1n)],
    [
      'contradicts',
      ({ data }) => (data.inputs[0].nonWitnessUtxo = understate(data.inputs[0].nonWitnessUtxo)),
    ],
    ['whole transaction', ({ data }) => (data.inputs[1].sighashType = Transaction.SIGHASH_NONE)],
    ['more than its coins', (psbt) => (transactionOf(psbt).outs[0].value = 120_001n)],
    ['ordinary address', (psbt) => (transactionOf(psbt).outs[0].script = Uint8Array.of(0x51))],
    ['never be sent', (psbt) => (transactionOf(psbt).locktime = LOCK - 1)],
    ['never be sent', (psbt) => (transactionOf(psbt).ins[1].sequence = 0xffff_ffff)],
  ])('a PSBT with the fault "%s"', async (cause, tamper) => {
    const psbt = readPsbt(bytes);
    tamper(psbt);
    await expect(CheckedPsbt.open(writePsbt(psbt), vault)).rejects.toMatchObject({
      code: 'BAD_PSBT',
      message: expect.stringContaining(cause),
    });
  });

  test("another vault's coins, and a signature over other contents", async () => {
    await expect(
      CheckedPsbt.open(bytes, simpleVault('segwit', network, LOCK + 1, testKey())),
    ).rejects.toThrow('not from this vault');
    const psbt = readPsbt(await signedBy(vault, bytes));
    transactionOf(psbt).outs[0].value -= 1n;
    await expect(CheckedPsbt.open(writePsbt(psbt), vault)).rejects.toThrow('not valid');
  });

  test('what is no PSBT, but takes one however it was saved or mailed', async () => {
    const mailed = `\uFEFF> ${base64.encode(bytes).replace(/.{60}/g, '$&\r\n> ')}`;
    for (const input of [bytes, hex.encode(bytes).toUpperCase(), mailed, Buffer.from(mailed, 'utf16le')]) {
      expect([isPsbt(input), writePsbt(readPsbt(input))]).toEqual([true, bytes]);
    }
    expect(isPsbt('{"version":1}')).toBe(false);
    await expect(CheckedPsbt.open(bytes.slice(0, -9), vault)).rejects.toMatchObject({ code: 'BAD_PSBT' });
  });
});
