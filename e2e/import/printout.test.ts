// The page as Chromium prints it, brought back in every way that people bring one.
import { chromium } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { findChromium } from '../../scripts/lib/chromium.js';
import frozen from '../../src/certificate/fixtures/version-1.json';
import { renderCertificatePage } from '../../src/certificate/page';
import { readCertificate } from '../../src/certificate/read';
import { GIFT, meaningOf, sampleVault } from '../../src/certificate/testing/samples';
import { openInput } from '../../src/wallet/open';
import { scanPicture } from '../../src/wallet/scan';
import { inThreadWorkers } from '../../src/wallet/testing/in-thread-workers';
import { convert } from './pictures';

const workers = inThreadWorkers();
let browser;
beforeAll(async () => void (browser = await chromium.launch({ executablePath: findChromium() })));
afterAll(() => browser?.close());

const run = (command, options, input) =>
  execFileSync(command, options.split(' '), { input, maxBuffer: 2 ** 30 });

async function print(certificate) {
  const page = await browser.newPage();
  await page.setContent(renderCertificatePage(certificate, { part: 'full', paper: 'A4', timeZone: 'UTC' }));
  const printed = { pdf: await page.pdf({ preferCSSPageSize: true }), copied: await page.innerText('body') };
  await page.close();
  return printed;
}

test.each(frozen.certificates)('the PDF and the copied text give the vault back: $name', async ({ text }) => {
  const certificate = readCertificate(text);
  const { pdf, copied } = await print(certificate);
  // A printed greeting is no longer in fields.
  const expected = { ...meaningOf(certificate), gift: undefined };
  for (const input of [pdf, copied, run('pdftotext', '- -', pdf), run('pdftotext', '-layout - -', pdf)]) {
    const found = await openInput(input, { workers });
    expect(meaningOf(found)).toEqual(expected);
    expect(found.warnings).toEqual(certificate.warnings);
  }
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
