// The inputs of `brought.test.ts`, as other people and programs would write them.
import { base64, hex } from '@scure/base';
import { describe, expect, test } from 'vitest';
import { testKey } from '../../bitcoin/testing/spends';
import { secretsOf, withoutKeys } from '../../bitcoin/vault/vault';
import expected from '../fixtures/brought/expected.json';
import { broughtText } from '../testing/brought';
import { addressOf, refusalOf } from '../testing/samples';
import { readCertificate, readKeysFor } from '.';

const linesOf = (name) => broughtText(name).trim().split('\n');
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

function outcomeOf(text) {
  const found = readCertificate(text);
  return [secretsOf(found.vault).length, codesOf(found)];
}

describe('recovery words', () => {
  const [descriptor, , line] = linesOf('descriptor-and-words.txt');
  const words = line.split(' ');
  const numbered = (write) => words.map((word, at) => write(at + 1, word)).join('\n');
  const half = (from) => words.slice(from, from + 6).join(' ');

  test.each([
    numbered((at, word) => `Word ${at}: ${word}`),
    numbered((at, word) => `${at}=${word}`),
    numbered((at, word) => `[${at}] ${word}`),
    words.join(' / '),
    words.join('/'),
    JSON.stringify({ seed: words.join('\n') }),
    `Front of card: ${half(0)}\nBack of card: ${half(6)}`,
  ])('give their key: %#', (text) => expect(outcomeOf(`${descriptor}\n${text}`)).toEqual([1, []]));

  test.each([words.slice(0, 9).join(' '), `Front: ${half(0)}\nBack: ${half(0)}`])('are named: %#', (text) =>
    expect(outcomeOf(`${descriptor}\n${text}`)).toEqual([0, ['OTHER_KEY']]),
  );
});

describe('a key’s bytes', () => {
  const [address, script, keyLine] = linesOf('hex-key.txt');
  const digits = keyLine.slice(-64);
  const pairs = digits.match(/../g);

  test.each([
    pairs.join(':'),
    `priv:\n    00:${pairs.join(':').replace(/.{45}/g, '$&\n    ')}`,
    JSON.stringify([...hex.decode(digits)]),
    String(BigInt(`0x${digits}`)),
    `Private key: ${base64.encode(hex.decode(digits))}`,
  ])('are used: %#', (key) => expect(outcomeOf(`${address}\n${script}\n${key}`)).toEqual([1, []]));

  test.each([
    ['', []],
    [testKey(2).revealWif('btc'), ['OTHER_KEY']],
    [testKey(2).revealWif('btc').slice(0, -1), ['DAMAGED_KEY']],
    [linesOf('descriptor-and-words.txt')[2], ['OTHER_KEY']],
    [`${address}\n${script}\nLock time: 1956441600`, []],
  ])('are added to a vault, and other secrets beside them are named: %#', (rest, codes) => {
    const watched = withoutKeys(readCertificate(`${address}\n${script}`).vault);
    const added = readKeysFor(watched, `${keyLine}\n${rest}`);
    expect([secretsOf(added.vault).length, codesOf(added)]).toEqual([1, codes]);
  });
});

describe('a wallet', () => {
  const [receive] = JSON.parse(broughtText('receive-and-change.txt')).descriptors[0].desc.split('#');
  const { address } = expected['receive-and-change.txt'];
  const [mine, heirs] = receive.match(/\[[^\]]*\]xpub\w+/g);
  const policy = 'wsh(or_d(pk(@0/**),and_v(v:pkh(@1/**),older(26280))))';
  const whole = receive.replaceAll('/0/*', '/<0;1>/*');

  test.each([
    `${policy}\nKey @1 (heir): ${heirs}\nKey @0 (me): ${mine}`,
    `${policy}\nKey 1\n${heirs}\nKey 0\n${mine}`,
    `${policy}\nKey 2 - ${heirs}\nKey 1 - ${mine}`,
    `${policy}\n${mine} (@0)\n${heirs} (@1)`,
    `${receive}\n${whole.replaceAll("'", 'h')}`,
    `${receive.replaceAll('*', '0')}\n${whole}`,
  ])('opens with its keys in order, and with all its addresses: %#', (text) => {
    const { vault } = readCertificate(text);
    expect([addressOf(vault), vault.addressesAt(1).length]).toEqual([address, 2]);
  });

  test('is refused where the numbers of its keys leave their order in doubt', () => {
    expect(refusalOf(`${policy}\n@1: ${heirs}\n${mine}`)).toMatch(/its keys in order/);
  });

  test('keeps its wrapper when a phone capitalises it', () => {
    expect(readCertificate(`Sh(${receive})`).vault.addresses[0].type).toBe('p2sh-p2wsh');
  });
});
