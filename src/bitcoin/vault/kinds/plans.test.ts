import { describe, expect, test } from 'vitest';
import { refusal } from '../../../common/testing/refusal';
import { proveSpendable } from '../../verify/check';
import { parseDelay } from '../../locks/delays';
import { testKey } from '../../testing/spends';
import { publicHex, testMaster, testPlan, testXpub } from '../../testing/vaults';
import { withKey } from '../vault';
import { parsePartyKey } from '../../policy/party-key';
import { planVault } from './plans';
import { withVersion } from './testing/keys';
import { inWords } from './testing/ways';

const LOCK = 1_930_089_600;
const network = 'btc-regtest';

describe("a party's key", () => {
  const [origin, tpub] = testXpub(1).split(/(?<=\])/);

  test.each([
    ['', '/0/0'],
    ['/**', '/0/0'],
    ['/*', '/0'],
    ['/0/*', '/0/0'],
    ['/15/27', '/15/27'],
    ['/<0;1>/*', '/0/0'],
    ['/<10;11;12>/*', '/10/0'],
  ])('with the steps %j is fixed to the child %s', (steps, child) => {
    expect(parsePartyKey(origin + tpub + steps, network)).toBe(origin + tpub + child);
  });

  test.each([
    [' [D34DB33F/48H/1H]\n\u200B', '[d34db33f/48h/1h]'],
    ['[d34db33f/48’/1‘]', "[d34db33f/48'/1']"],
    ['[d34db33f/45/0]', '[d34db33f/45/0]'],
    ['[d34db33f]', '[d34db33f]'],
  ])('keeps the origin %j as %s', (typed, clean) => {
    expect(parsePartyKey(typed + tpub, network)).toBe(`${clean}${tpub}/0/0`);
  });

  test.each([
    ['xpub', '0488b21e', 'btc'],
    ['ypub', '049d7cb2', 'btc'],
    ['zpub', '04b24746', 'btc'],
    ['Ypub', '0295b43f', 'btc'],
    ['Zpub', '02aa7ed3', 'btc'],
    ['upub', '044a5262', network],
    ['vpub', '045f1cf6', network],
    ['Upub', '024289ef', network],
    ['Vpub', '02575483', network],
  ])('as a %s is read on its own network alone', (prefix, version, home) => {
    const text = origin + withVersion(tpub, version);
    const [plain, away] = home === 'btc' ? [withVersion(tpub, '0488b21e'), network] : [tpub, 'btc'];
    expect(text).toContain(`]${prefix}`);
    expect(parsePartyKey(text, home)).toBe(`${origin}${plain}/0/0`);
    expect(refusal(() => parsePartyKey(text, away))).toMatchObject({
      code: 'WRONG_NETWORK',
      values: { network: away },
    });
  });

  test('in hex is taken as it was typed', () => {
    expect(parsePartyKey(` ${publicHex(1).toUpperCase().replace(/.{8}/g, '$& ')}`, network)).toBe(
      publicHex(1),
    );
  });

  test.each([
    ['no origin', tpub, 'needs its origin'],
    ['a short fingerprint', `[d34db33/48h]${tpub}`, 'needs its origin'],
    ['a descriptor around it', `pk(${origin}${tpub}`, 'needs its origin'],
    ['a hardened step after it', `${origin}${tpub}/0h`, 'needs its origin'],
    ['a wrong character', `${origin}${tpub.slice(0, -1)}1`, 'damaged'],
    ['a missing character', origin + tpub.slice(0, -1), 'damaged'],
    ['a digit too few', `02${'c'.repeat(63)}`, '66 hexadecimal digits'],
    ['no prefix', 'c'.repeat(64), '66 hexadecimal digits'],
  ])('with %s is refused', (_, text, cause) => expect(() => parsePartyKey(text, network)).toThrow(cause));

  test('that is secret is refused as such', () => {
    const wifs = [testKey(), testKey(1, false)].flatMap((key) => [
      key.revealWif('btc'),
      key.revealWif(network),
    ]);
    for (const secret of [...wifs, testMaster(1).toBase58()]) {
      expect(() => parsePartyKey(secret, network)).toThrow('That is a secret key');
      expect(() => parsePartyKey(origin + secret, network)).toThrow('That is a secret key');
    }
  });
});

describe('a plan', () => {
  const keys = (count) => Array.from({ length: count }, (_, index) => publicHex(index + 1));
  const two = keys(2);
  const negated = `${two[0].startsWith('02') ? '03' : '02'}${two[0].slice(2)}`;
  const shared = (threshold) => ({ kind: 'shared', locktime: 900, threshold });

  test.each([
    [{ kind: 'guardian', locktime: 900 }, [two[0], two[0]], 'twice'],
    [{ kind: 'guardian', locktime: 900 }, [two[0], negated], 'twice'],
    [{ kind: 'guardian', locktime: 900 }, keys(1), 'exactly two'],
    [{ kind: 'guardian', locktime: 900 }, keys(3), 'exactly two'],
    [{ kind: 'guardian', locktime: 2 ** 31 }, [two[0], two[0]], 'twice'],
    [{ kind: 'dated-inheritance', heirLocktime: 2 ** 31 }, [two[0], negated], 'twice'],
    [{ kind: 'heir', locktime: LOCK, heirLocktime: LOCK }, two, "heir's date must be later"],
    [{ kind: 'heir', locktime: 900, heirLocktime: 2 ** 31 }, two, 'cannot mix'],
    [{ kind: 'take-back', locktime: 900, takeBackLocktime: LOCK }, two, 'cannot mix'],
    [{ kind: 'take-back', locktime: LOCK, takeBackLocktime: LOCK }, two, 'later'],
    [shared(3), two, 'from 1 to 2'],
    [shared(0), two, 'from 1 to 2'],
    [shared(1.5), two, 'from 1 to 2'],
    [shared(1), keys(1), 'from 2 to 9 keys'],
    [shared(1), keys(10), 'from 2 to 9 keys'],
  ])('is refused as %j (%#)', (terms, keys, cause) => {
    expect(() => planVault(network, terms, keys)).toThrow(cause);
  });

  test('on Bitcoin Cash is refused before its keys are counted', () => {
    expect(() => planVault('bch', shared(1), [])).toThrow('needs SegWit');
  });

  test.each([
    [
      { kind: 'guardian', locktime: 900 },
      2,
      ['Owner and Guardian together, at any time', 'Owner, after block 900'],
    ],
    [
      { kind: 'take-back', locktime: 900, takeBackLocktime: 950 },
      2,
      ['Recipient, after block 900', 'Giver, after block 950'],
    ],
    [
      { kind: 'inheritance', delay: parseDelay('1 year') },
      2,
      ['Owner, at any time', 'Heir, once a coin has sat unmoved for 1 year'],
    ],
    [shared(1), 2, ['Any 1 of Key 1 and Key 2, after block 900']],
    [shared(2), 2, ['Key 1 and Key 2 together, after block 900']],
    [shared(2), 3, ['Any 2 of Key 1, Key 2 and Key 3, after block 900']],
    [shared(5), 9, [expect.stringMatching(/^Any 5 of Key 1, .* and Key 9, after/)]],
  ])('%j of %i keys can be spent as it says', async (terms, parties, words) => {
    const vault = testPlan(terms, { parties });
    expect([vault.kind, inWords(vault)]).toEqual([terms.kind, words]);
    expect(await proveSpendable(vault, vault.addresses[0].address)).toBe(true);
    expect(refusal(() => withKey(vault, testKey(77))).code).toBe('KEY_MISMATCH');
  });
});
