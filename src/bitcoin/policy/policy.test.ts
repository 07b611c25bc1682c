import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { NesteggError } from '../../common/errors';
import { refusal } from '../../common/testing/refusal';
import { testKey } from '../testing/spends';
import { publicHex, testMaster, testXpub, vaultFromDescriptor } from '../testing/vaults';
import { simpleVault } from '../vault/kinds/simple';
import { withVersion } from '../vault/kinds/testing/keys';
import { deviceVault, parseDeviceKey } from './device-vault';
import { keysForParties, parsePartyKey } from './party-key';
import { policyOf, rangeOf, whyNoPolicy } from './policy';

const network = 'btc-regtest';
const [A, B] = [testXpub(1), testXpub(2)];
const mainnetKey = `[d34db33f]${withVersion(testMaster(1).neutered().toBase58(), '0488b21e')}`;
const guardian = (owner, other) =>
  vaultFromDescriptor(`wsh(and_v(v:pk(${owner}),or_d(pk(${other}),after(900))))`);
const template = (owner, other) => `wsh(and_v(v:pk(${owner}/*),or_d(pk(${other}/*),after(900))))`;

describe('a policy', () => {
  test.each([
    [`${A}/0/0`, `${B}/0/0`, template('@0/<0;1>', '@1/<0;1>')],
    [`${A}/0/0`, `${A}/2/0`, template('@0/<0;1>', '@0/<2;3>')],
    [`${A}/**`, `${B}/<4;9>/*`, template('@0/<0;1>', '@1/<4;9>')],
  ])('has the vault as its first receive address (%#)', (owner, other, expected) => {
    const vault = guardian(owner, other);
    const { template, keys, descriptor } = policyOf(vault);
    expect(template).toBe(expected);
    expect(keys[0]).toBe(A.replace('/48h/1h/0h/2h', "/48'/1'/0'/2'"));
    const ranged = vaultFromDescriptor(descriptor);
    expect(ranged.addresses[0].address).toBe(vault.addresses[0].address);
    expect(rangeOf(vault)(7).map(({ address }) => address)).toEqual(
      ranged.addressesAt(7).map(({ address }) => address),
    );
  });

  test.each([
    [guardian(`${A}/0/0`, publicHex(2)), 'plain public key'],
    [simpleVault('segwit', network, 900, testKey()), 'plain public key'],
    [guardian(`${A}/0/0`, `${B}/0/5`), 'steps'],
    [guardian(`${A}/0/0`, `${A}/1/0`), 'steps'],
    [guardian(`${A}/0/0`, `${B}/2147483647/0`), 'steps'],
    [guardian(`${A}/0/0`, `${B}/<0;1>/*`), 'steps'],
    [simpleVault('classic', network, 900, testKey()), 'not of a kind'],
    [vaultFromDescriptor(`tr(${A}/0/0)`), 'not of a kind'],
  ])('is missing, with a reason (%#)', (vault, reason) => {
    expect(policyOf(vault)).toBeUndefined();
    expect(rangeOf(vault)).toBe(vault.addressesAt);
    expect(whyNoPolicy(vault)).toContain(reason);
  });
});

describe('a fresh key', () => {
  test('is an xpub of its own once a party brings one', () => {
    const [first, brought, second] = keysForParties([null, A, null], network);
    expect(brought).toEqual({ expression: `${A}/0/0` });
    for (const { expression, secret } of [first, second])
      expect(expression).toMatch(new RegExp(`^\\[\\w{8}/48h/1h/0h/2h\\]${secret.xpub}/0/0$`));
    expect(first.expression.slice(0, 9)).not.toBe(second.expression.slice(0, 9));
    expect(keysForParties([null, mainnetKey], 'btc')[0].expression).toMatch(/\/48h\/0h\/0h\/2h\]xpub/);
  });

  test('stays plain otherwise', () => {
    expect(keysForParties([null, publicHex(1)], network)[0].expression).toMatch(/^0[23]\w{64}$/);
  });
});

describe("a device's export", () => {
  const [, xfp, xpub] = /^\[(\w+).*\](.*)$/.exec(A);
  const other = testMaster(2).neutered().toBase58();
  const deriv = 'm/48h/1h/0h/2h';
  const generic = {
    xfp: xfp.toUpperCase(),
    xpub: other,
    bip84: { deriv: 'm/84h/1h/0h', xpub: other },
    bip48_2: { deriv, xpub, xfp: 'FFFFFFFF' },
  };

  test.each([
    JSON.stringify(generic),
    `\uFEFF${JSON.stringify(generic, null, 2).replaceAll('\n', '\r\n')}`,
    JSON.stringify(generic).replace(/"(.*?)"/g, '“$1”'),
    JSON.stringify({
      xfp,
      p2sh_deriv: 'm/45h',
      p2sh: other,
      p2wsh_deriv: deriv,
      p2wsh: withVersion(xpub, '02575483'),
    }),
    JSON.stringify({ xfp, bip84: { deriv, xpub } }),
    `My key:\n\`\`\`json\n${JSON.stringify(generic)}\n\`\`\`\n`,
  ])('gives the account, under the master’s fingerprint (%#)', (text) => {
    expect(parseDeviceKey(text, network)).toBe(`${A}/0/0`);
  });

  test.each([
    [JSON.stringify(generic).slice(0, -9), 'not a whole Coldcard export'],
    [JSON.stringify({ xfp, xpub }), 'not a whole Coldcard export'],
    [publicHex(1), 'rules a device out'],
    [xpub, 'needs its origin'],
    [testMaster(1).toBase58(), 'secret key'],
    [`${A}/0/5`, 'steps'],
    ...['/0h]', '/0h/1h]', '/0h/2]', '/0h/0h/2h]'].map((end) => [
      A.replace('/0h/2h]', end),
      'path in brackets',
    ]),
    ['x'.repeat(200_000), 'too long'],
  ])('is refused with its cause (%#)', (text, cause) => {
    expect(() => deviceVault(network, 900, text)).toThrow(cause);
  });

  test('cannot hold a date past 2038, or Bitcoin Cash', () => {
    expect(refusal(() => deviceVault(network, 2 ** 31, A))).toMatchObject({ code: 'BAD_DATE' });
    expect(() => deviceVault('bch-regtest', 900, A)).toThrow(NesteggError);
  });

  test('that is damaged is refused, or still names the same xpub', () => {
    const text = JSON.stringify({ xfp, bip48_2: { deriv, xpub } });
    fc.assert(
      fc.property(fc.nat(text.length), fc.nat(5), fc.string({ maxLength: 3 }), (at, cut, added) => {
        let key;
        try {
          key = parsePartyKey(text.slice(0, at) + added + text.slice(at + cut), network);
        } catch (error) {
          return error instanceof NesteggError;
        }
        return key.includes(`]${xpub}/`);
      }),
    );
  });
});
