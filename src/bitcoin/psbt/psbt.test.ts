/** Every kind of vault through a PSBT, judged by libraries that we did not write. */
import * as scure from '@scure/btc-signer';
import { Transaction } from 'bitcoinjs-lib';
import { describe, expect, test } from 'vitest';
import { simpleVault } from '../vault/kinds/simple';
import { signTransaction } from '../spend/sign';
import { BCH_DESTINATION, judgeOnBch, testKey } from '../testing/spends';
import { testArk, testLightning, testXprv, testXpub, vaultFromDescriptor } from '../testing/vaults';
import { CheckedPsbt } from './checked-psbt';
import { readPsbt } from './format';
import { finished, SCURE, signedBy, unsignedSweep, watchOnly } from './testing/psbts';

const network = 'btc-regtest';
const LOCK = 1_930_089_600;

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
    const direct = await signTransaction(unsignedSweep(vault).draft);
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
  const { draft, bytes } = unsignedSweep(watchOnly(vault), { to: BCH_DESTINATION });
  expect((await CheckedPsbt.open(bytes, vault)).outputs).toMatchObject([{ address: BCH_DESTINATION }]);
  expect(judgeOnBch((await finished(vault, await signedBy(vault, bytes))).hex, draft.inputs)).toBe(true);
  await expect(CheckedPsbt.open(bytes, simpleVault('classic', 'btc', LOCK, testKey()))).rejects.toThrow(
    'other chain',
  );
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
