import { hex } from '@scure/base';
import fc from 'fast-check';
import { inspect } from 'node:util';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { refusal } from '../common/testing/refusal';
import { parsePublicKey, PrivateKey } from './keys';
import { buildLockScript, parseLockScript } from './lock-script';
import { testKey } from './testing/spends';
import { assembleVault, classicVault } from './vault';

const TAIL = `b17576a914${'11'.repeat(20)}88ac`;

describe('lock scripts', () => {
  test.each([
    [2_147_483_648, '050000008000'],
    [2_208_988_800, '05807eaa8300'],
    [128, '028000'],
    [255, '02ff00'],
    [32_768, '03008000'],
    [16, '60'],
    [17, '0111'],
  ])('%d keeps its sign byte and its shortest form', (locktime, push) => {
    expect(hex.encode(buildLockScript(locktime, testKey().publicKey).bytes)).toMatch(
      new RegExp(`^${push}b17576a914.{40}88ac$`),
    );
  });

  test('every lock time is read back, in both forms', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 0, max: 0xffff_fffe }),
        fc.constantFrom('key', 'key-hash'),
        (locktime, form) => {
          expect(buildLockScript(locktime, testKey().publicKey, form)).toMatchObject({ locktime, form });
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
    [`03100000${TAIL}`, 'shortest form'],
    [`0105${TAIL}`, 'shortest form'],
    [`55b1752102${'00'.repeat(32)}ac`, 'no secret key'],
  ])('%s is unspendable', (script, cause) => {
    expect(refusal(() => parseLockScript(hex.decode(script)))).toMatchObject({
      code: 'UNSPENDABLE_SCRIPT',
      message: expect.stringContaining(cause),
    });
  });

  test.each(['', '51', TAIL, `5151${TAIL}`, `76${TAIL}`, `0401${TAIL}`, `55${TAIL}00`])(
    '%j is not a lock script',
    (script) => {
      expect(refusal(() => parseLockScript(hex.decode(script))).code).toBe('BAD_CERTIFICATE');
    },
  );
});

describe('vaults', () => {
  const { bytes: script } = buildLockScript(1000, testKey().publicKey);
  const types = (parts) =>
    assembleVault({ script, network: 'btc', ...parts }).addresses.map(({ type }) => type);

  test('a bare script has both addresses only where both can be spent', () => {
    expect(types({})).toEqual(['p2sh', 'p2wsh']);
    expect(types({ addressType: 'p2wsh' })).toEqual(['p2wsh']);
    expect(types({ network: 'bch' })).toEqual(['p2sh']);
    expect(types({ script: buildLockScript(1000, testKey(1, false).publicKey, 'key').bytes })).toEqual([
      'p2sh',
    ]);
    expect(refusal(() => types({ network: 'bch', addressType: 'p2wsh' })).code).toBe('WRONG_NETWORK');
  });

  test('the key is tried in both forms, and another key is refused', () => {
    expect(assembleVault({ network: 'btc', script, key: testKey(1, false) }).key.compressed).toBe(true);
    expect(refusal(() => assembleVault({ network: 'btc', script, key: testKey(2) })).code).toBe(
      'KEY_MISMATCH',
    );
  });

  test('logging a vault shows no secret', () => {
    const vault = classicVault('btc', 1000, testKey(0xab));
    expect(inspect(vault.key, { showHidden: true, depth: null })).not.toMatch(/171|abab/);
    expect(JSON.stringify(vault.key)).toBe('{}');
  });
});

describe('keys', () => {
  afterEach(() => void vi.unstubAllGlobals());

  test.each([
    ['missing', undefined],
    ['failing', { getRandomValues: () => JSON.parse('') }],
    ['a dummy', { getRandomValues: (bytes) => bytes.fill(4) }],
  ])('none is made when the random source is %s', (_, crypto) => {
    vi.stubGlobal('crypto', crypto);
    expect(refusal(() => PrivateKey.generate()).code).toBe('NO_RANDOM');
  });

  test('a WIF keeps its network and compression, and a damaged one is not quoted', () => {
    const wif = testKey(1, false).revealWif('btc-signet');
    const { key, isTestKey } = PrivateKey.fromWif(wif);
    expect([isTestKey, key.compressed, key.revealWif('btc-signet')]).toEqual([true, false, wif]);
    expect(refusal(() => PrivateKey.fromWif(wif.slice(0, -1))).message).not.toContain(wif.slice(0, 10));
  });

  test("someone else's key must be compressed and on the curve", () => {
    const { publicKey } = testKey();
    expect(parsePublicKey(` ${hex.encode(publicKey).toUpperCase()}\n`)).toEqual(publicKey);
    expect(refusal(() => parsePublicKey(hex.encode(testKey(1, false).publicKey))).message).toContain('66');
    expect(refusal(() => parsePublicKey(`02${'00'.repeat(32)}`)).message).toContain('curve');
  });
});
