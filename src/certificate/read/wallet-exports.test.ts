import { hex } from '@scure/base';
import { networks, payments } from 'bitcoinjs-lib';
import { describe, expect, test } from 'vitest';
import { base58check } from '../../bitcoin/addresses';
import { testKey } from '../../bitcoin/testing/spends';
import { publicHex, testMaster, testXprv, testXpub, vaultFromDescriptor } from '../../bitcoin/testing/vaults';
import { withChecksum } from '../../bitcoin/vault/kinds/descriptor-text';
import { secretsOf } from '../../bitcoin/vault/vault';
import { proveSpendable } from '../../bitcoin/verify/check';
import { addressOf, refusalOf, warningsOf } from '../testing/samples';
import { readCertificate } from '.';

const regtest = { network: 'btc-regtest' };
const wallet = (steps, first = testXpub(1), second = testXpub(2)) =>
  `wsh(or_d(pk(${first}${steps}),and_v(v:pkh(${second}${steps}),older(5))))`;
const both = vaultFromDescriptor(wallet('/<0;1>/*'));
const addressesOf = ({ addresses }) => addresses.map(({ address }) => address);
const opened = (text) => addressesOf(readCertificate(text, regtest).vault);
const bsms = (steps, paths, address) => `BSMS 1.0\n${withChecksum(wallet(steps))}\n${paths}\n${address}`;
const foreign = addressOf(vaultFromDescriptor(wallet('/9/*')));

describe('a stated address', () => {
  test.each([
    ['/*', 'No path restrictions'],
    ['', 'No path restrictions'],
    ['/**', '/0/*,/1/*'],
    ['/<0;1>/*', 'No path restrictions'],
  ])('makes %j in a BSMS file mean receive and change', (steps, paths) => {
    const found = readCertificate(bsms(steps, paths, addressOf(both)));
    expect([addressesOf(found.vault), found.warnings]).toEqual([addressesOf(both), []]);
  });

  test('can also confirm the descriptor as it stands, or other path restrictions', () => {
    const literal = vaultFromDescriptor(wallet('/*'));
    expect(opened(bsms('/*', 'No path restrictions', addressOf(literal)))).toEqual(addressesOf(literal));
    const other = vaultFromDescriptor(wallet('/<2;3>/*'));
    expect(opened(bsms('/**', '/2/*,/3/*', addressOf(other)))).toEqual(addressesOf(other));
  });

  test('is needed where a BSMS file has two meanings', () => {
    expect(refusalOf(bsms('/*', 'No path restrictions', ''))).toMatch(/address on its last line/);
    expect(refusalOf(bsms('/*', 'No path restrictions', addressOf(both).slice(0, -1)))).toMatch(
      /address is damaged/,
    );
  });

  test('may lie along the range', () => {
    const found = readCertificate(`${wallet('/**')}\n${both.addressesAt(7)[1].address}`);
    expect([addressesOf(found.vault), found.warnings]).toEqual([addressesOf(both), []]);
  });

  test('that no reading produces is refused, whatever the checksum says', () => {
    expect(refusalOf(`${withChecksum(wallet('/0/*'))} ${foreign}`)).toContain(
      `${foreign}, is not among its first 50`,
    );
    expect(refusalOf(`${withChecksum(wallet('/0/0'))} ${foreign}`)).toContain(`beside it, ${foreign}`);
  });
});

describe('receive and change', () => {
  const [receive, change] = ['/0/*', '/1/*'].map((steps) => withChecksum(wallet(steps)));

  test.each([
    [[receive, change]],
    [[change, receive]],
    [[receive, change, both.recipe.descriptor]],
    [[wallet('/1/*', testXprv(1)), receive]],
  ])('are one vault: %#', (lines) => expect(opened(lines.join('\n'))).toEqual(addressesOf(both)));

  test('keep their secret', () => {
    const { vault } = readCertificate(['/0/*', '/1/*'].map((steps) => wallet(steps, testXprv(1))).join('\n'));
    expect(secretsOf(vault)).toHaveLength(1);
  });

  test('of different wallets are two', () => {
    expect(refusalOf(`${receive} ${wallet('/1/*', testXpub(3))}`)).toMatch(/more than one vault/);
  });

  test('may be listed with a descriptor that has no lock, which is named', () => {
    const ordinary = `wpkh(${testXpub(3)}/0/*)`;
    const found = readCertificate(
      JSON.stringify([receive, change, ordinary].map((desc) => ({ desc }))),
      regtest,
    );
    expect([addressesOf(found.vault), warningsOf(found)]).toEqual([
      addressesOf(both),
      ['NOT_USED', 'NOT_USED'],
    ]);
    expect(refusalOf(ordinary)).toMatch(/^UNSUPPORTED/);
  });
});

describe('a BIP 388 policy', () => {
  const template = wallet('/**', '@0', '@1');
  const keys = [testXpub(1), testXpub(2).replaceAll('h/', "'/")];

  test.each([
    JSON.stringify({ name: 'Savings', descriptor_template: template, keys_info: keys }, null, 2),
    JSON.stringify({ keys, template: template.replaceAll('**', '<0;1>/*') }),
    `${template}\n${keys.join('\n')}`,
    `Policy: ${template}\n@1: ${keys[1]}\n@0: ${keys[0]}`,
  ])('takes its keys, with their origins: %#', (text) => {
    const found = readCertificate(text, regtest);
    expect([addressesOf(found.vault), warningsOf(found)]).toEqual([
      addressesOf(both),
      ['ADDRESS_UNCONFIRMED'],
    ]);
    for (const key of keys) expect(found.vault.recipe.descriptor).toContain(key);
  });

  test('takes a master key beside them', () => {
    const { vault } = readCertificate([template, ...keys, testMaster(2).toBase58()].join('\n'), regtest);
    expect([addressesOf(vault), secretsOf(vault).length]).toEqual([addressesOf(both), 1]);
  });

  test('with a key too few or too many is refused', () => {
    for (const list of [keys.slice(1), [...keys, testXpub(3)]])
      expect(refusalOf([template, ...list].join('\n'))).toMatch(/policy also needs its keys/);
  });
});

test('SLIP 132 spellings are the same keys, whichever the checksum was taken over', () => {
  const respell = (text, version) =>
    text.replace(/tp(ub|rv)\w+/g, (key) =>
      base58check.encode(Uint8Array.of(...hex.decode(version), ...base58check.decode(key).slice(4))),
    );
  const { descriptor } = both.recipe;
  for (const text of [respell(descriptor, '02575483'), withChecksum(respell(wallet('/<0;1>/*'), '045f1cf6'))])
    expect(readCertificate(text, regtest).vault.recipe.descriptor).toBe(descriptor);
  const { vault } = readCertificate(
    `${descriptor} ${respell(testMaster(1).toBase58(), '045f18bc')}`,
    regtest,
  );
  expect(secretsOf(vault)).toHaveLength(1);
});

test('sh(wsh()) has the address that bitcoinjs gives, and that address also tells a bare wsh() to be wrapped', async () => {
  const inner = `wsh(and_v(v:pk(${publicHex(1)}),after(900000)))`;
  const network = networks.regtest;
  const redeem = payments.p2wsh({ redeem: { output: vaultFromDescriptor(inner).script.bytes }, network });
  const { address } = payments.p2sh({ redeem, network });
  for (const text of [`sh(${inner})`, `${inner} ${address}`]) {
    const { vault } = readCertificate(`${text} ${testKey().revealWif('btc-regtest')}`, regtest);
    expect(addressOf(vault)).toBe(address);
    await proveSpendable(vault, address);
  }
});

test('the history in a Liana backup says nothing of its vault', () => {
  const labels = [
    { type: 'addr', ref: foreign, label: 'Rent' },
    { type: 'tx', ref: 'ab12'.repeat(16) },
  ];
  const accounts = [{ descriptor: both.recipe.descriptor, labels, psbts: ['cHNidP8BAHUCAAAA'] }];
  const found = readCertificate(JSON.stringify({ accounts, network: 'regtest', version: 0 }));
  expect([addressesOf(found.vault), found.warnings]).toEqual([addressesOf(both), []]);
});
