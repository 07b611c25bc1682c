// Damage any one field of any sample: the result is the same vault with the same keys, or it names that field.
import { hex } from '@scure/base';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { testKey } from '../../bitcoin/testing/spends';
import { secretsOf } from '../../bitcoin/vault/vault';
import { NesteggError } from '../../common/errors';
import { PROTECTED_KEY } from '../page/testing/samples';
import { broughtText } from '../testing/brought';
import { vaultOfEachKind } from '../testing/kinds';
import { addressOf, hexOf, inFours, sampleVault } from '../testing/samples';
import { writeCertificate } from '../write';
import { readCertificate } from '.';

const LABELS = {
  key: 'Secret key',
  words: 'Words',
  script: 'Script',
  descriptor: 'Descriptor',
  address: 'Address',
  locktime: 'Lock time',
};
const NAMED = {
  key: /key/i,
  words: /words?\b/i,
  script: /script/i,
  descriptor: /descriptor/i,
  address: /address/i,
  locktime: /lock time/i,
};

const fieldsOf = (vault) => ({
  key: vault.key.revealWif(vault.network),
  ...(vault.recipe.descriptor ? { descriptor: vault.recipe.descriptor } : { script: hexOf(vault) }),
  address: addressOf(vault),
  ...(vault.script.locktime > 0 && { locktime: String(vault.script.locktime) }),
});

function fieldsOfBrought(name) {
  const [address, script, key] = broughtText(name).match(/(?<=: )\w+/g);
  return { address, script, key };
}

const kinds = vaultOfEachKind();
const [descriptor, words] = broughtText('descriptor-and-words.txt').trim().split('\n\n');
const SAMPLES = [
  ...[sampleVault(), sampleVault({ network: 'bch', locktime: 900_000, key: testKey(7, false) })].map(
    fieldsOf,
  ),
  ...['segwit', 'taproot', 'bip46', 'guardian', 'lightning'].map((kind) => fieldsOf(kinds[kind])),
  { ...fieldsOf(sampleVault()), key: PROTECTED_KEY },
  ...['hex-key', 'mini-key', 'bip38-ec', 'nested-segwit', 'cltv-multisig', 'two-keys-then-csv'].map((name) =>
    fieldsOfBrought(`${name}.txt`),
  ),
  { descriptor, words },
];

const grouped = (field, value) => (['key', 'script', 'address'].includes(field) ? inFours(value) : value);
const LAYOUTS = {
  'as printed': (field, value) => `${LABELS[field]} ${grouped(field, value)}`,
  'with colons': (field, value) => `${LABELS[field]}: ${value}`,
  bare: (_, value) => value,
  'bare, in groups': grouped,
};
const write = (fields, layout) =>
  Object.entries(fields)
    .map(([field, value]) => LAYOUTS[layout](field, value))
    .join('\n');

const DAMAGES = {
  wrong: (text, at, letter) => text.slice(0, at) + letter + text.slice(at + 1),
  missing: (text, at) => text.slice(0, at) + text.slice(at + 1),
  added: (text, at, letter) => text.slice(0, at) + letter + text.slice(at),
  swapped: (text, at) =>
    text.slice(0, at) + [...text.slice(at, at + 2)].reverse().join('') + text.slice(at + 2),
  unreadable: (text, at) => text.slice(0, at) + '???' + text.slice(at + 3),
  'cut short': (text) => text.slice(0, -4),
  'small letters': (text) => text.toLowerCase(),
  capitals: (text) => text.toUpperCase(),
};

function meaningOf({ vault, protectedKey }) {
  const keys = secretsOf(vault).map((secret) => secret.xpub ?? hex.encode(secret.publicKey));
  return { address: addressOf(vault), keys, protectedKey };
}

/** What the reader says, and the vault if there is one. */
function outcomeOf(text) {
  try {
    const found = readCertificate(text);
    return { meaning: meaningOf(found), said: found.warnings.map(({ message }) => message).join(' ') };
  } catch (error) {
    if (!(error instanceof NesteggError)) throw error;
    return { said: `${error.message} ${JSON.stringify(error.values)}` };
  }
}

const samples = SAMPLES.map((fields) => ({
  fields,
  meaning: outcomeOf(write(fields, 'with colons')).meaning,
}));

test.each(Object.keys(LAYOUTS))('each sample opens with its key and nothing unread, %s', (layout) => {
  for (const { fields, meaning } of samples) {
    expect(meaning.keys.length > 0 || meaning.protectedKey).toBeTruthy();
    expect(outcomeOf(write(fields, layout))).toEqual({ meaning, said: '' });
  }
});

const damages = fc.record({
  pick: fc.nat(),
  damage: fc.constantFrom(...Object.keys(DAMAGES)),
  at: fc.nat(),
  letter: fc.constantFrom(...'0123456789abcdefglqxzABCEIOSZ?!*é'),
});

function check(fields, meaning, { pick, damage, at, letter }, writeOut) {
  const field = Object.keys(fields)[pick % Object.keys(fields).length];
  const damaged = DAMAGES[damage](fields[field], at % fields[field].length, letter);
  const text = writeOut({ ...fields, [field]: damaged });
  const { meaning: result, said } = outcomeOf(text);
  expect(fields.key?.match(/.{12}/g).filter((part) => said.includes(part)) ?? []).toEqual([]);
  if (JSON.stringify(result) === JSON.stringify(meaning)) return;
  expect(said, text).toMatch(NAMED[field]);
  // Saying that the field is not there would be a guess, and a wrong one.
  expect(said, text).not.toMatch(/No certificate was found|without its script|say nothing of a lock/);
}

test('damage to one typed field is named, or changes nothing', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...samples),
      fc.constantFrom(...Object.keys(LAYOUTS)),
      damages,
      ({ fields, meaning }, layout, damage) =>
        check(fields, meaning, damage, (damaged) => write(damaged, layout)),
    ),
    { numRuns: 1500 },
  );
});

test('damage to one field of a certificate’s text is named, or changes nothing', () => {
  const records = [sampleVault(), kinds.segwit, kinds.bip46, kinds.lightning].map((vault) => {
    const record = JSON.parse(writeCertificate({ vault }));
    const names = Object.keys(record).filter((name) => /key|script|address$/i.test(name));
    const fieldOf = (name) => name.replace('redeem', '').toLowerCase();
    return {
      fields: Object.fromEntries(names.map((name) => [fieldOf(name), record[name]])),
      meaning: meaningOf({ vault }),
      writeOut: (fields) =>
        JSON.stringify({
          ...record,
          ...Object.fromEntries(names.map((name) => [name, fields[fieldOf(name)]])),
        }),
    };
  });
  fc.assert(
    fc.property(fc.constantFrom(...records), damages, ({ fields, meaning, writeOut }, damage) =>
      check(fields, meaning, damage, writeOut),
    ),
    { numRuns: 400 },
  );
});
