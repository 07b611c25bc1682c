import { hex } from '@scure/base';
import { expect, test } from 'vitest';
import { testKey } from '../../bitcoin/testing/spends';
import { publicHex } from '../../bitcoin/testing/vaults';
import { refusalOf } from '../testing/samples';
import { readCertificate } from '.';

/** BOLT 3's `to_local`. */
const scriptOf = (delayPush, key = publicHex(1)) => `6321${publicHex(2)}67${delayPush}b27521${key}68ac`;
const script = scriptOf('029000');
const secret = hex.encode(testKey(1).revealSecret());
const wif = testKey(1).revealWif('btc');
const revocation = `Revocation key: ${publicHex(2)}\n`;

function read(text) {
  const { recipe, key } = readCertificate(text).vault;
  return [hex.encode(recipe.script), key && hex.encode(key.revealSecret())];
}

test.each([
  `Key: ${secret}\n${script}`,
  `${wif} ${script.toUpperCase()} ${script}`,
  `${revocation}Secret key: ${secret}\nDelay: 144`,
  `${revocation}${testKey(1, false).revealWif('btc')}\nDelay: 144 Blocks`,
])('an output opens from its script or its parts: %#', (text) =>
  expect(read(text)).toEqual([script, secret]),
);

test('a script alone watches', () => expect(read(script)).toEqual([script, undefined]));

test.each([
  ['1block', '51'],
  ['2,016 bloques', '02e007'],
  ['144  blocks', '029000'],
])('a delay of %s is pushed as %s', (delay, push) => {
  expect(read(`${wif} ${revocation}Delay: ${delay}`)[0]).toBe(scriptOf(push));
});

test('a base secret gives the key of BOLT 3’s derivation vector', () => {
  const base = hex.encode(Uint8Array.from({ length: 32 }, (_, index) => index));
  const point = '025f7117a78150fe2ef97db7cfc83bd57b2e2c0d0dd25eaf467a4a1c2a45ce1486';
  expect(read(`base_secret=${base}\nper_commitment_point=${point}\n${revocation}to_self_delay=144`)).toEqual([
    scriptOf('029000', '0235f2dbfaa89b57ec7b055afe29849ef7ddfeb1cefdb9ebdc43f5494984db29e5'),
    'cbced912d3b21bf196a766651e436aff192362621ce317704ea2f75d87e7be0f',
  ]);
});

test.each([
  [revocation, /A Lightning channel’s output also needs its secret key, or the base secret/],
  [`Base secret: ${secret}`, /also needs the per-commitment point/],
  [`Base secret: ${secret}\nPer-commitment point: ${publicHex(3)}`, /also needs the revocation key/],
  [`${wif} ${revocation}`, /also needs the delay in blocks/],
  ...['2 days', '1.008', '1 008', '20,16', '5 blocksize'].map((delay) => [
    `${wif} ${revocation}Delay: ${delay}`,
    /also needs the delay in blocks/,
  ]),
  [`${script} ${scriptOf('51')}`, /more than one channel/],
  [`${script} ${testKey(3).revealWif('btc')}`, /^KEY_MISMATCH/],
])('says what is missing or wrong: %#', (input, cause) => expect(refusalOf(input)).toMatch(cause));
