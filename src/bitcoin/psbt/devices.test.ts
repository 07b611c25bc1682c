/** What a signing device needs from our PSBTs, and what it may hand back. */
import { base64, hex } from '@scure/base';
import * as scure from '@scure/btc-signer';
import { networks } from 'bitcoinjs-lib';
import { describe, expect, test } from 'vitest';
import { asCbor, theirBbqr, theirUr } from '../air/testing/judges';
import { bip32 } from '../keys/bip32';
import { testKey } from '../testing/spends';
import { vaultFromDescriptor } from '../testing/vaults';
import { simpleVault } from '../vault/kinds/simple';
import { CheckedPsbt } from './checked-psbt';
import { readPsbt } from './format';
import { altered, finished, SCURE, signedBy, unsignedSweep, watchOnly } from './testing/psbts';

const HARDENED = 2 ** 31;
const ACCOUNT = [48, 1, 0, 2].map((step) => step + HARDENED);
const masters = [1, 2, 3].map((n) => bip32().fromSeed(new Uint8Array(32).fill(n), networks.testnet));
const accounts = masters.map((master) => master.derivePath("m/48'/1'/0'/2'").neutered());
const fingerprints = masters.map(({ fingerprint }) => Buffer.from(fingerprint).readUInt32BE());
const keys = (tail) =>
  accounts.map(
    (account, n) => `[${hex.encode(masters[n].fingerprint)}/48h/1h/0h/2h]${account.toBase58()}${tail}`,
  );
const inheritance = ([owner, heir]) =>
  vaultFromDescriptor(`wsh(or_d(pk(${owner}),and_v(v:pk(${heir}),older(10))))`);
const theirs = (vault, options) => scure.Transaction.fromPSBT(unsignedSweep(vault, options).bytes, SCURE);

test('each xpub is listed once, with its path from the master key', () => {
  const listed = theirs(inheritance(keys('/0/0'))).global.xpub;
  expect(listed.map(([{ publicKey }, origin]) => ({ publicKey, ...origin }))).toEqual(
    expect.arrayContaining(
      [0, 1].map((n) => ({
        publicKey: Uint8Array.from(accounts[n].publicKey),
        fingerprint: fingerprints[n],
        path: ACCOUNT,
      })),
    ),
  );
  expect(listed).toHaveLength(2);
});

test('an xpub whose path is unknown is left out, and a master key has an empty one', () => {
  const vault = inheritance([`${accounts[0].toBase58()}/0/0`, `${masters[1].neutered().toBase58()}/0/0`]);
  expect(theirs(vault).global.xpub.map(([, origin]) => origin)).toEqual([
    { fingerprint: fingerprints[1], path: [] },
  ]);
});

describe('an output back to the vault', () => {
  const pathsOf = ({ bip32Derivation }) => bip32Derivation.map(([, { path }]) => path);

  test('has its script and origins, and any other output has none', () => {
    const vault = inheritance(keys('/0/0'));
    const output = theirs(vault, { to: vault.addresses[0].address }).getOutput(0);
    expect(output.witnessScript).toEqual(vault.script.bytes);
    expect(pathsOf(output)).toEqual(Array(2).fill([...ACCOUNT, 0, 0]));
    const to = inheritance(keys('/0/0').slice(1)).addresses[0].address;
    expect(readPsbt(unsignedSweep(vault, { to }).bytes).data.outputs).toEqual([{}]);
  });

  test.each(['/<0;1>/*', '/0/0'])('is found at a later change address of %s', (tail) => {
    const to = inheritance(keys('/1/3')).addresses[0].address;
    expect(pathsOf(theirs(inheritance(keys(tail)), { to }).getOutput(0))).toEqual(
      Array(2).fill([...ACCOUNT, 1, 3]),
    );
  });

  test('has its whole tree under Taproot', () => {
    const [a, b, c] = keys('/0/0');
    const vault = vaultFromDescriptor(
      `tr(${a},{and_v(v:pk(${b}),older(5)),{and_v(v:pk(${c}),older(9)),multi_a(2,${b},${c})}})`,
    );
    const output = theirs(vault, { to: vault.addresses[0].address }).getOutput(0);
    const [first, second, third] = output.tapTree.map(({ script }) => ({ script }));
    expect(output.tapTree.map(({ depth }) => depth)).toEqual([1, 2, 2]);
    expect(scure.p2tr(output.tapInternalKey, [first, [second, third]], undefined, true).script).toEqual(
      output.script,
    );
    expect(output.tapBip32Derivation).toHaveLength(3);
  });
});

describe.each(['classic', 'segwit', 'taproot'])('a reply for a %s vault', async (kind) => {
  const vault = simpleVault(kind, 'btc-regtest', 1_930_089_600, testKey());
  const { bytes } = unsignedSweep(vault);
  const signed = await signedBy(vault, bytes);
  const whole = await finished(vault, signed);
  const trim = (change = () => undefined) =>
    altered(signed, ({ inputs, transaction }) => {
      inputs.forEach(
        ({ partialSig, tapScriptSig }, index) =>
          (inputs[index] = partialSig ? { partialSig } : { tapScriptSig }),
      );
      change({ inputs, transaction });
    });
  const open = (...copies) => CheckedPsbt.openCopies(copies, watchOnly(vault));

  test.each([
    ['trimmed', trim()],
    ['trimmed, in UR', theirUr('psbt', asCbor(trim())).reverse().join('\n')],
    ['trimmed, in BBQr', Buffer.from(theirBbqr(trim(), 'P').join('\r\n'))],
    ['a transaction in hex', `${whole.hex.toUpperCase()}\n`],
    ['a transaction in base64', base64.encode(hex.decode(whole.hex))],
    ['a transaction in BBQr', theirBbqr(hex.decode(whole.hex), 'T').join('\n')],
  ])('%s: adds its signatures to our copy, in either order, and is refused alone', async (_, reply) => {
    expect((await open(bytes, reply)).toBytes()).toEqual(signed);
    expect((await (await open(reply, bytes)).finish()).hex).toBe(whole.hex);
    await expect(open(reply)).rejects.toThrow('lacks a funding');
  });

  test('brings in nothing but signatures', async () => {
    const witnessUtxo = { script: vault.addresses[0].outputScript, value: 1n };
    const reply = trim(({ inputs }) =>
      Object.assign(inputs[0], { witnessUtxo, witnessScript: Uint8Array.of(0x51) }),
    );
    expect((await open(bytes, reply)).toBytes()).toEqual(signed);
  });

  test('is refused if a signature is for another input, or the payment differs', async () => {
    await expect(
      open(
        bytes,
        trim(({ inputs }) => inputs.reverse()),
      ),
    ).rejects.toThrow('not valid');
    await expect(
      open(
        bytes,
        trim(({ transaction }) => transaction.outs[0].value--),
      ),
    ).rejects.toThrow('different transactions');
    await expect(open(bytes, `${whole.hex.slice(0, -2)}7f`)).rejects.toThrow('different transactions');
  });
});
