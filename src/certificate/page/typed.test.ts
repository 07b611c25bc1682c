// When the code no longer scans, someone types the lines that the page names, with the gaps as printed.
import { afterEach, describe, expect, test } from 'vitest';
import { withoutKeys } from '../../bitcoin/vault/vault';
import { catalogueFor } from '../../common/catalogue';
import { DEFAULT_LOCALE, localeFor, setLocale } from '../../common/locale';
import frozen from '../fixtures/version-1-kinds.json';
import plans from '../fixtures/version-1-plans.json';
import { readCertificate } from '../read';
import { writeCertificate } from '../write';
import { factsOf } from './facts';
import { secretPart } from './secret-part';
import { linesOf } from './testing/reading';

afterEach(() => setLocale(DEFAULT_LOCALE, catalogueFor('en')));

function typeFromPage(vault) {
  const lines = linesOf(secretPart(factsOf({ vault }), '').source.replaceAll('</span>', ' '));
  const rows = (label) => new Set(lines.flatMap((line) => line.split(label).slice(1)));
  const quotedLabel = /“([^”]+:)”/.exec(lines.join())?.[1] ?? '';
  return [
    quotedLabel,
    ...rows(/^(?:Server key|Clave del servidor):/),
    ...(vault.key || vault.otherKeys.length > 0 ? rows(/^(?:Secret key|Clave secreta):/) : []),
    ...[...rows(/^(?:Script|Descriptor) \(\w+\):/)].map((row) => row.replace(/\d+ OP_.*/, '')),
    ...rows(/^(?:Address|Dirección):/),
  ].join('\n');
}

describe.each(['en', 'es'])('in %s', (language) => {
  test.each([...frozen.certificates, ...plans.certificates])(
    'the lines of a $kind page open it, with or without its key',
    ({ text }) => {
      setLocale(localeFor(language, null, 'coin'), catalogueFor(language));
      const { vault: full } = readCertificate(text);
      for (const vault of [full, withoutKeys(full)])
        expect(writeCertificate(readCertificate(typeFromPage(vault)))).toBe(writeCertificate({ vault }));
    },
  );
});
