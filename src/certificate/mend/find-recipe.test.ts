import { expect, test } from 'vitest';
import { scriptAddress } from '../../bitcoin/addresses';
import { testKey } from '../../bitcoin/testing/spends';
import { SIMPLE_KINDS } from '../../common/kinds';
import { vaultOfEachKind } from '../testing/kinds';
import { addressOf, hexOf, sampleVault } from '../testing/samples';
import { findRecipe } from './find-recipe';
import { showsKey, withKnownParts } from './known-parts';
import { marked, mistyped, spliced } from './testing/wear';

const VAULTS = {
  classic: sampleVault(),
  uncompressed: sampleVault({ key: testKey(1, false), form: 'key', locktime: 4e9 }),
  ...vaultOfEachKind(),
};
const { classic, segwit, taproot, guardian } = VAULTS;
const textOf = (vault) => vault.recipe.descriptor ?? hexOf(vault);
const KEYS = { publicKeys: [testKey().publicKey], xpubs: [] };
const [SCRIPT, LOCK] = [hexOf(classic), '1924992000'];
const blanked = (text, at, count) => spliced(text, at, count, '?'.repeat(count));

const find = (remains) =>
  findRecipe({ scripts: [], locks: [], arkLines: '', kinds: SIMPLE_KINDS, ...KEYS, ...remains });

test.each(['classic', 'uncompressed', 'segwit', 'taproot', 'bip46'])(
  'a key and a lock give the %s vault of an address',
  (kind) => {
    const [vault, address] = [VAULTS[kind], addressOf(VAULTS[kind])];
    expect(find({ address, locks: [`${vault.script.locktime}`] })).toEqual({
      text: textOf(vault),
      address,
      isConfirmed: true,
    });
  },
);

test.each([
  ['the lock of its script', { scripts: [blanked(SCRIPT, 14, 50)] }],
  ['a lock with marks', { locks: ['19249???00'] }],
  ['a date with a slip', { locks: ['1 January 2037'] }],
  ['a script without its key', { scripts: [blanked(SCRIPT, 30, 3)], publicKeys: [] }],
  ['a script with a digit missing', { scripts: [spliced(SCRIPT, 30, 1)], publicKeys: [] }],
  ['a script with an unreadable lock and hash', { scripts: [blanked(blanked(SCRIPT, 30, 20), 4, 2)] }],
  ['the second copy of a script', { scripts: [blanked(SCRIPT, 20, 30), SCRIPT], publicKeys: [] }],
  ['every day, for a damaged address', { address: marked(addressOf(classic), 5) }],
])('mends from %s', (_, remains) => {
  expect(find({ address: addressOf(classic), ...remains })).toEqual({
    text: SCRIPT,
    address: addressOf(classic),
    isConfirmed: true,
  });
});

test('finds a script behind wrapped SegWit, a plan, and an Ark output', () => {
  const { address } = scriptAddress(classic.script.bytes, 'p2sh-p2wsh', 'btc');
  expect(find({ address, scripts: [marked(SCRIPT, 4)] }).text).toBe(SCRIPT);
  expect(
    find({ address: addressOf(guardian), scripts: [marked(blanked(textOf(guardian), 20, 30), 110)] }).text,
  ).toBe(textOf(guardian));
  const { ark } = VAULTS;
  const arkLines = `Server key: ${Buffer.from(ark.recipe.serverKey).toString('hex')};`;
  expect(find({ address: addressOf(ark), arkLines, scripts: [marked(hexOf(ark), 3)] }).text).toBe(
    `${arkLines}\n${hexOf(ark)}`,
  );
});

test('finds nothing for a whole address without a lock, or past its limits', () => {
  expect(find({ address: addressOf(classic) })).toBeUndefined();
  expect(
    find({ address: addressOf(classic), scripts: [blanked(SCRIPT, 30, 6)], publicKeys: [] }),
  ).toBeUndefined();
  expect(
    find({ address: marked(addressOf(classic), 5), scripts: [blanked(SCRIPT, 30, 5)], publicKeys: [] }),
  ).toBeUndefined();
});

test.each([
  ['a key and a lock', { locks: [LOCK] }, classic, 'classic'],
  [
    'a wish for another kind',
    { locks: [LOCK], kinds: ['taproot', 'classic'], scripts: ['04??'] },
    taproot,
    'taproot',
  ],
  ['the last date of miniscript', { locks: ['2147483648'], kinds: ['segwit', 'bip46'] }],
  ['a script with slips in its hash', { scripts: [mistyped(SCRIPT, 30, 34, 38)] }, classic],
  ['a script with marks in its lock', { scripts: [blanked(SCRIPT, 2, 8)], locks: [LOCK] }, classic],
  ['a script and another lock', { scripts: [SCRIPT], locks: ['500'] }, classic],
  ['a descriptor with marks', { scripts: [blanked(textOf(segwit), 0, 70)] }, segwit],
  ['a descriptor whose checksum denies its lock', { scripts: [textOf(segwit).replace(LOCK, '1924992001')] }],
  ['a plan with marks in its own key', { scripts: [blanked(textOf(guardian), 20, 30)] }, guardian],
  ['a plan without a checksum', { scripts: [textOf(guardian).slice(0, -9)] }, guardian],
  ['a plan with a mark in another key', { scripts: [marked(textOf(guardian), 110)] }],
  ['a plan with a slip', { scripts: [mistyped(textOf(guardian), 110)] }],
  ['a lock with a mark', { locks: ['192499200?'] }],
])('with no address, nothing is guessed from %s', (_, remains, vault = undefined, kind = undefined) => {
  expect(find(remains)).toEqual(vault && { text: textOf(vault), isConfirmed: false, kind });
});

test('the start of an address chooses a kind, and confirms nothing', () => {
  const address = addressOf(VAULTS.bip46);
  expect(find({ locks: [LOCK], address: address.slice(0, 9) })).toMatchObject({
    address,
    kind: 'bip46',
    isConfirmed: false,
  });
});

test('80 bits of a key’s public side prove it, and no fewer', () => {
  expect([20, 19].map((count) => showsKey(blanked(SCRIPT, 20, 40 - count), KEYS))).toEqual([true, false]);
  for (const vault of [VAULTS.uncompressed, taproot]) expect(showsKey(textOf(vault), KEYS)).toBe(true);
  const { xpub } = VAULTS.descriptor.otherKeys[0];
  const shows = (length) =>
    showsKey(xpub.slice(0, length).padEnd(111, '?'), { publicKeys: [], xpubs: [xpub] });
  expect([shows(36), shows(35)]).toEqual([true, false]);
});

test.each(['classic', 'bip46', 'taproot', 'guardian', 'take-back', 'inheritance', 'shared'])(
  'the words, opcodes, own key and lock of a %s are known',
  (kind) => {
    const [body] = textOf(VAULTS[kind]).split('#');
    const others = /024d4b\w+|02531f\w+|2000000000|26000|\)+$|\(2,|(?<=f)ac$/g;
    const kept = new Set(
      [...body.matchAll(others)].flatMap(({ 0: text, index }) =>
        Array.from(text + '.', (_, at) => index + at),
      ),
    );
    const places = [...body].flatMap((_, at) =>
      at % 4 === 1 && !kept.has(at) && body[at] !== ',' ? at : [],
    );
    expect(withKnownParts(marked(body, ...places), { ...KEYS, locks: [LOCK, '?'] })).toBe(body);
  },
);
