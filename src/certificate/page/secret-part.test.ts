import { describe, expect, test } from 'vitest';
import { qrCode } from './qr';
import { publicFootnote, secretPart } from './secret-part';
import { lineOf, linesOf, textLayerOf } from './testing/reading';
import { LOCKTIME } from './testing/samples';

const recipe = (noun = 'script', text = 'b175') => ({
  noun,
  lines: [{ label: 'Recipe', text, isHex: noun !== 'descriptor' }],
  howToSpend: 'Sign.',
});
const plainKey = (text = 'KEY') => ({ text, isProtected: false });
const FACTS = { network: 'btc', locktime: LOCKTIME, address: '3ADDR', recipe: recipe(), otherKeys: [] };

const way = (changes = {}) => ({ threshold: 1, locktime: 0, ...changes });
const DELAY = { unit: 'blocks', value: 144 };
const terms = (party, ...ownWays) => ({ party, ownWays, ways: ['First way.', 'Second way.'] });

const part = (facts = {}, codeText = 'CODE') =>
  secretPart({ ...FACTS, key: plainKey(), ...facts }, '{"text"}', codeText ?? undefined).source;
const stepsOf = (html) => linesOf(/<ol>.*<\/ol>/.exec(html)[0]);

const CARE = 'Keep it dry and private, and never share a photo of it. If it is lost, nobody can replace it.';
const OPEN =
  'Open Nestegg, a free program; a copy may be stored with this paper. Open a certificate there by scanning this code, or by typing';
const REDEEM = 'Choose Redeem, give your wallet’s address, and confirm.';
const NO_CODE = 'This is too long for one code. Keep the saved file too, or type it from the page.';

test('cut off and found alone, the secret part says all that is needed', () => {
  const html = part();
  expect(linesOf(html)).toEqual([
    'Cut here, or fold the bottom edge up to this line to hide the secret',
    'Secret: this part is the money',
    `Whoever sees this part can take the coins once they unlock. ${CARE}`,
    'Wait until 1 March 2044, 00:00 UTC, and a few hours more. The coins never expire.',
    'Get a Bitcoin wallet app, and ask it for an address to receive coins.',
    `${OPEN} the key, script and address below.`,
    `${REDEEM} The coins usually arrive within an hour.`,
    'No Nestegg? A programmer whom you trust can redeem this from the lines below. Never type the key into a website.',
    'Capitals matter in the key.',
    'Secret key: KEY',
    'Recipe: b175',
    'Address: 3ADDR',
    'Lock time: 2340403200, Unix time for 1 March 2044, 00:00 UTC, on Bitcoin',
    'To spend: Sign. The key is in wallet import format (WIF). Gaps are only for reading.',
  ]);
  expect(html).toContain(qrCode('CODE', 60, 'Certificate code').source);
  expect(textLayerOf(html)).toBe('NESTEGG:BEGIN{"text"}NESTEGG:END');
});

test('a height on Bitcoin Cash is named as both', () => {
  const html = part({ network: 'bch', locktime: 1_500_000 });
  expect(stepsOf(html).slice(0, 2)).toEqual([
    'Wait until block 1,500,000, and a few hours more. The coins never expire.',
    'Get a Bitcoin Cash wallet app, and ask it for an address to receive coins.',
  ]);
  expect(lineOf(html, 'Lock time')).toBe('Lock time: 1500000, a block height, on Bitcoin Cash');
});

describe('the key', () => {
  test('under a passphrase', () => {
    const html = part({ key: { text: '6P', isProtected: true } });
    expect(linesOf(html)[2]).toBe(
      `Whoever has this part and its passphrase can take the coins once they unlock. ${CARE}`,
    );
    expect(stepsOf(html)[2]).toBe(`${OPEN} the key, script and address below. Then give the passphrase.`);
    expect(lineOf(html, 'To spend')).toContain('The key is encrypted by BIP 38, without EC multiplication.');
  });

  test('kept by its owner', () => {
    const html = part({ key: undefined });
    expect(linesOf(html).slice(0, 3)).toEqual([
      'Cut or fold here',
      'Keep this with your key',
      'This page holds no secret. Redeeming takes both this code and the owner’s key backup.',
    ]);
    expect(lineOf(html, 'Secret key')).toBe('Secret key: Not on this page. Its owner keeps it.');
    expect(lineOf(html, 'To spend')).toContain('The key is in wallet import format (WIF).');
  });

  test.each([
    [58, 'in wallet import format (WIF)'],
    [111, 'an extended one (BIP 32)'],
  ])('of %i letters is %s', (length, format) => {
    expect(lineOf(part({ key: plainKey('k'.repeat(length)) }), 'To spend')).toContain(
      `The key is ${format}.`,
    );
  });
});

test.each([
  ['script', 'the key, script and address', 'the script and address', 'The script'],
  ['descriptor', 'the key, descriptor and address', 'the descriptor and address', 'The descriptor'],
  [
    'server key, script',
    '“Server key:” and then the server key, secret key, script and address',
    '“Server key:” and then the server key, script and address',
    'The script, with the server key,',
  ],
])('a page with a %s says what to type, and where it is', (noun, withKey, withoutKey, moved) => {
  expect(stepsOf(part({ recipe: recipe(noun) }))[2]).toBe(`${OPEN} ${withKey} below.`);
  expect(stepsOf(part({ recipe: recipe(noun), key: undefined }))[2]).toBe(
    `${OPEN} ${withoutKey} below. Then add the key from its backup.`,
  );
  expect(lineOf(part({ recipe: recipe(noun), otherKeys: ['K2'] }), 'Sheet 2')).toBe(
    `Sheet 2: ${moved} is printed there, and is in the code above too.`,
  );
});

test('hex is grouped and spelt out, but a descriptor has no gaps', () => {
  const lines = [
    { label: 'A', text: 'b17576', isHex: true, inWords: 'OP_DROP' },
    { label: 'B', text: 'wsh(pk(K))', isHex: false },
  ];
  const html = part({ recipe: { ...recipe(), lines } });
  expect(lineOf(html, 'A:')).toBe('A: b17576 OP_DROP');
  expect(html).toMatch(/<span>b175<\/span><span>76<\/span>.*>wsh\(pk\(K\)\)</);
});

describe('a plan', () => {
  const SEE_BELOW = 'See “Who, when” below. After a date, allow a few hours more.';

  test.each([
    ['Guardian', 'Secret: Guardian’s certificate', 'Guardian'],
    [undefined, 'Secret: this part is the money', 'its owner'],
  ])('says who signs with the key of %s, and lists the ways in place of a lock', (party, heading, signer) => {
    const html = part({ terms: terms(party, way()) });
    expect(linesOf(html).slice(1, 3)).toEqual([
      heading,
      `Whoever sees this part can sign as ${signer}. ${CARE}`,
    ]);
    expect(lineOf(html, 'Who, when')).toBe('Who, when: First way. Second way. The coins are on Bitcoin.');
    expect(lineOf(html, 'Lock time')).toBeUndefined();
  });

  test.each([
    [
      'an heir',
      terms('Heir', way({ delay: DELAY })),
      'Wait until the coins have sat unmoved as long as it says below. If the Owner has renewed the plan, look for their newest certificate.',
    ],
    [
      'an owner with one way that is always open',
      terms('Owner', way(), way({ locktime: LOCKTIME })),
      'You can redeem at any time. Others can too once their wait is over: see below.',
    ],
    ['a party who needs another', terms('Guardian', way({ threshold: 2 })), SEE_BELOW],
    ['a party with a date', terms('Giver', way({ locktime: LOCKTIME })), SEE_BELOW],
    ['a party with a delay', terms('Owner', way({ delay: DELAY })), SEE_BELOW],
    ['nobody in particular', terms(undefined, way()), SEE_BELOW],
  ])('tells %s when to redeem', (_, terms, step) => {
    expect(stepsOf(part({ terms }))[0]).toBe(step);
  });

  test('mentions the PSBT only where others must sign', () => {
    expect(stepsOf(part({ terms: terms('Owner', way(), way({ threshold: 2 })) }))[3]).toBe(
      `${REDEEM} Where others must sign too, save the file (PSBT) for each to sign in their own Nestegg.`,
    );
    expect(stepsOf(part({ terms: terms('Owner', way()) }))[3]).not.toContain('PSBT');
  });
});

describe('the room on the sheet', () => {
  const plan = { terms: terms('Owner', way()) };
  const twoLines = (length) => ({
    recipe: { ...recipe(), lines: [100, length - 100].flatMap((n) => recipe('script', 'a'.repeat(n)).lines) },
  });
  const secondSheetOf = (html) => linesOf(html.split('<section class="annex">')[1] ?? '');

  test.each([
    ['a recipe of 330 letters', 1, twoLines(330), 4],
    ['a recipe of 331', 2, twoLines(331), 4],
    ['a key of 58', 1, { key: plainKey('k'.repeat(58)) }, 4],
    ['a key of 59', 2, { key: plainKey('k'.repeat(59)) }, 4],
    ['a plan with a code of 1300', 1, plan, 1300],
    ['a plan with a code of 1301', 2, plan, 1301],
    ['a plain lock with a code of 1301', 1, {}, 1301],
  ])('%s takes %i sheets', (_, sheets, facts, codeLength) => {
    expect(secondSheetOf(part(facts, 'x'.repeat(codeLength))).length > 0).toBe(sheets === 2);
  });

  test('further keys go on a second sheet, which is then a secret too', () => {
    expect(secondSheetOf(part({ network: 'practice', otherKeys: ['K2', 'K3'] }))).toEqual([
      'PRACTICE ONLY: NOT REAL MONEY',
      'Secret: sheet 2. Keep it with the first',
      'Address: 3ADDR',
      'Recipe: b175',
      'Secret key: K2',
      'Secret key: K3',
    ]);
  });

  test('a plan that no code can hold says so, and is printed in full', () => {
    const html = part(plan, null);
    expect(linesOf(html)).toEqual(expect.arrayContaining([NO_CODE, 'Sheet 2: The script is printed there.']));
    expect(secondSheetOf(html)).toEqual([
      'Sheet 2. Keep it with the first',
      'Address: 3ADDR',
      'Who, when: First way.',
      'Who, when: Second way.',
      'Recipe: b175',
    ]);
  });

  test.each([
    ['a code of 900 letters', 'secret roomy', {}, 'x'.repeat(900)],
    ['no code', 'secret roomy', {}, null],
    ['a code of 901', 'secret ', {}, 'x'.repeat(901)],
    ['a plan', 'secret ', plan, 'x'],
    ['a test label', 'secret ', { network: 'btc-signet' }, 'x'],
  ])('with %s, the type is that of "%s"', (_, classes, facts, codeText) => {
    expect(part(facts, codeText)).toContain(`<section class="${classes}">`);
  });
});

describe('under a public card', () => {
  test('anyone is told how to check the lock', () => {
    const { source } = publicFootnote(FACTS, '{"text"}', 'CODE');
    expect(linesOf(source)).toEqual([
      'Cut here',
      'Check it for yourself',
      'Scan this code in Nestegg. It works the address out afresh, and shows who can spend from it, and when. If in doubt, pay only to the address that Nestegg shows.',
      'This page holds no secret. It lets anyone add coins and see the balance. It cannot redeem them, so it does not replace the certificate.',
      'Recipe: b175',
    ]);
    expect(source).toContain(qrCode('CODE', 60, 'Code to check the lock').source);
    expect(textLayerOf(source)).toBe('NESTEGG:BEGIN{"text"}NESTEGG:END');
  });

  test.each(['xpub', 'tpub'])('an %s gets a warning', (prefix) => {
    const lines = [...recipe().lines, ...recipe('descriptor', `wsh(pk(${prefix}6))`).lines];
    expect(linesOf(publicFootnote({ ...FACTS, recipe: { lines } }, ''))).toContain(
      'Share this lower part with care: its xpubs reveal their owners’ other addresses.',
    );
  });
});
