// Small inputs of the kinds that people bring. Their addresses were worked out with bitcoinjs-lib.
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { unlockKey } from '../../bitcoin/keys/bip38';
import { parseDestination } from '../../bitcoin/spend/destination';
import { secretsOf, withKey } from '../../bitcoin/vault/vault';
import { proveSpendable } from '../../bitcoin/verify/check';
import expected from '../fixtures/brought/expected.json';
import { BROUGHT, broughtBytes, broughtText } from '../testing/brought';
import { addressOf } from '../testing/samples';
import { writeCertificate } from '../write';
import { readCertificate } from '.';

const cases = Object.entries(expected).map(([name, answer]) => ({ name, ...answer }));

function open({ name, destination }) {
  return destination
    ? parseDestination(broughtText(name), 'btc-regtest')
    : readCertificate(broughtBytes(name));
}

test('each input has an answer', () => {
  expect(readdirSync(BROUGHT).sort()).toEqual([...Object.keys(expected), 'expected.json'].sort());
});

test.each(cases.filter(({ refusal }) => refusal))('$name is refused', (each) => {
  expect(() => open(each)).toThrow(new RegExp(each.refusal, 'i'));
});

test.each(cases.filter(({ destination, refusal }) => destination && !refusal))('$name is paid', (each) => {
  expect(open(each).address).toBe(each.address);
});

test.each(cases.filter(({ destination, refusal }) => !destination && !refusal))(
  '$name opens',
  async (each) => {
    const found = open(each);
    const vault = each.passphrase
      ? withKey(found.vault, await unlockKey(found.protectedKey, each.passphrase))
      : found.vault;
    expect([addressOf(vault), found.warnings]).toEqual([each.address, []]);
    expect(secretsOf(vault).length > 0).toBe(each.hasKey ?? true);
    if (each.hasKey !== false) await proveSpendable(vault, each.address);
    const text = writeCertificate(found);
    expect(writeCertificate(readCertificate(text))).toBe(text);
  },
);
