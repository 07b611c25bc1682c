import { hex } from '@scure/base';
import * as scure from '@scure/btc-signer';
import { tapLeafHash } from '@scure/btc-signer/payment.js';
import { expect, test } from 'vitest';
import { simpleVault } from '../vault/kinds/simple';
import { BCH_DESTINATION, testKey } from '../testing/spends';
import { publicHex, vaultFromDescriptor } from '../testing/vaults';
import { buildPsbt } from './build';
import { readPsbt } from './format';
import { SCURE, unsignedSweep } from './testing/psbts';

const LOCK = 1_930_089_600;
const network = 'btc-regtest';
const simple = (kind, on = network) => simpleVault(kind, on, LOCK, testKey());
const firstInput = (vault, options) => readPsbt(unsignedSweep(vault, options).bytes).data.inputs[0];
const withOrigin = (n) => `[d34db33f/48h/${n}]${publicHex(n)}`;
const originOf = (n) => ({ masterFingerprint: hex.decode('d34db33f'), path: `m/48'/${n}` });
const xOf = (n) => testKey(n).publicKey.slice(1);

test('@scure/btc-signer finds the drafted transaction in it', () => {
  const { draft, funding, bytes } = unsignedSweep(simple('classic'));
  const theirs = scure.Transaction.fromPSBT(bytes, SCURE);
  expect([theirs.version, theirs.lockTime, theirs.fee]).toEqual([2, LOCK, draft.feeSats]);
  expect(theirs.getInput(1)).toMatchObject({
    txid: hex.decode(funding.getId()),
    index: 1,
    sequence: 0xffff_fffd,
  });
  expect(theirs.getOutput(0).script).toEqual(draft.outputs[0].outputScript);
});

test('a P2SH input has its funding and its script, and on Bitcoin Cash asks for a FORKID signature', () => {
  const vault = simple('classic');
  const fields = {
    nonWitnessUtxo: unsignedSweep(vault).funding.toBuffer(),
    redeemScript: vault.script.bytes,
  };
  expect(firstInput(vault)).toEqual(fields);
  expect(firstInput(simple('classic', 'bch'), { to: BCH_DESTINATION })).toEqual({
    ...fields,
    sighashType: 0x41,
  });
});

test('a P2WSH input has its coin too, and each known origin once', () => {
  const vault = vaultFromDescriptor(`wsh(multi(2,${withOrigin(1)},${publicHex(2)},${withOrigin(3)}))`);
  const { bip32Derivation, ...fields } = firstInput(vault);
  expect(fields).toEqual({
    nonWitnessUtxo: unsignedSweep(vault).funding.toBuffer(),
    witnessUtxo: { script: vault.addresses[0].outputScript, value: 70_000n },
    witnessScript: vault.script.bytes,
  });
  expect(new Set(bip32Derivation)).toEqual(
    new Set([1, 3].map((n) => ({ pubkey: testKey(n).publicKey, ...originOf(n) }))),
  );
});

test('a Taproot input has each leaf once, and tells each key the leaves that it signs (BIP 371)', () => {
  const vault = vaultFromDescriptor(
    `tr(${withOrigin(1)},{multi_a(2,${withOrigin(2)},${withOrigin(3)},${publicHex(4)}),pk(${withOrigin(3)})})`,
  );
  const leaves = [scure.p2tr_ms(2, [2, 3, 4].map(xOf)), scure.p2tr_pk(xOf(3))];
  const theirs = scure.p2tr(xOf(1), leaves);
  const [shared, single] = leaves.map(({ script }) => tapLeafHash(script));

  const { tapInternalKey, tapMerkleRoot, tapLeafScript, tapBip32Derivation } = firstInput(vault);
  expect([tapInternalKey, tapMerkleRoot]).toEqual([xOf(1), theirs.tapMerkleRoot]);
  expect(new Set(tapLeafScript)).toEqual(
    new Set(theirs.leaves.map(({ script, controlBlock }) => ({ script, controlBlock, leafVersion: 0xc0 }))),
  );
  expect(new Set(tapBip32Derivation)).toEqual(
    new Set([
      { pubkey: xOf(1), ...originOf(1), leafHashes: [] },
      { pubkey: xOf(2), ...originOf(2), leafHashes: [shared] },
      { pubkey: xOf(3), ...originOf(3), leafHashes: [shared, single] },
    ]),
  );
});

test('only Taproot can do without the funding transactions', () => {
  const unfunded = (vault) => buildPsbt(unsignedSweep(vault).draft, new Map()).data.inputs[0];
  expect(() => unfunded(simple('classic'))).toThrow('lacks a funding transaction');
  expect(() => unfunded(simple('segwit'))).toThrow('lacks a funding transaction');
  expect(unfunded(simple('taproot')).witnessUtxo.value).toBe(70_000n);
});
