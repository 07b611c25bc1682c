// The page as Chromium prints it, brought back in every way that people bring one.
import { chromium } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { findChromium } from '../../scripts/lib/chromium.js';
import { BTC_DESTINATION } from '../../src/bitcoin/testing/spends';
import { withoutKeys } from '../../src/bitcoin/vault/vault';
import frozen from '../../src/certificate/fixtures/version-1.json';
import { renderCertificatePage } from '../../src/certificate/page';
import { qrCode } from '../../src/certificate/page/qr';
import { readCertificate } from '../../src/certificate/read';
import { vaultOfEachKind } from '../../src/certificate/testing/kinds';
import { GIFT, meaningOf, sampleVault } from '../../src/certificate/testing/samples';
import { writeCertificate } from '../../src/certificate/write';
import { catalogueFor } from '../../src/common/catalogue';
import { DEFAULT_LOCALE, localeFor, setLocale } from '../../src/common/locale';
import { openInput } from '../../src/wallet/open';
import { scanPicture } from '../../src/wallet/pictures/scan';
import { inThreadWorkers } from '../../src/wallet/testing/in-thread-workers';
import { convert } from './pictures';

const workers = inThreadWorkers();
let browser;
beforeAll(
  async () =>
    void (browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu'] })),
);
afterAll(() => browser?.close());

const run = (command, options, input) =>
  execFileSync(command, options.split(' '), { input, maxBuffer: 2 ** 30 });

async function print(certificate, part = 'full', alter = (html) => html) {
  const page = await browser.newPage();
  await page.setContent(alter(renderCertificatePage(certificate, { part, paper: 'A4', timeZone: 'UTC' })));
  const printed = { pdf: await page.pdf({ preferCSSPageSize: true }), copied: await page.innerText('body') };
  await page.close();
  return printed;
}

async function expectToOpen(certificate, part, expected = certificate) {
  const { pdf, copied } = await print(certificate, part);
  const text = writeCertificate(expected);
  for (const input of [pdf, copied, run('pdftotext', '- -', pdf), run('pdftotext', '-layout - -', pdf)]) {
    const found = await openInput(input, { workers });
    expect(writeCertificate(found)).toBe(text);
    expect(found.warnings).toEqual(readCertificate(text).warnings);
  }
}

test.each(frozen.certificates)('the PDF and the copied text give the certificate back: $name', ({ text }) =>
  expectToOpen(readCertificate(text)),
);

const awkward = {
  ...GIFT,
  message: 'Try tr(something) or wsh(pk(this)), or 3J98t1WpEZ73CNmQviecrnyiWrnqRhWNLy',
};

describe.each(['en', 'es'])('in %s, whatever the greeting says', (language) => {
  beforeEach(() => {
    setLocale(localeFor(language, null, 'coin'), catalogueFor(language));
    return () => setLocale(DEFAULT_LOCALE, catalogueFor('en'));
  });

  test.each(Object.entries(vaultOfEachKind()))('a %s PDF opens', (_, vault) =>
    expectToOpen({ vault, gift: awkward }),
  );

  test('a public card opens without its key', () => {
    const vault = sampleVault({ network: 'bch' });
    return expectToOpen({ vault, gift: awkward }, 'public', { vault: withoutKeys(vault), gift: awkward });
  });
});

test('the print alone gives the vault back', async () => {
  const certificate = { vault: sampleVault() };
  const { pdf } = await print(certificate, 'full', (html) =>
    html.replace(/<small class="text-layer".*?<\/small>/, ''),
  );
  expect(meaningOf(await openInput(pdf, { workers }))).toEqual(meaningOf(certificate));
});

test('a card with a true lock code and another deposit code and address does not pass', async () => {
  const { pdf } = await print({ vault: sampleVault() }, 'public', (html) =>
    html
      .replace(
        /(?<=<div class="deposit">\s*)<svg.*?<\/svg>/s,
        qrCode(`bitcoin:${BTC_DESTINATION}`, 28, '').source,
      )
      .replace(/(?<=<code class="grouped">).*?(?=<\/code>)/, BTC_DESTINATION),
  );
  expect((await openInput(pdf, { workers })).warnings).toMatchObject([{ code: 'OTHER_ADDRESS' }]);
  await expect(openInput(run('pdftoppm', '-png -gray -r 150', pdf), { workers })).rejects.toThrow(/disagree/);
});

describe('a photo of the whole page', () => {
  const certificate = { vault: sampleVault(), gift: GIFT };
  let sheet;
  beforeAll(async () => void (sheet = run('pdftoppm', '-png -gray -r 200', (await print(certificate)).pdf)));

  test.each([
    ['as scanned', ''],
    ['upside down', '-rotate 180'],
    ['rotated', '-background gray40 -rotate 37'],
    ['mirrored', '-flop'],
    [
      'skewed',
      '-virtual-pixel gray -distort Perspective 0,0,220,120,1654,0,1480,40,0,2339,20,2250,1654,2339,1640,2330',
    ],
    ['blurred', '-blur 0x1.8'],
    ['dim and grainy', '+level 25%,65% -seed 1 -attenuate 0.5 +noise Gaussian'],
    [
      'at 12 megapixels',
      '-background gray30 -rotate 4 -resize 3000x4000! -blur 0x1.5 -type TrueColor -quality 90',
    ],
  ])('%s', async (_, options) => {
    const photo = convert(sheet, options, 'jpeg');
    expect(meaningOf(await openInput(photo, { workers }))).toEqual(meaningOf(certificate));
  });

  test('gives the deposit code where an address is wanted', async () => {
    const { text } = await scanPicture(sheet, 'address', workers);
    expect(text).toBe(`bitcoin:${certificate.vault.addresses[0].address}?amount=0.0005`);
  });
});
