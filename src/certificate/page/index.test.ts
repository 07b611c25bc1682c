import { describe, expect, test } from 'vitest';
import { publicHex, testPlan, vaultFromDescriptor } from '../../bitcoin/testing/vaults';
import { withoutKeys } from '../../bitcoin/vault/vault';
import { writeCertificate } from '../write';
import { renderCertificatePage, renderGiftPreview } from '.';
import { DESIGNS } from './designs';
import { greetingStyles } from './public-part';
import { MAX_CODE_LENGTH, qrCode } from './qr';
import { embeddedIn, lineOf, linesOf, stylesOf, textLayerOf } from './testing/reading';
import { fullGift, GIFT, LOCKTIME, sampleVault } from './testing/samples';

const render = (certificate, part) =>
  renderCertificatePage(certificate, { part, paper: 'Letter', timeZone: 'UTC' });
const certificateCode = (certificate) => qrCode(writeCertificate(certificate), 60, 'Certificate code').source;

test('a full page holds the whole certificate in its file, its text layer and its code', () => {
  const certificate = { vault: sampleVault(), gift: { ...GIFT, message: '' } };
  const [html, text] = [render(certificate, 'full'), writeCertificate(certificate)];
  expect(html).toContain('<title>Nestegg certificate</title>');
  expect([embeddedIn(html), textLayerOf(html)]).toEqual([text, `NESTEGG:BEGIN${text}NESTEGG:END`]);
  expect(html).toContain(certificateCode(certificate));
  expect(lineOf(html, 'Locked until')).toBeDefined();
  for (const rule of ['size:Letter', `--ink:${DESIGNS.garden.ink}`, greetingStyles(certificate.gift)])
    expect(stylesOf(html)).toContain(rule);
});

test('a public card holds no key, and its code has no greeting either', () => {
  const html = render({ vault: sampleVault(), gift: GIFT }, 'public');
  const vault = withoutKeys(sampleVault());
  expect(html).toContain('<title>Nestegg public card</title>');
  expect(embeddedIn(html)).toBe(writeCertificate({ vault, gift: GIFT }));
  expect(html).toContain(qrCode(writeCertificate({ vault }), 60, 'Code to check the lock').source);
});

test('a saver’s page has the saver’s ink', () => {
  expect(stylesOf(render({ vault: sampleVault() }, 'public'))).toContain(`--ink:${DESIGNS.saver.ink}`);
});

describe('when the code is full', () => {
  const gift = fullGift('字');

  test('the greeting gives way, and stays in the file', () => {
    const vault = testPlan({ kind: 'shared', locktime: 2e9, threshold: 2 }, { parties: 6, held: [1] });
    expect(writeCertificate({ vault, gift }).length).toBeGreaterThan(MAX_CODE_LENGTH);
    const html = render({ vault, gift }, 'full');
    expect(html).toContain(certificateCode({ vault }));
    expect(embeddedIn(html)).toBe(writeCertificate({ vault, gift }));
  });

  test('a descriptor that is too long by itself gets no code', () => {
    const vault = vaultFromDescriptor(
      `wsh(and_v(v:pk([00000000${'/1000000000h'.repeat(140)}]${publicHex(1)}),older(5)))`,
    );
    expect(lineOf(render({ vault }, 'full'), 'This is too long for one code.')).toBeDefined();
  });
});

describe('a preview', () => {
  const preview = (gift = GIFT) => renderGiftPreview({ gift, network: 'btc', locktime: LOCKTIME }, 'UTC');

  test('is the card alone, with dots for an address', () => {
    const html = preview();
    expect(html).toContain('<title>Preview</title>');
    expect(embeddedIn(html)).toBeUndefined();
    expect(linesOf(html).slice(-5)).toEqual([
      'SAMPLE',
      'Locked until 1 March 2044, 00:00 UTC',
      'Deposit address',
      '•'.repeat(32),
      expect.stringMatching(/Suggested: 0\.005 BTC\.$/),
    ]);
    for (const rule of ['size:A4', greetingStyles(GIFT), 'html{overflow:hidden}'])
      expect(stylesOf(html)).toContain(rule);
  });

  test.each(['occasion', 'recipient', 'message', 'giver'])('has the font for a Polish %s', (field) => {
    expect(preview({ ...GIFT, [field]: 'Ł' })).toContain("@font-face{font-family:'Paper Extended'");
  });
});
