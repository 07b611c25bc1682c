import { afterEach, expect, test } from 'vitest';
import { parseDelay } from '../../bitcoin/locks/delays';
import { buildLockScript } from '../../bitcoin/locks/lock-script';
import { testKey } from '../../bitcoin/testing/spends';
import { publicHex, testPlan } from '../../bitcoin/testing/vaults';
import { assembleVault } from '../../bitcoin/vault/vault';
import { catalogueFor } from '../../common/catalogue';
import { DEFAULT_LOCALE, localeFor, setLocale } from '../../common/locale';
import { readCertificate } from '.';
import { renderCertificatePage } from '../page';
import { LOCKTIME, sampleVault } from '../page/testing/samples';

const speakEnglish = () => setLocale(DEFAULT_LOCALE, catalogueFor('en'));
afterEach(speakEnglish);

function spanishPage(vault) {
  setLocale(localeFor('es-MX', null, 'coin'), catalogueFor('es'));
  return renderCertificatePage({ vault }, { part: 'full', paper: 'A4', timeZone: 'America/Mexico_City' });
}

const textOf = (html) =>
  html
    .replace(/<head>.*<\/head>|<\/?span>/gs, '')
    .replace(/<[^>]*>/g, ' ')
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>');

const script = buildLockScript(LOCKTIME, testKey().publicKey, 'key').bytes;

test.each([
  ['mainnet', sampleVault()],
  ['a height', sampleVault('bch', 1_500_000)],
  ['a test network', sampleVault('btc-signet')],
  ['practice', sampleVault('practice')],
  ['either address type', assembleVault({ network: 'btc', script, key: testKey() })],
])('a Spanish page for %s is read in either language, saved or copied', (_, vault) => {
  const html = spanishPage(vault);
  expect(html).toContain('<html lang="es">');
  expect(html).toContain('traducción automática');
  for (const switchLanguage of [() => undefined, speakEnglish]) {
    switchLanguage();
    for (const input of [html, textOf(html)]) {
      const found = readCertificate(input);
      expect(found.vault.network).toBe(vault.network);
      expect(found.vault.addresses).toEqual(vault.addresses);
      expect(found.vault.key.publicKey).toEqual(vault.key.publicKey);
      expect(found.warnings.filter(({ code }) => code !== 'ADDRESS_TYPE_UNKNOWN')).toEqual([]);
    }
  }
});

test('an heir is told to wait in Spanish too', () => {
  const vault = testPlan({ kind: 'inheritance', delay: { unit: 'blocks', value: 144 } }, { held: [2] });
  expect(spanishPage(vault)).toContain('Si el titular ha renovado el plan');
});

test('the labels that Spanish errors ask for are understood', () => {
  const key = testKey().revealWif('btc');
  const addressOf = (text) => readCertificate(`${key}\n${text}`).vault.addresses[0].address;
  expect(addressOf(`Clave de revocación: ${publicHex(2)}\nEspera en bloques: 144`)).toBe(
    addressOf(`Revocation key: ${publicHex(2)}\nDelay: 144`),
  );
  expect(addressOf(`Clave pública del servidor: ${publicHex(2)}\nEspera de salida: 2 días`)).toBe(
    addressOf(`Server key: ${publicHex(2)}\nExit delay: 2 days`),
  );
});

test.each([
  ['180 días', '180 days'],
  ['1 año', '1 year'],
  ['1 mes', '1 month'],
  ['6 meses', '6 months'],
  ['26000 bloques', '26000 blocks'],
])('a waiting period of %s is %s', (spanish, english) => {
  expect(parseDelay(spanish)).toEqual(parseDelay(english));
});
