import { hex } from '@scure/base';
import { entropyToMnemonic, mnemonicToSeedSync, wordlists } from 'bip39';
import { describe, expect, test } from 'vitest';
import { bip32 } from '../../bitcoin/keys/bip32';
import { PrivateKey } from '../../bitcoin/keys/keys';
import { readWords } from '../../bitcoin/keys/words';
import { simpleVault } from '../../bitcoin/vault/kinds/simple';
import { secretsOf, withoutKeys } from '../../bitcoin/vault/vault';
import { refusal } from '../../common/testing/refusal';
import { addressOf, hexOf, refusalOf, warningsOf } from '../testing/samples';
import { withChecksum } from '../../bitcoin/vault/kinds/descriptor-text';
import { readCertificate, readKeyFor } from '.';

const wordsOf = (byte, length = 16, list = wordlists.english) =>
  entropyToMnemonic(Buffer.from(Array.from({ length }, (_, at) => byte * (at + 3))), list);
const rootOf = (words, passphrase = '') => bip32().fromSeed(mnemonicToSeedSync(words, passphrase));
const ACCOUNT = "48'/0'/0'/2'";
const accountOf = (root) => root.derivePath(ACCOUNT);
const xpubOf = (root) =>
  `[${hex.encode(root.fingerprint)}/${ACCOUNT}]${accountOf(root).neutered().toBase58()}`;
const walletOf = (owner, heir) =>
  withChecksum(`wsh(or_d(pk(${xpubOf(owner)}/<0;1>/*),and_v(v:pkh(${xpubOf(heir)}/<0;1>/*),older(5))))`);
const xprvsIn = (vault) => secretsOf(vault).map((secret) => secret.revealXprv());

const [words, heirWords] = [wordsOf(7), wordsOf(11, 32)];
const list = words.split(' ');
const descriptor = walletOf(rootOf(words), rootOf(heirWords));
const xprv = accountOf(rootOf(words)).toBase58();

describe('beside a descriptor', () => {
  test.each([
    ['on a line', words],
    ['under a heading made of recovery words', `Secret seed phrase\n${words}\nAddress list below`],
    ['in a terminal’s colours', `\x1b[1;32m${words}\x1b[0m`],
    ['in JSON', JSON.stringify({ mnemonic: list })],
    ['numbered, in capitals', list.map((word, at) => `${at + 1}. ${word.toUpperCase()}`).join('\r\n')],
    [
      'down two columns',
      list
        .slice(0, 6)
        .map((word, at) => `${at + 1} ${word}\t${at + 7} ${list[at + 6]}`)
        .join('\n'),
    ],
    ['cut to four letters', list.map((word) => word.slice(0, 4)).join(', ')],
  ])('words %s give their account’s key, and not the master', (_, text) => {
    const found = readCertificate(`${descriptor}\n${text}`);
    expect([xprvsIn(found.vault), found.warnings]).toEqual([[xprv], []]);
  });

  test('they find the usual account where no origin is given', () => {
    const bare = descriptor.split('#')[0].replace(/\[.*?\]/g, '');
    expect(xprvsIn(readCertificate(`${bare}\n${words}`).vault)).toEqual([xprv]);
  });

  test('two sets give two keys, and a second that does not fit is named', () => {
    expect(xprvsIn(readCertificate(`${descriptor}\n${words}\n${heirWords}`).vault)).toHaveLength(2);
    expect(warningsOf(readCertificate(`${descriptor}\n${words}\n${wordsOf(5)}`))).toEqual(['OTHER_KEY']);
  });

  test('a passphrase is asked for, and taken from the user or the text', () => {
    const root = rootOf(words, 'Garden gate');
    const guarded = walletOf(root, rootOf(heirWords));
    const options = { wordsPassphrase: 'Garden gate' };
    for (const wordsPassphrase of [undefined, 'garden gate']) {
      const error = refusal(() => readCertificate(`${guarded}\n${words}`, { wordsPassphrase }));
      expect([error.code, error.values]).toEqual(['KEY_MISMATCH', { asks: 'wordsPassphrase' }]);
    }
    for (const vault of [
      readCertificate(`${guarded}\n${words}`, options).vault,
      readCertificate(`${guarded}\n${words}\nPassphrase: Garden gate \n`).vault,
      readKeyFor(readCertificate(guarded).vault, words, options),
    ])
      expect(xprvsIn(vault)).toEqual([accountOf(root).toBase58()]);
  });

  test.each([
    [list.with(4, 'zzxq'), /Word 5 is not/],
    [list.with(11, '???'), /Word 12/],
    [list.slice(1), /This has 11/],
    [[list[1], list[0], ...list.slice(2)], /do not belong together/],
    [['Words:', ...list.slice(0, 6)], /recovery words is damaged/],
  ])('damage is named: %#', (damaged, cause) => {
    expect(refusalOf(`${descriptor}\n${damaged.join(' ')}`)).toMatch(cause);
  });

  test('prose is not taken for them', () => {
    const letter = `A few words: happy birthday! One day you will find this paper, open it, and have enough money
      to travel the world, learn music, buy a house or just enjoy a very good dinner with your family.`;
    expect(readCertificate(`${letter}\n${descriptor}`).warnings).toEqual([]);
  });
});

test.each([
  'spanish',
  'french',
  'italian',
  'portuguese',
  'czech',
  'korean',
  'japanese',
  'chinese_simplified',
])('words in %s are named', (language) => {
  const foreign = wordsOf(7, 16, wordlists[language]).normalize('NFC');
  const named = new RegExp(`another language, ${language.split('_')[0]}`, 'i');
  for (const text of [foreign, `${descriptor}\n${foreign}`]) expect(refusalOf(text)).toMatch(named);
  expect(() => readWords(foreign)).toThrow(named);
});

describe('a BIP 46 bond', () => {
  const key = PrivateKey.fromSecret(rootOf(words).derivePath("m/84'/0'/0'/2/14").privateKey);
  const bond = simpleVault('bip46', 'btc', Date.UTC(2021, 2) / 1000, key);

  test.each([
    [`${hexOf(bond)} ${addressOf(bond)}`],
    [addressOf(bond)],
    [`Locked until 2021-03-01: ${addressOf(bond)}`],
  ])('opens from its words and %s', (text) => {
    const { vault, warnings } = readCertificate(`${words}\n${text}`);
    expect([addressOf(vault), vault.key.publicKey, warnings]).toEqual([addressOf(bond), key.publicKey, []]);
  });

  test('takes its words later', () => {
    expect(readKeyFor(withoutKeys(bond), words).key.publicKey).toEqual(key.publicKey);
  });

  test('is not found from other words, or from words alone', () => {
    expect(refusalOf(`${heirWords}\n${addressOf(bond)}`)).toMatch(/^KEY_MISMATCH.*no BIP 46 bond/);
    expect(refusalOf(words)).toMatch(/Those are recovery words/);
  });
});

test('a Nestegg wallet’s words open its vault from the address and the date', () => {
  const text = `${'abandon '.repeat(11)}about\n3CW8oqMj9GuVpgUdkNCwFcipv57N6Gwdok\nLocked until 1 January 2031`;
  const { vault } = readCertificate(text);
  expect([addressOf(vault), secretsOf(vault).length]).toEqual(['3CW8oqMj9GuVpgUdkNCwFcipv57N6Gwdok', 1]);
});
