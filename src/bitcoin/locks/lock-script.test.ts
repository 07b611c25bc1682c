import { hex } from '@scure/base';
import { crypto } from 'bitcoinjs-lib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { refusal } from '../../common/testing/refusal';
import { buildLockScript, parseLockScript } from './lock-script';
import { testKey } from '../testing/spends';

const TAIL = `b17576a914${'11'.repeat(20)}88ac`;
const { publicKey } = testKey();

test.each([
  ['key-hash', true, '76a914OWNER88ac'],
  ['key', true, '21OWNERac'],
  ['key', false, '41OWNERac'],
])('a %s script (compressed: %s) names its owner', (form, compressed, tail) => {
  const key = testKey(1, compressed).publicKey;
  const owner = form === 'key' ? key : crypto.hash160(key);
  const bytes = hex.decode(`02e803b175${tail.replace('OWNER', hex.encode(owner))}`);
  const script = buildLockScript(1000, key, form);
  expect(script).toEqual({ bytes, locktime: 1000, form, owner });
});

test.each([
  [2_147_483_648, '050000008000'],
  [2_208_988_800, '05807eaa8300'],
  [128, '028000'],
  [255, '02ff00'],
  [32_768, '03008000'],
  [16, '60'],
  [17, '0111'],
  [127, '017f'],
  [0, '00'],
  [0xffff_fffe, '05feffffff00'],
])('%d keeps its sign byte and its shortest form', (locktime, push) => {
  expect(hex.encode(buildLockScript(locktime, publicKey).bytes)).toMatch(
    new RegExp(`^${push}b17576a914.{40}88ac$`),
  );
});

test('every lock time is read back, in both forms', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 0, max: 0xffff_fffe }),
      fc.constantFrom('key', 'key-hash'),
      (locktime, form) => {
        expect(buildLockScript(locktime, publicKey, form)).toMatchObject({ locktime, form });
      },
    ),
  );
});

test('a lock time whose bytes look like the opcodes after it is read whole', () => {
  expect(parseLockScript(hex.decode(`04b175b175${TAIL}`)).locktime).toBe(0x75b175b1);
});

test.each([
  [`04807eaa83${TAIL}`, 'negative'],
  [`4f${TAIL}`, 'negative'],
  [`05ffffffff00${TAIL}`, 'never be reached'],
  [`050000000001${TAIL}`, 'never be reached'],
  [`06010000000000${TAIL}`, 'never be reached'],
  [`0180${TAIL}`, 'negative'],
  [`050100000000${TAIL}`, 'shortest form'],
  [`03100000${TAIL}`, 'shortest form'],
  [`0105${TAIL}`, 'shortest form'],
  [`55b1752102${'00'.repeat(32)}ac`, 'no secret key'],
])('%s is unspendable', (script, cause) => {
  expect(refusal(() => parseLockScript(hex.decode(script)))).toMatchObject({
    code: 'UNSPENDABLE_SCRIPT',
    message: expect.stringContaining(cause),
  });
});

test.each([
  '',
  '51',
  TAIL,
  `5151${TAIL}`,
  `76${TAIL}`,
  `0401${TAIL}`,
  `55${TAIL}00`,
  `4d5802${'01'.repeat(600)}${TAIL}`,
  `55b1752104${'11'.repeat(32)}ac`,
])('%j is not a lock script', (script) => {
  expect(refusal(() => parseLockScript(hex.decode(script))).code).toBe('BAD_CERTIFICATE');
});
