/**
 * Draws scripts at random, each with the ways that it was built to have. Every part leaves the stack as it found it,
 * so parts nest freely. A way is `{ keys, hidden, locks, delays }`.
 */
import fc from 'fast-check';

const way = (terms) => ({ keys: [], hidden: [], locks: [], delays: [], ...terms });
const join = (a, b) => Object.fromEntries(Object.keys(a).map((field) => [field, [...a[field], ...b[field]]]));
const product = (some, others) => some.flatMap((a) => others.map((b) => join(a, b)));
const subsets = ([first, ...rest], size) => {
  if (size === 0) return [[]];
  return first ? [...subsets(rest, size - 1).map((more) => [first, ...more]), ...subsets(rest, size)] : [];
};

const LETTERS = [...'ABCDEF'];
const key = fc.constantFrom(...LETTERS);
const hashLock = fc
  .tuple(fc.constantFrom('SHA256', 'HASH160', 'HASH256', 'RIPEMD160'), fc.constantFrom('one', 'two'))
  .map(([hash, name]) => ({
    test: `${hash} ${hash.toLowerCase()}(${name})`,
    ways: [way({ hidden: [hash + name] })],
  }));

const part = (arbitrary, forms, waysOf) =>
  fc
    .tuple(arbitrary, fc.constantFrom(...forms))
    .map(([value, form]) => ({ text: form(value), ways: waysOf(value) }));

const signed = part(
  key,
  [
    (k) => `${k} CHECKSIGVERIFY`,
    (k) => `${k} CHECKSIG VERIFY`,
    (k) => `DUP HASH160 hash160(${k}) EQUALVERIFY CHECKSIGVERIFY`,
    (k) => `DUP TOALTSTACK CHECKSIGVERIFY FROMALTSTACK SHA256 RIPEMD160 hash160(${k}) EQUALVERIFY`,
    (k) => `${k} OVER SWAP CHECKSIG NIP 1 NUMEQUALVERIFY`,
    (k) => `SIZE 0 GREATERTHAN VERIFY ${k} 1 ROLL 1 PICK CHECKSIGVERIFY DROP`,
  ],
  (k) => [way({ keys: [k] })],
);

const counted = ([first, ...rest]) =>
  `${first} CHECKSIG ${rest.map((k) => `SWAP ${k} CHECKSIG ADD`).join(' ')}`;
const threshold = part(
  fc
    .shuffledSubarray(LETTERS, { minLength: 2, maxLength: 3 })
    .chain((keys) => fc.integer({ min: 1, max: keys.length }).map((least) => ({ keys, least }))),
  [
    ({ keys, least }) => `${least} ${keys.join(' ')} ${keys.length} CHECKMULTISIGVERIFY`,
    ({ keys, least }) => `${least} ${keys.join(' ')} ${keys.length} CHECKMULTISIG NOTIF RETURN ENDIF`,
    ({ keys, least }) => `${counted(keys)} ${least} EQUALVERIFY`,
    ({ keys, least }) => `${counted(keys)} ${least} 4 WITHIN VERIFY`,
  ],
  ({ keys, least }) => subsets(keys, least).map((some) => way({ keys: some })),
);

const revealed = part(
  hashLock,
  [({ test }) => `${test} EQUALVERIFY`, ({ test }) => `SIZE 32 EQUALVERIFY ${test} EQUALVERIFY`],
  ({ ways }) => ways,
);

const waited = (values, opcode, field) =>
  part(
    fc.constantFrom(...values),
    ['DROP', 'VERIFY', '0NOTEQUAL VERIFY'].map((ending) => (value) => `${value} ${opcode} ${ending}`),
    (value) => [way({ [field]: [value] })],
  );

const CHOICES = [
  (a, b) => `IF ${a} ELSE ${b} ENDIF`,
  (a, b) => `NOTIF ${a} ELSE ${b} ENDIF`,
  (a, b) => `2 EQUAL IF ${a} ELSE ${b} ENDIF`,
  (a, b) => `SIZE 20 EQUAL NIP IF ${a} ELSE ${b} ENDIF`,
  (a, b) => `100 GREATERTHAN IF ${a} ELSE ${b} ENDIF`,
  (a, b) => `DUP TOALTSTACK IF ${a} ENDIF FROMALTSTACK NOTIF ${b} ENDIF`,
];

/** A test that the spender may pass or fail, and what passing it takes. */
const gate = fc.oneof(
  key.map((k) => ({ text: `${k} CHECKSIG`, ways: [way({ keys: [k] })] })),
  fc.constant({ text: '2 E F 2 CHECKMULTISIG', ways: [way({ keys: ['E', 'F'] })] }),
  hashLock.map(({ test, ways }) => ({ text: `${test} EQUAL`, ways })),
);

const both = ([a, b]) => ({ text: `${a.text} ${b.text}`, ways: product(a.ways, b.ways) });

function clause(leaf, depth) {
  if (depth === 0) return leaf;
  const inner = clause(leaf, depth - 1);
  return fc.oneof(
    leaf,
    { weight: 2, arbitrary: fc.tuple(inner, inner).map(both) },
    fc
      .tuple(fc.constantFrom(...CHOICES), inner, inner)
      .map(([form, a, b]) => ({ text: form(a.text, b.text), ways: [...a.ways, ...b.ways] })),
    fc.tuple(gate, inner, inner).map(([test, a, b]) => ({
      text: `${test.text} IF ${a.text} ELSE ${b.text} ENDIF`,
      ways: [...product(test.ways, a.ways), ...b.ways],
    })),
  );
}

const isTime = (lock) => lock >= 500_000_000;
const isInSeconds = (delay) => delay >= 0x40_0000;
const isOfOneType = (values, test) => new Set(values.map(test)).size <= 1;

/** `keys` in order, how many hidden values, and the latest of each kind of lock. */
function settle({ keys, hidden, locks, delays }) {
  if (!isOfOneType(locks, isTime) || !isOfOneType(delays, isInSeconds)) return [];
  const [locktime, sequence] = [Math.max(0, ...locks), Math.max(0, ...delays)];
  return [{ keys: [...new Set(keys)].sort(), hidden: [...new Set(hidden)], locktime, sequence }];
}

/** `locks` and `delays` are the numbers to draw from. `count` scripts, the same for the same seed. */
export function drawScripts({ locks, delays, seed, count }) {
  const leaf = fc.oneof(
    { weight: 3, arbitrary: signed },
    threshold,
    revealed,
    { weight: 2, arbitrary: waited(locks, 'CLTV', 'locks') },
    { weight: 2, arbitrary: waited(delays, 'CSV', 'delays') },
  );
  const script = fc.tuple(clause(leaf, 2), clause(leaf, 2), fc.boolean()).map(([a, b, isSimplest]) => {
    const { text, ways } = both([a, b]);
    // As scripts are really written: the last check is the result.
    const ending = isSimplest ? text.replace(/(CHECKSIG|EQUAL)VERIFY$/, '$1') : text;
    return { text: ending === text ? `${text} 1` : ending, ways: ways.flatMap(settle) };
  });
  return fc.sample(script, { seed, numRuns: count, unbiased: true });
}

/** Whether `easier` takes no more keys than `harder`, and opens no later. */
export function isNoHarder(easier, harder) {
  const isNoLater = (a, b, type) => a === 0 || (type(a) === type(b) && a <= b);
  return (
    easier.keys.every((each) => harder.keys.includes(each)) &&
    isNoLater(easier.locktime, harder.locktime, isTime) &&
    isNoLater(easier.sequence, harder.sequence, isInSeconds)
  );
}
