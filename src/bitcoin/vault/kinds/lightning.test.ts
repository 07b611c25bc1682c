import { hex } from '@scure/base';
import * as scure from '@scure/btc-signer';
import { expect, test } from 'vitest';
import { proveSpendable } from '../../verify/check';
import { PrivateKey } from '../../keys/keys';
import { publicHex, testLightning } from '../../testing/vaults';
import { delayedPaymentKey, lightningShape, toLocalScript } from './lightning';
import { OFF_CURVE } from './testing/keys';

const [revocation, delayed] = [publicHex(2), publicHex(1)];

/** BOLT 3: `IF <revocation> ELSE <delay> CSV DROP <delayed> ENDIF CHECKSIG`. */
const scriptWith = (push, key = delayed) => `6321${revocation}67${push}b27521${key}68ac`;

test.each([
  [1, '51'],
  [16, '60'],
  [17, '0111'],
  [144, '029000'],
  [65_535, '03ffff00'],
])('a delay of %i blocks is written and read as %s', (blocks, push) => {
  const script = hex.decode(scriptWith(push));
  expect(toLocalScript(hex.decode(revocation), blocks, hex.decode(delayed))).toEqual(script);
  expect(lightningShape('btc', script)).toMatchObject({
    kind: 'lightning',
    addresses: [
      {
        type: 'p2wsh',
        address: scure.p2wsh({ type: 'unknown', script }).address,
        paths: [{ locktime: 0, sequence: blocks }],
      },
    ],
  });
});

test('the delayed key passes a trial spend', async () => {
  const vault = testLightning(144);
  expect(await proveSpendable(vault, vault.addresses[0].address)).toBe(true);
});

test.each([
  ['an opcode before it', `61${scriptWith('51')}`],
  ['an opcode after it', `${scriptWith('51')}61`],
  ['a delay of nothing', scriptWith('00')],
  ['a padded delay', scriptWith('03900000')],
  ['a small delay pushed as data', scriptWith('0105')],
  ['two numbers for a delay', scriptWith('5151')],
  ['an opcode for a delay', scriptWith('76')],
  ['a delay that is cut short', scriptWith('0390')],
  ['a key of no known form', scriptWith('51', `04${delayed.slice(2)}`)],
])('a script with %s is refused', (_, script) => {
  expect(() => lightningShape('btc', hex.decode(script))).toThrow('not a time lock that Nestegg knows');
});

test('a key that nobody can have, and Bitcoin Cash, are refused', () => {
  expect(() => lightningShape('btc', hex.decode(scriptWith('51', `02${OFF_CURVE}`)))).toThrow(
    'has no secret key',
  );
  expect(() => lightningShape('bch', hex.decode(scriptWith('51')))).toThrow('needs SegWit');
});

test.each([true, false])(
  "the delayed key is derived as in BOLT 3's example (compressed: %s)",
  (compressed) => {
    const secret = Uint8Array.from({ length: 32 }, (_, index) => index);
    const point = PrivateKey.fromSecret(secret.slice().reverse()).publicKey;
    expect(
      hex.encode(delayedPaymentKey(PrivateKey.fromSecret(secret, compressed), point).revealSecret()),
    ).toBe('cbced912d3b21bf196a766651e436aff192362621ce317704ea2f75d87e7be0f');
  },
);
