import { expect, test } from 'vitest';
import { datedTerms, publicHex, testPlan, testXpub, vaultFromDescriptor } from '../../bitcoin/testing/vaults';
import { renderCertificatePage } from '.';
import { roleLines } from './roles';

const TERMS = {
  ...datedTerms(900, 950),
  inheritance: { kind: 'inheritance', delay: { unit: 'blocks', value: 1008 } },
};
const linesOf = (vault) => roleLines(vault)?.map(({ label, text }) => `${label}: ${text}`);

test.each([
  ['guardian', 1, 'Owner', 'After block 950. Sooner only with the Guardian.', 'Nobody, once'],
  ['guardian', 2, 'Guardian', 'At any time, but never alone.', 'The Owner'],
  ['take-back', 1, 'Recipient', 'After block 900.', 'Nobody. Act before block 950, when the Giver'],
  ['take-back', 2, 'Giver', 'After block 950.', 'Nobody. You get only what the Recipient'],
  ['heir', 1, 'Owner', 'After block 900.', 'Nobody. Act before block 950, when the Heir'],
  ['heir', 2, 'Heir', 'After block 950.', 'Nobody. You get only what the Owner'],
  ['inheritance', 1, 'Owner', 'At any time.', 'Nobody. Renew within 1,008 blocks'],
  ['inheritance', 2, 'Heir', 'Once a coin has sat unmoved for 1,008 blocks (about 7 days).', 'Nobody.'],
  ['dated-inheritance', 1, 'Owner', 'At any time.', 'Nobody. Renew before block 950'],
  ['dated-inheritance', 2, 'Heir', 'After block 950.', 'Nobody. If the Owner renews'],
  ['shared', 2, 'Key 2', 'After block 950.', 'Any 1 of the other key holders.'],
])('%s tells party %i, the %s, their part', (kind, party, name, when, needs) => {
  expect(linesOf(testPlan(TERMS[kind], { held: [party] }))).toEqual([
    `You hold: The key of one party to this plan: ${name}.`,
    `You can act: ${when}`,
    expect.stringContaining(`You need: ${needs}`),
  ]);
});

test("a page with no key tells each party's part", () => {
  expect(linesOf(testPlan(TERMS.heir, { held: [] }))).toEqual([
    expect.stringContaining('not its key'),
    expect.stringContaining('As Owner: After block 900.'),
    expect.stringContaining('As Heir: After block 950.'),
  ]);
});

test('nothing is told where it could be untrue', () => {
  const [a, b] = [1, 2].map(publicHex);
  const reversed = vaultFromDescriptor(
    `wsh(or_i(and_v(v:pk(${a}),after(950)),and_v(v:pk(${b}),after(900))))`,
  );
  expect([reversed, testPlan(TERMS.heir)].map(roleLines)).toEqual([undefined, undefined]);
});

test('a public card does not say whose it is, and an heir by date hears of no waiting period', () => {
  const vault = testPlan(TERMS['dated-inheritance'], { held: [2] });
  const page = (part) => renderCertificatePage({ vault }, { part, paper: 'A4', timeZone: 'UTC' });
  expect(['full', 'public'].map((part) => page(part).includes('You hold'))).toEqual([true, false]);
  expect(page('full')).not.toContain('unmoved');
});

test('a renewed page with no key does not send its holder to a device that they may not have', () => {
  const [owner, heir] = [1, 2].map((n) => `${testXpub(n)}/0/0`);
  const vault = vaultFromDescriptor(`wsh(or_d(pk(${owner}),and_v(v:pk(${heir}),after(950))))`);
  const page = renderCertificatePage({ vault }, { part: 'full', paper: 'A4', timeZone: 'UTC' });
  expect(page).toContain('If that is on an earlier certificate, <b>keep that one too</b>');
  expect(page).not.toContain('stays on its device');
});
