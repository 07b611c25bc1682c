import { hex } from '@scure/base';
import * as scure from '@scure/btc-signer';
import { expect, test } from 'vitest';
import { testKey } from '../testing/spends';
import { chunksOf, countScripts } from './chunks';
import { HASHES, push, scriptOf } from './testing/scripts';

const KEYS = { short: testKey().publicKey, long: testKey(1, false).publicKey };
const hash = Uint8Array.of(7);
const chunks = (type, scripts, runs, keys = ['short', 'long']) =>
  chunksOf({ runs, scripts }, { type, hash, publicKeys: keys.map((name) => KEYS[name]) });

/** Needs a sign byte, so that faulty scripts fit it too. */
const LOCK = 200;
const LOCKED = [LOCK, 'CHECKLOCKTIMEVERIFY', 'DROP'];
const SCRIPTS = [
  ...Object.entries(KEYS).flatMap(([name, key]) => [
    [`${name} hash`, [...LOCKED, 'DUP', 'HASH160', HASHES.hash160(key), 'EQUALVERIFY', 'CHECKSIG']],
    [`${name} key`, [...LOCKED, key, 'CHECKSIG']],
  ]),
  ['segwit', [KEYS.short, 'CHECKSIGVERIFY', LOCK, 'CHECKLOCKTIMEVERIFY']],
  ['taproot', [KEYS.short.slice(1), 'CHECKSIGVERIFY', LOCK, 'CHECKLOCKTIMEVERIFY']],
];
const NAMES = new Map(SCRIPTS.map(([name, script]) => [hex.encode(scure.Script.encode(script)), name]));
const ALL_PLAIN = ['short hash', 'short key', 'long hash', 'long key'];

test.each([
  ['p2sh', 'usual', ['short', 'long'], 'hash160', ['short hash', 'short key']],
  ['p2sh', 'usual', ['long', 'short'], 'hash160', ['long hash', 'long key']],
  ['p2sh', 'likely', ['short', 'long'], 'hash160', ALL_PLAIN],
  ['p2sh', 'faulty', ['short', 'long'], 'hash160', ALL_PLAIN],
  ['p2wsh', 'usual', ['long', 'short'], 'sha256', ['segwit', 'long hash', 'long key']],
  ['p2wsh', 'likely', ['short', 'long'], 'sha256', ['segwit', ...ALL_PLAIN]],
  ['p2wsh', 'faulty', ['short', 'long'], 'sha256', ALL_PLAIN],
  ['p2tr', 'likely', ['long', 'short'], 'taproot', ['taproot']],
  ['p2tr', 'faulty', ['short', 'long'], 'taproot', []],
])('for %s, the %s scripts of the keys %j are tried by %s: %j', (type, scripts, keys, by, names) => {
  const tried = chunks(type, scripts, [{ first: LOCK, last: LOCK, step: 1 }], keys).map(
    ({ template, target }) => ({
      name: NAMES.get(hex.encode(scriptOf(template, push(LOCK)))),
      kind: template.kind,
      by: template.hash,
      isFaulty: template.lacksSignByte ?? false,
      target,
    }),
  );
  expect(tried).toEqual(
    names.map((name) => ({
      name,
      kind: ALL_PLAIN.includes(name) ? undefined : name,
      by,
      isFaulty: scripts === 'faulty',
      target: hash,
    })),
  );
});

test.each([
  ['p2sh', 2 ** 19, 2],
  ['p2wsh', 2 ** 19, 3],
  ['p2tr', 2 ** 12, 1],
])(
  'a %s run is cut into pieces of %i, with its %i scripts side by side and no gap or overlap',
  (type, length, forms) => {
    const at = (steps) => 1_900_000_000 + 60 * steps;
    const pieces = chunks(type, 'usual', [{ first: at(0), last: at(2 * length), step: 60 }]);
    const cuts = [
      [0, length - 1],
      [length, 2 * length - 1],
      [2 * length, 2 * length],
    ];
    expect(pieces.map(({ run }) => run)).toEqual(
      cuts.flatMap(([first, last]) => Array(forms).fill({ first: at(first), last: at(last), step: 60 })),
    );
    expect(countScripts(pieces)).toBe(forms * (2 * length + 1));
  },
);
