import { expect, test } from 'vitest';
import { testKey } from '../../bitcoin/testing/spends';
import { renderKeyBackupPage, writeKeyBackup } from './key-backup';
import { qrCode } from './qr';
import { embeddedIn, linesOf } from './testing/reading';

const WIF = 'KwFfNUhSDaASSAwtG7ssQM1uVX8RgX5GHWnnLfhfiQDigjioWXHH';
const PUBLIC_KEY = '031b84c5567b126440995d3ed5aaba0565d71e1834604819ff9c17f5e9d5dd078f';

const DANGER = 'Keep this private, and never send it to the giver. If it is lost, so is the gift.';
const STEPS = [
  'Send the giver only the public key. They lock the gift to it, and give you a certificate.',
  'Before they pay, open that certificate in Nestegg and add this key. Tell them the address that you see.',
  'Keep this backup and the certificate. Once the gift unlocks, open both in Nestegg and choose Redeem.',
];

test('the text has both keys, and says which to send', () => {
  expect(writeKeyBackup({ network: 'btc', key: testKey() })).toBe(`Nestegg key backup (Bitcoin)

${DANGER}

Secret key: ${WIF}

Public key: ${PUBLIC_KEY}

- ${STEPS[0]}
- ${STEPS[1]}
- ${STEPS[2]}
`);
});

test('the page says the same, and its code and its file hold the secret key', () => {
  const html = renderKeyBackupPage({ network: 'bch', key: testKey() }, 'A4');
  expect(linesOf(html)).toEqual([
    'The key to your gift',
    DANGER,
    ...STEPS,
    'Secret key (WIF, Bitcoin Cash)',
    WIF,
    'Capitals matter in the key.',
    'Public key: type it out for the giver, and send no photo of this page',
    PUBLIC_KEY,
  ]);
  expect(html).toContain('<title>Nestegg key backup</title>');
  expect(html).toContain(qrCode(WIF, 50, 'Secret key code').source);
  expect(embeddedIn(html)).toBe(WIF);
});

test('both say first when the coins are not real', () => {
  const own = { network: 'btc-signet', key: testKey() };
  expect(writeKeyBackup(own)).toMatch(/^Nestegg key backup \(Bitcoin signet, NOT REAL MONEY\)\n/);
  expect(linesOf(renderKeyBackupPage(own, 'A4'))[0]).toBe('TEST ONLY (Bitcoin signet): NOT REAL MONEY');
});
