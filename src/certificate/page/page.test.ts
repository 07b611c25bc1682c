import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BTC_DESTINATION, testKey } from '../../bitcoin/testing/spends';
import { assembleVault } from '../../bitcoin/vault/vault';
import { cleanGift } from '../../common/gift';
import { NETWORK_IDS, NETWORKS } from '../../common/networks';
import { readCertificate, readKeyFor } from '../read';
import { writeCertificate } from '../write';
import { renderCertificatePage, renderGiftPreview } from '.';
import { renderKeyBackupPage, writeKeyBackup } from './key-backup';
import { GIFT, PROTECTED_KEY, sampleVault } from './testing/samples';

const render = (certificate, part = 'full', timeZone = 'UTC') =>
  renderCertificatePage(certificate, { part, paper: 'A4', timeZone });

// A message has a span for each of its lines.
const tagsOf = (html) => html.match(/<(?!\/?span)\/?[\w!]+/g);

const wordsOf = (html) =>
  html
    .replace(/<head>.*<\/head>/s, '')
    .replace(/<[^>]*>/g, '')
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>')
    .replace(/\s+/g, ' ');

const pieces = [
  '<script>',
  '</style>',
  '"><img src=x>',
  '<!--',
  '&amp;',
  "'",
  '$&',
  '${x}',
  '\u202e',
  '👩‍👧',
  'é',
  '字',
  'a\nb',
];
const awkward = fc
  .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 3 })
  .map((list) => list.join(''));

test("a giver's text adds no markup, and comes back from the saved page as it was", () => {
  const vault = sampleVault();
  const plainTags = tagsOf(render({ vault, gift: GIFT }));
  const texts = fc.record({ recipient: awkward, giver: awkward, occasion: awkward, message: awkward });
  fc.assert(
    fc.property(texts, (written) => {
      const gift = cleanGift({ ...GIFT, ...written });
      const html = render({ vault, gift });
      expect(tagsOf(html)).toEqual(plainTags);
      expect(readCertificate(html).gift).toEqual(gift);
    }),
    { numRuns: 15 },
  );
});

test('the page runs nothing and loads nothing', () => {
  const html = render({ vault: sampleVault(), gift: GIFT });
  expect(html).not.toMatch(/<script|<link|<img|href=|url\((?!data:)|\son\w+=/i);
});

test.each([undefined, PROTECTED_KEY])('a public card holds no key (protected: %s)', (protectedKey) => {
  const vault = sampleVault();
  const html = render({ vault, gift: GIFT, protectedKey }, 'public');
  expect(html + wordsOf(html)).not.toMatch(new RegExp(`${vault.key.revealWif('btc')}|${PROTECTED_KEY}`));
  const found = readCertificate(html);
  expect([found.vault.key, found.protectedKey]).toEqual([undefined, undefined]);
  expect(found.vault.addresses[0].address).toBe(vault.addresses[0].address);
});

test('a protected key that has been opened still prints protected', () => {
  const vault = sampleVault();
  const html = render({ vault, protectedKey: PROTECTED_KEY });
  expect(wordsOf(html)).toContain(PROTECTED_KEY);
  expect(wordsOf(html)).toContain('BIP 38');
  expect(html + wordsOf(html)).not.toContain(vault.key.revealWif('btc'));
});

test.each(NETWORK_IDS)('both parts of a %s certificate say whether it is real', (network) => {
  const labels = wordsOf(render({ vault: sampleVault(network) })).match(/NOT REAL MONEY/g) ?? [];
  expect(labels).toHaveLength(NETWORKS[network].isTest ? 2 : 0);
});

test('the instructions follow the chain and the address type', () => {
  const { script, key } = sampleVault();
  const segwit = assembleVault({ network: 'btc', script: script.bytes, addressType: 'p2wsh', key });
  const either = assembleVault({ network: 'btc', script: script.bytes, key });
  expect(wordsOf(render({ vault: sampleVault() }))).toMatch(/Script \(P2SH\).*legacy digest.*scriptSig/);
  expect(wordsOf(render({ vault: sampleVault('bch') }))).toMatch(/Send only Bitcoin Cash.*FORKID \(0x41/);
  expect(wordsOf(render({ vault: segwit }))).toMatch(/Script \(P2WSH\).*BIP 143.*witness/);
  expect(wordsOf(render({ vault: either }))).toContain('P2WSH address too');
});

test('a date is also given in local time, and a height gets an estimate', () => {
  expect(wordsOf(render({ vault: sampleVault() }))).not.toContain('That is');
  expect(wordsOf(render({ vault: sampleVault() }, 'full', 'America/New_York'))).toContain(
    '29 February 2044, 19:00',
  );
  expect(wordsOf(render({ vault: sampleVault('btc', 1_050_000) }))).toMatch(/block 1,050,000.*April 2028/);
});

test.each(['btc', 'bch'])('the three lines that a %s page says to type are enough', (network) => {
  const vault = sampleVault(network);
  const lines = render({ vault })
    .match(/<code class="grouped">.*?<\/code>/g)
    .slice(1)
    .map((line) => line.replace(/<[^>]*>/g, ' '));
  expect(writeCertificate(readCertificate(lines.join('\n')))).toBe(writeCertificate({ vault }));
});

test('a preview holds no vault', () => {
  const html = renderGiftPreview({ gift: GIFT, network: 'btc' }, 'UTC');
  expect(wordsOf(html)).toMatch(/Amélie Rose.*SAMPLE.*the day you choose/);
  expect(() => readCertificate(html)).toThrow();
});

test('either form of a key backup completes a key-less certificate', () => {
  const own = { network: 'btc', key: testKey() };
  const vault = { ...sampleVault(), key: undefined };
  for (const backup of [writeKeyBackup(own), renderKeyBackupPage(own, 'A4')]) {
    expect(readKeyFor(vault, backup).key.publicKey).toEqual(own.key.publicKey);
  }
  const together = `${writeKeyBackup(own)}\n${writeCertificate({ vault, gift: GIFT })}`;
  expect(readCertificate(together).vault.key.publicKey).toEqual(own.key.publicKey);
});

test.each(['full', 'public'])('a saved %s page that shows another address warns', (part) => {
  const vault = sampleVault();
  const html = render({ vault }, part);
  const altered = html.replace(/(?<=<code class="grouped">).*?(?=<\/code>)/, BTC_DESTINATION);
  expect(readCertificate(html).warnings).toEqual([]);
  expect(readCertificate(altered).warnings).toMatchObject([{ code: 'OTHER_ADDRESS' }]);
});

test('the key is nowhere above the cut, seen or unseen', () => {
  const vault = sampleVault();
  const [above, below] = render({ vault }).split('<body>')[1].split('class="cut"');
  expect(wordsOf(above)).not.toContain(vault.key.revealWif('btc'));
  expect(below).toContain('NESTEGG:BEGIN');
});

test('a copied page takes a key that follows it, and refuses another certificate', () => {
  const copied = wordsOf(render({ vault: sampleVault() }, 'public')).replaceAll('&quot;', '"');
  const backup = writeKeyBackup({ network: 'btc', key: testKey() });
  expect(readCertificate(`${copied}\n${backup}`).vault.key.publicKey).toEqual(testKey().publicKey);
  const other = writeCertificate({ vault: sampleVault('btc', 900_000) });
  expect(() => readCertificate(`${copied}\n${other}`)).toThrow(/more than one vault/);
});
