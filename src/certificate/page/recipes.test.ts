import { hex } from '@scure/base';
import { initEccLib, payments, script as scripts } from 'bitcoinjs-lib';
import * as ecc from 'tiny-secp256k1';
import { describe, expect, test } from 'vitest';
import { simpleVault } from '../../bitcoin/vault/kinds/simple';
import { testKey } from '../../bitcoin/testing/spends';
import {
  publicHex,
  testArk,
  testLightning,
  testXpub,
  vaultFromDescriptor,
} from '../../bitcoin/testing/vaults';
import { sampleVault } from '../testing/samples';
import { printedRecipe } from './recipes';

const LOCKTIME = 1_924_992_000;
const hexLine = (label, asm) => ({ label, text: hex.encode(scripts.fromASM(asm)), isHex: true });

describe('a lock script', () => {
  const instructions = (digest, stack) =>
    `Spend the address’s outputs with nLockTime 1924992000 and every nSequence 0xfffffffd (BIP 65). Sign by ECDSA on secp256k1 (DER, low S), ${digest}, with the script (in hex above) as scriptCode. ${stack}`;

  test.each([
    [
      'key-hash',
      'p2sh',
      'OP_DUP OP_HASH160 79b000887626b294a914501a4cd226b58b235983 OP_EQUALVERIFY',
      'OP_DUP OP_HASH160 <public key hash> OP_EQUALVERIFY',
    ],
    ['key', 'p2wsh', publicHex(1), '<public key>'],
  ])(
    'to a %s is printed in hex and in words, beside its address type',
    (form, addressType, owner, inWords) => {
      const script = `000cbd72 OP_CHECKLOCKTIMEVERIFY OP_DROP ${owner} OP_CHECKSIG`;
      expect(printedRecipe(sampleVault({ form, addressType }))).toMatchObject({
        noun: 'script',
        lines: [
          {
            ...hexLine(`Script (${addressType.toUpperCase()})`, script),
            inWords: `1924992000 OP_CHECKLOCKTIMEVERIFY OP_DROP ${inWords} OP_CHECKSIG`,
          },
        ],
      });
    },
  );

  const LEGACY = 'SIGHASH_ALL (0x01) over the legacy digest';
  test.each([
    [{}, LEGACY, 'Each scriptSig is <signature> <public key> <script>.'],
    [
      { network: 'bch' },
      'SIGHASH_ALL|FORKID (0x41, fork id 0) over the BIP 143 digest',
      'Each scriptSig is <signature> <public key> <script>.',
    ],
    [
      { form: 'key', addressType: 'p2wsh' },
      'SIGHASH_ALL (0x01) over the BIP 143 digest',
      'Each witness is <signature> <script>.',
    ],
    [
      { form: 'key', addressType: undefined },
      LEGACY,
      'Each scriptSig is <signature> <script>. Look at its P2WSH address too.',
    ],
  ])('%j is signed with %s', (options, digest, stack) => {
    expect(printedRecipe(sampleVault(options)).howToSpend).toBe(instructions(digest, stack));
  });
});

describe('a descriptor', () => {
  const HOW =
    'The descriptor is miniscript (BIP 380). A way with after(n) needs nLockTime n and nSequence 0xfffffffd; one with older(n) needs version 2 and nSequence n.';

  test.each([
    ['segwit', 'Descriptor (P2WSH)'],
    ['taproot', 'Descriptor (P2TR)'],
  ])('of a %s vault is printed whole', (kind, label) => {
    const vault = simpleVault(kind, 'btc', LOCKTIME, testKey());
    expect(printedRecipe(vault)).toEqual({
      noun: 'descriptor',
      lines: [{ label, text: vault.recipe.descriptor, isHex: false }],
      howToSpend: HOW,
      withCore: { legend: expect.not.stringContaining('older'), commands: expect.any(Array) },
    });
  });

  test('with a range says that there are more addresses', () => {
    const vault = vaultFromDescriptor(`wsh(and_v(v:pk(${testXpub(1)}/0/*),older(5)))`);
    expect(printedRecipe(vault).howToSpend).toBe(`${HOW} The address is the first of a range.`);
  });
});

test('an Ark output has the leaf and control block that lead to its address', () => {
  const vault = testArk({ unit: 'seconds', value: 3 * 512 });
  const { noun, lines, howToSpend } = printedRecipe(vault);
  expect(noun).toBe('server key, script');
  expect(lines).toEqual([
    { label: 'Server key', text: publicHex(2).slice(2), isHex: true },
    hexLine('Script (P2TR)', `030040 OP_CHECKSEQUENCEVERIFY OP_DROP ${publicHex(1).slice(2)} OP_CHECKSIG`),
    { label: 'Control block', text: expect.any(String), isHex: true },
  ]);
  initEccLib(ecc);
  const witness = [new Uint8Array(64), ...lines.slice(1).map(({ text }) => hex.decode(text))];
  expect(payments.p2tr({ witness }).output).toEqual(vault.addresses[0].outputScript);
  // Bit 22 marks a time, which counts in steps of 512 seconds.
  expect(howToSpend).toBe(
    `Spend in a version 2 transaction with nSequence ${2 ** 22 + 3} (BIP 68). Sign by Schnorr over the BIP 341 script-path digest. Each witness is <signature> <script> <control block>.`,
  );
});

test('a Lightning output has the script and witness of BOLT 3', () => {
  const script = `OP_IF ${publicHex(2)} OP_ELSE 9000 OP_CHECKSEQUENCEVERIFY OP_DROP ${publicHex(1)} OP_ENDIF OP_CHECKSIG`;
  expect(printedRecipe(testLightning(144))).toEqual({
    noun: 'script',
    lines: [hexLine('Script (P2WSH)', script)],
    howToSpend:
      'Spend in a version 2 transaction with nSequence 144 (BIP 68). Sign by ECDSA, SIGHASH_ALL over the BIP 143 digest. Each witness is <signature> <empty> <script>.',
  });
});
