// Set PAPER_SAMPLES to a folder to keep the PDFs and look at them.
import { chromium } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { findChromium } from '../../scripts/lib/chromium.js';
import { depositUri } from '../../src/bitcoin/spend/destination';
import { buildLockScript } from '../../src/bitcoin/locks/lock-script';
import { KNOWN_SCRIPTS } from '../../src/bitcoin/script/testing/known-scripts';
import { scriptVault } from '../../src/bitcoin/script/testing/spending';
import { testKey } from '../../src/bitcoin/testing/spends';
import { planVault } from '../../src/bitcoin/vault/kinds/plans';
import { simpleVault } from '../../src/bitcoin/vault/kinds/simple';
import {
  datedTerms,
  publicHex,
  testArk,
  testDelegatedArk,
  testLightning,
  testPlan,
  testXprv,
  testXpub,
  vaultFromDescriptor,
} from '../../src/bitcoin/testing/vaults';
import { deviceVault } from '../../src/bitcoin/policy/device-vault';
import { keysForParties } from '../../src/bitcoin/policy/party-key';
import { assembleVault, withKey } from '../../src/bitcoin/vault/vault';
import { renderCertificatePage, renderGiftPreview } from '../../src/certificate/page';
import { renderKeyBackupPage } from '../../src/certificate/page/key-backup';
import {
  fullGift,
  GIFT,
  LOCKTIME,
  PROTECTED_KEY,
  sampleVault,
} from '../../src/certificate/page/testing/samples';
import { renderWordsSheet } from '../../src/certificate/page/words-sheet';
import { readCertificate } from '../../src/certificate/read';
import { writeCertificate } from '../../src/certificate/write';
import { catalogueFor } from '../../src/common/catalogue';
import { GIFT_DESIGNS } from '../../src/common/gift';
import { DEFAULT_LOCALE, localeFor, setLocale } from '../../src/common/locale';
import { describePdf, scanPdf } from './scanner';

const timeZone = 'America/Argentina/Buenos_Aires';

let browser, page;
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu'] });
  page = await browser.newPage({ offline: true });
});
afterAll(() => browser?.close());

async function show(html) {
  await page.goto('about:blank');
  await page.setContent(html);
  await page.evaluate(() => document.fonts.ready);
}

/** Runs in the page. Names every piece that reaches outside the box that it belongs in. */
function overflowing() {
  const slack = 1;
  return [...document.querySelectorAll('.greeting, .deposit, .secret, .footnote')].flatMap((box) => {
    const outer = box.getBoundingClientRect();
    const padding = box.matches('.secret') ? 6 : 0;
    const outside = [...box.querySelectorAll('p, h1, h2, li, dd, .code, .grouped span')].filter((piece) => {
      const { top, bottom, left, right } = piece.getBoundingClientRect();
      const beyond = Math.max(outer.top - top, bottom - outer.bottom, outer.left - left, right - outer.right);
      return beyond > slack - padding || piece.scrollWidth > piece.clientWidth + 8;
    });
    return outside.map((piece) => `${box.className}: ${piece.className} ${piece.textContent.slice(0, 20)}`);
  });
}

async function print(name, html, paper, pages = 1) {
  await show(html);
  const pdf = await page.pdf({ preferCSSPageSize: true });
  if (process.env.PAPER_SAMPLES) writeFileSync(join(process.env.PAPER_SAMPLES, `${name}-${paper}.pdf`), pdf);
  expect(await page.evaluate(overflowing)).toEqual([]);
  expect(describePdf(pdf)).toMatchObject({ pages, paper });
  return pdf;
}

function foreignVault(network, addressType, key) {
  const script = buildLockScript(LOCKTIME + 1, key.publicKey, 'key').bytes;
  return assembleVault({ network, script, addressType, key });
}

const keyless = (vault) => ({ ...vault, key: undefined });

const CERTIFICATES = {
  saver: { vault: sampleVault() },
  ...Object.fromEntries(
    GIFT_DESIGNS.map((design) => [design, { vault: sampleVault(), gift: { ...GIFT, design } }]),
  ),
  practice: { vault: sampleVault('practice') },
  'bch-height': {
    vault: sampleVault('bch', 1_500_000),
    gift: fullGift('שלום עולם, יום הולדת שמח! ', 'stars'),
  },
  keyless: {
    vault: keyless(sampleVault('bch-chipnet')),
    gift: fullGift('كل عام وأنت بخير يا حبيبتي. ', 'garden'),
  },
  'largest-type': {
    vault: keyless(foreignVault('bch', 'p2sh', testKey().withCompression(false))),
    protectedKey: PROTECTED_KEY,
    gift: GIFT,
  },
  longest: {
    vault: keyless(foreignVault('btc-regtest', 'p2wsh', testKey())),
    protectedKey: PROTECTED_KEY,
    gift: fullGift('祝你生日快乐万事如意'),
  },
  uncompressed: {
    vault: keyless(foreignVault('bch-testnet4', 'p2sh', testKey().withCompression(false))),
    protectedKey: PROTECTED_KEY,
    gift: fullGift('जन्मदिन की शुभकामनाएँ ', 'confetti'),
  },
};

const cases = Object.keys(CERTIFICATES).flatMap((name) => [
  [name, 'A4', 'gray'],
  [name, 'Letter', 'mono'],
]);

test.each(cases)('%s fits one %s sheet, and both codes scan in %s', async (name, paper, tones) => {
  const certificate = CERTIFICATES[name];
  const { vault, gift, protectedKey } = certificate;
  const [{ address }] = vault.addresses;
  const pdf = await print(name, renderCertificatePage(certificate, { part: 'full', paper, timeZone }), paper);
  expect(scanPdf(pdf, tones)).toEqual([
    depositUri(address, vault.network, gift?.suggestedSats),
    writeCertificate(certificate),
  ]);
  const printed = describePdf(pdf).text.replace(/\s/g, '');
  expect(printed).toContain(address);
  expect(printed).toContain(Buffer.from(vault.script.bytes).toString('hex'));
  expect(printed).toContain(protectedKey ?? vault.key?.revealWif(vault.network) ?? 'Notonthispage');
});

test.each([
  ['wide capitals', 'W'],
  ['words that just miss the line', `${'m'.repeat(19)} `],
  ['English', 'Happy birthday, my dear! '],
  ['line breaks', 'a\n'],
  ['a few long lines', `${'word '.repeat(8)}\n`],
  ['Russian', 'ЖЮЩШ жизни ющшж '],
  ['Greek', 'Χρόνια πολλά ΩΨΦ '],
  ['Vietnamese', 'Chúc mừng sinh nhật '],
  ['Japanese', 'お誕生日、おめでとう。'],
  ['Korean', '생일 축하합니다 '],
  ['Thai', 'สุขสันต์วันเกิด'],
  ['Tamil', 'பிறந்தநாள் வாழ்த்துக்கள் ஔ'],
  ['Malayalam', 'ജന്മദിനാശംസകൾ ഐഔ'],
  ['Burmese', 'မွေးနေ့မင်္ဂလာပါ'],
  ['Khmer', 'រីករាយថ្ងៃកំណើត'],
  ['Amharic', 'መልካም ልደት ጨጬ'],
  ['separate Arabic letters', 'ش ض ص س '],
  ['emoji', '🎂🎁❤️'],
  ['the widest letters', '﷽'],
  ['cuneiform', '𒐫'],
])('a gift full of %s stays inside its card', async (_, text) => {
  const certificate = { vault: sampleVault(), gift: fullGift(text) };
  await show(renderCertificatePage(certificate, { part: 'full', paper: 'Letter', timeZone }));
  expect(await page.evaluate(overflowing)).toEqual([]);
});

test('a public card has the deposit code, and one with no key that proves the lock', async () => {
  const { vault } = CERTIFICATES.stars;
  const html = renderCertificatePage(CERTIFICATES.stars, { part: 'public', paper: 'A4', timeZone });
  expect(scanPdf(await print('public', html, 'A4'))).toEqual([
    `bitcoin:${vault.addresses[0].address}?amount=0.005`,
    writeCertificate({ vault: keyless(vault) }),
  ]);
});

const locktime = 2_000_000_001;
const withXpubs = (terms, others) => {
  const xpubs = Array.from({ length: others }, (_, index) => `${testXpub(index + 2)}/0/0`);
  return withKey(planVault('btc-regtest', terms, [publicHex(1), ...xpubs]), testKey());
};
const withMadeXpub = (terms, others) => {
  const keys = keysForParties(
    [null, ...Array.from({ length: others }, (_, index) => testXpub(index + 2))],
    'btc-regtest',
  );
  return withKey(
    planVault(
      'btc-regtest',
      terms,
      keys.map(({ expression }) => expression),
    ),
    keys[0].secret,
  );
};
const nineKeys = withXpubs({ kind: 'shared', locktime, threshold: 5 }, 8);

const knownScript = (name, type) =>
  scriptVault(KNOWN_SCRIPTS[name](locktime, 65_535)[0], { type, held: 'A' });

const LATE = datedTerms(Date.UTC(2044, 8, 30, 23, 59, 59) / 1000, Date.UTC(2047, 8, 30, 23, 59, 59) / 1000);

const KINDS = [
  ['taproot', 1, simpleVault('taproot', 'btc', locktime, testKey()), 'Locked until 18 May 2033'],
  ['guardian', 1, withXpubs({ kind: 'guardian', locktime }, 1), 'Owner and Guardian together, at any time'],
  [
    'giver',
    1,
    testPlan({ kind: 'take-back', locktime, takeBackLocktime: locktime + 1e8 }, { held: [2] }),
    'Giver’s certificate',
  ],
  [
    'heir',
    1,
    testPlan({ kind: 'inheritance', delay: { unit: 'blocks', value: 65_535 } }, { held: [2] }),
    'Heir’s certificate',
  ],
  ['dated-heir', 1, testPlan(LATE['dated-inheritance'], { held: [2] }), 'you need their new paper'],
  ['late-owner', 1, testPlan(LATE.heir, { held: [1] }), 'when the Heir can spend too'],
  ['late-guarded', 1, testPlan(LATE.guardian, { held: [1] }), 'Sooner only with the Guardian'],
  ['late-keyless', 2, testPlan(LATE['take-back'], { held: [] }), 'As Giver'],
  ['ark', 1, testArk({ unit: 'seconds', value: 86_528 }), 'Control block'],
  ['ark-delegate', 2, testDelegatedArk({ unit: 'seconds', value: 86_528 }), 'Delegate key'],
  ['lightning', 1, testLightning(144), 'Do not pay to it'],
  ['script-swap', 1, knownScript('a reverse swap', 'p2sh-p2wsh'), 'with a hidden value'],
  ['script-fallback', 1, knownScript('two keys, or one after a delay', 'either'), 'signature of Key 1'],
  ['script-escrow', 2, knownScript('BIP 65: escrow', 'p2sh'), 'Key 1 and Key 3 together'],
  ['device', 1, deviceVault('btc-regtest', locktime, testXpub(1)), 'The key stays on its device'],
  ['made-xpub', 2, withMadeXpub({ kind: 'guardian', locktime }, 1), 'Owner’s certificate'],
  ['nine-xpubs', 2, withMadeXpub({ kind: 'shared', locktime, threshold: 5 }, 8), 'Any 5 of Key 1'],
  ['nine-keys', 2, nineKeys, 'Any 5 of Key 1'],
  [
    'ranged',
    2,
    vaultFromDescriptor(
      `wsh(or_d(pk(${testXprv(1)}/<0;1>/*),and_v(v:pkh(${testXprv(2)}/<0;1>/*),older(1000))))`,
    ),
    'Secret: sheet 2',
  ],
];

test.each(KINDS)(
  'a %s certificate takes %i sheets, tells the truth and scans',
  async (name, pages, vault, words) => {
    const html = renderCertificatePage({ vault }, { part: 'full', paper: 'Letter', timeZone });
    const pdf = await print(name, html, 'Letter', pages);
    expect(scanPdf(pdf).at(-1)).toBe(writeCertificate({ vault }));
    const printed = describePdf(pdf).text.replace(/\s/g, '');
    expect(printed).toContain(words.replace(/\s/g, ''));
    expect(printed.includes('Lockeduntil')).toBe(['taproot', 'device'].includes(name));
    if (vault.recipe.descriptor) expect(printed).toContain(vault.recipe.descriptor.slice(-9));
  },
);

test("a party's page past 2038 fits A4 too, and its text reads back whole", async () => {
  const vault = testPlan(LATE['take-back'], { held: [1] });
  const html = renderCertificatePage({ vault }, { part: 'full', paper: 'A4', timeZone });
  const found = readCertificate(describePdf(await print('late-recipient', html, 'A4')).copied);
  expect([found.vault.kind, found.warnings]).toEqual(['take-back', []]);
  expect(writeCertificate(found)).toBe(writeCertificate({ vault }));
});

test('a greeting gives way when the code is full', async () => {
  const html = renderCertificatePage(
    { vault: nineKeys, gift: fullGift('字') },
    { part: 'full', paper: 'A4', timeZone },
  );
  expect(scanPdf(await print('nine-keys-gift', html, 'A4', 2)).at(-1)).toBe(
    writeCertificate({ vault: nineKeys }),
  );
});

test('a preview has nothing to scan', async () => {
  const html = renderGiftPreview({ gift: GIFT, network: 'btc', locktime: LOCKTIME }, timeZone);
  expect(scanPdf(await print('preview', html, 'A4'))).toEqual([]);
});

test("a recipient's key backup scans", async () => {
  const html = renderKeyBackupPage({ network: 'btc-signet', key: testKey() }, 'Letter');
  expect(scanPdf(await print('key-backup', html, 'Letter'))).toEqual([testKey().revealWif('btc-signet')]);
});

describe('in Spanish, which is longer', () => {
  beforeEach(() => {
    setLocale(localeFor('es-AR', null, 'coin'), catalogueFor('es'));
    return () => setLocale(DEFAULT_LOCALE, catalogueFor('en'));
  });

  const september = Date.UTC(2037, 8, 30, 23, 59, 59) / 1000;
  const takeBack = { kind: 'take-back', locktime: september - 86_400, takeBackLocktime: september };
  const worstCases = [
    ...['saver', 'practice', 'bch-height', 'keyless', 'largest-type', 'longest', 'uncompressed'].map(
      (name) => [name, 1, CERTIFICATES[name]],
    ),
    ...KINDS.map(([name, pages, vault]) => [name, pages, { vault }]),
    ['september', 1, { vault: keyless(sampleVault('bch', september)), gift: GIFT }],
    [
      'four-keys',
      1,
      { vault: testPlan({ kind: 'shared', locktime: september, threshold: 2 }, { parties: 4, held: [1] }) },
    ],
    ['owner', 1, { vault: withXpubs({ kind: 'inheritance', delay: { unit: 'blocks', value: 65_535 } }, 1) }],
    [
      'taproot-gift',
      1,
      { vault: simpleVault('taproot', 'btc-regtest', september, testKey()), gift: fullGift('字') },
    ],
    ['take-back', 1, { vault: testPlan(takeBack, { held: [1] }), gift: GIFT }],
  ];

  test.each(worstCases)(
    '%s fits %i sheets, and its text leads to its address',
    async (name, pages, certificate) => {
      const html = renderCertificatePage(certificate, { part: 'full', paper: 'Letter', timeZone });
      const { copied } = describePdf(await print(`es-${name}`, html, 'Letter', pages));
      expect(copied).toContain('traducción automática');
      if (['ark', 'ark-delegate', 'lightning'].includes(name)) return;
      const { vault } = readCertificate(copied);
      expect(vault.network).toBe(certificate.vault.network);
      expect(vault.addresses[0].address).toBe(certificate.vault.addresses[0].address);
    },
  );

  test.each([
    [
      'public',
      () => renderCertificatePage({ vault: KINDS[1][2] }, { part: 'public', paper: 'Letter', timeZone }),
    ],
    ['key-backup', () => renderKeyBackupPage({ network: 'btc-signet', key: testKey() }, 'Letter')],
    ['words', () => renderWordsSheet({ wordCount: 24, hasPassphrase: true }, 'Letter')],
  ])('the %s page fits one sheet', async (name, render) => {
    expect(describePdf(await print(`es-${name}`, render(), 'Letter')).text).toContain(
      'traducción automática',
    );
  });
});
