import { expect, test } from 'vitest';
import { waysOf } from '../../bitcoin/vault/ways';
import frozen from '../fixtures/version-1-plans.json';
import { MANGLINGS } from '../testing/manglings';
import { writeCertificate } from '../write';
import { readCertificate } from '.';

const partyOf = (vault) =>
  waysOf(vault)
    .flatMap(({ parties }) => parties)
    .find(({ held }) => held).name;

test.each([...frozen.certificates, frozen.unnamed])(
  'a $kind text of $party stays as it is (%#)',
  ({ kind, party, text }) => {
    const found = readCertificate(text);
    expect(found).toMatchObject({ vault: { kind }, warnings: [] });
    expect(partyOf(found.vault)).toBe(party);
    for (const [name, mangle] of Object.entries(MANGLINGS))
      expect(writeCertificate(readCertificate(mangle(text))), name).toBe(text);
  },
);
