import { hex } from '@scure/base';
import { describe, expect, test } from 'vitest';
import { assemble, keyNamed } from '../../bitcoin/script/testing/assemble';
import { KNOWN_SCRIPTS } from '../../bitcoin/script/testing/known-scripts';
import { scriptVault } from '../../bitcoin/script/testing/spending';
import { instructionsOf, toNumber } from '../../bitcoin/script/instructions';
import { opcodeName } from '../../bitcoin/script/opcode-names';
import { inWords } from '../../bitcoin/vault/kinds/testing/ways';
import frozen from '../fixtures/version-1-scripts.json';
import { renderCertificatePage } from '../page';
import { stacksInWords } from '../script-stacks';
import { NOTATIONS } from '../testing/notations';
import { addressOf, hexOf, inFours, refusalOf } from '../testing/samples';
import { writeCertificate } from '../write';
import { readCertificate } from '.';

const wif = (letter) => keyNamed(letter).revealWif('btc');
const vaultOf = (text, type = 'p2wsh', held = 'A') => scriptVault(text, { network: 'btc', type, held });
const TEXTS = Object.entries(KNOWN_SCRIPTS)
  .map(([name, make]) => [name, make(1_924_992_000, 4320)[0]])
  .filter(([name]) => !name.includes('sacrifice') && !name.includes('frozen'));
const SWAP = KNOWN_SCRIPTS['a reverse swap'](1_924_992_000)[0];
const swap = hex.encode(assemble(SWAP));

/** Numbers of up to four bytes in decimal. */
const asCore = ({ script }) =>
  instructionsOf(script.bytes)
    .map(({ opcode, data }) =>
      data ? (data.length > 4 ? hex.encode(data) : toNumber(data)) : opcodeName(opcode, 'BTC'),
    )
    .join(' ');

const WRITERS = {
  ...NOTATIONS,
  'Bitcoin Core': asCore,
  'by hand': (v) =>
    asCore(v)
      .replace(/OP_/g, '')
      .replace(/\b[0-9a-f]+\b/g, '<$&>')
      .toLowerCase(),
  'one opcode a line': (v) => asCore(v).replace(/OP_/g, '').replaceAll(' ', '\n'),
  'hex in a quoted mail': (v) => hexOf(v).replace(/.{30}/g, '$&\r\n> '),
  'opcodes with keys and names cut by line breaks': (v) =>
    asCore(v).replace(/[0-9a-f]{30}|OP_CHECK(?=SIG)|OP_END/g, '$&\n'),
};

/** Each notation takes a quarter of the scripts, and the last one, which has the most pushes. */
const SHARES = Object.entries(WRITERS).map(([name, write], turn) => [
  name,
  write,
  TEXTS.filter((_, at) => at % 4 === turn % 4 || at === TEXTS.length - 1),
]);

test.each(SHARES)('scripts of many shapes open as %s', (_, write, texts) => {
  for (const [name, text] of texts) {
    const vault = vaultOf(text);
    const found = readCertificate(`Code\n${write(vault)}\nAddress: ${addressOf(vault)}\nKey: ${wif('A')}`);
    expect([hexOf(found.vault), addressOf(found.vault), found.vault.key?.revealWif('btc')], name).toEqual([
      hexOf(vault),
      addressOf(vault),
      wif('A'),
    ]);
    expect(hexOf(readCertificate(write(vault)).vault), name).toBe(hexOf(vault));
  }
});

describe.each([
  ['btc', 'p2sh'],
  ['btc', 'p2wsh'],
  ['btc', 'p2sh-p2wsh'],
  ['btc', 'either'],
  ['bch', 'p2sh'],
])('on %s in %s', (network, type) => {
  const vault = scriptVault(SWAP, { network, type, held: 'A' });
  const meaningOf = ({ vault }) => [vault.kind, vault.addresses, vault.key.revealWif(network)];

  test('the certificate and its page read back', () => {
    const text = writeCertificate({ vault });
    expect(JSON.parse(text)).toMatchObject({ kind: 'script', addressType: type, script: swap });
    const page = renderCertificatePage({ vault }, { part: 'full', paper: 'A4', timeZone: 'UTC' });
    for (const kept of [text, page]) expect(meaningOf(readCertificate(kept))).toEqual(meaningOf({ vault }));
    expect(page).toMatch(/with a hidden value.*Do not pay to it.*can sign as Key 2.*signature of Key 2/s);
  });
});

test.each(frozen.certificates)('the frozen certificate %# keeps its text and its ways', ({ text, ways }) => {
  const found = readCertificate(text);
  expect([writeCertificate(found), inWords(found.vault), found.vault.key.revealWif('btc')]).toEqual([
    text,
    ways,
    wif('A'),
  ]);
});

test('the page lists the stacks of the held key first, and only a few', () => {
  const branches = 'IF A ELSE 1 CSV DROP IF B ELSE 2 CSV DROP IF C ELSE 3 CSV DROP IF D ELSE 900 CLTV DROP';
  const stacks = stacksInWords(
    vaultOf(`${branches} DUP HASH160 hash160(E) EQUALVERIFY ENDIF ENDIF ENDIF ENDIF CHECKSIG`, 'p2wsh', 'E'),
  );
  expect([stacks.length, ...stacks.slice(0, 2)]).toEqual([
    4,
    'nLockTime 900, nSequence 3, <signature of Key 5> <public key of Key 5> <empty> <empty> <empty> <empty> <script>',
    'nLockTime 0, nSequence 0xfffffffd, <signature of Key 1> <01> <script>',
  ]);
});

const branching = hex.encode(assemble('IF A ELSE 900 CLTV DROP B ENDIF CHECKSIG'));
const aroundPlain = assemble('IF B CHECKSIG ELSE 900 CLTV DROP A CHECKSIG ENDIF');
const aroundChannel = assemble('900 CLTV DROP IF B ELSE 144 CSV DROP A ENDIF CHECKSIG');

test.each([
  [`${branching}\n${branching}`, branching],
  [`2031\n${swap}\n12`, swap],
  [`I paid a ${swap} fee`, swap],
  [hex.encode(aroundPlain).replace(/../g, '$& '), hex.encode(aroundPlain)],
  [hex.encode(aroundChannel), hex.encode(aroundChannel)],
  [`Step 2 ${asCore(vaultOf(SWAP))} 3 more steps: ${addressOf(vaultOf(SWAP))}`, swap],
  [`If not, add ${asCore(vaultOf(SWAP))} or else drop it`, swap],
])('a script is told from what stands around it: %#', (text, script) => {
  expect(hexOf(readCertificate(text).vault)).toBe(script);
});

test('a padded push keeps its bytes, and so its address', () => {
  const vault = vaultOf('IF raw:0107 DROP raw:4c02aabb DROP B ELSE A ENDIF CHECKSIG');
  const [a, b] = [...'AB'].map((letter) => hex.encode(keyNamed(letter).publicKey));
  const text = `OP_IF OP_PUSHBYTES_1 07 OP_DROP OP_PUSHDATA1 aabb OP_DROP ${b} OP_ELSE ${a} OP_ENDIF OP_CHECKSIG`;
  expect(hexOf(readCertificate(text).vault)).toBe(hexOf(vault));
});

test('the script of a channel is a two-key wallet where its address or its key shows that', () => {
  const text = 'IF B ELSE 144 CSV DROP A ENDIF CHECKSIG';
  const script = hex.encode(assemble(text));
  const kindOf = (input) => readCertificate(input).vault.kind;
  expect(kindOf(`${script} ${wif('A')} ${addressOf(vaultOf(text))}`)).toBe('lightning');
  expect(kindOf(`${script} ${wif('B')}`)).toBe('script');
  expect(kindOf(hex.encode(assemble(text.replace('144', '4194400'))))).toBe('script');
  for (const type of ['p2sh', 'p2sh-p2wsh']) {
    const address = addressOf(vaultOf(text, type));
    expect(addressOf(readCertificate(`${script} ${wif('A')} ${address}`).vault)).toBe(address);
  }
});

test.each([
  [`7e${swap}`, /^UNSUPPORTED.*OP_CAT/],
  [`OP_CHECKTEMPLATEVERIFY ${asCore(vaultOf(SWAP))}`, /^UNSUPPORTED.*OP_CHECKTEMPLATEVERIFY/],
  [asCore(vaultOf(SWAP)).replace('OP_CHECKSIG', 'OP_CHECKDATASIG'), /^UNSUPPORTED.*OP_CHECKDATASIG/],
  [`${swap}${'51'.repeat(3600)}`, /^TOO_LARGE/],
  [`${wif('A')} ${swap.slice(0, -4)}`, /^BAD_CERTIFICATE.*script/],
  [`${wif('A')} ${inFours(swap.slice(0, 40) + swap.slice(41))}`, /^BAD_CERTIFICATE.*script/],
  [`${wif('A')} ${asCore(vaultOf(SWAP)).replace('OP_IF', '')}`, /^BAD_CERTIFICATE.*script/],
  [`${swap.replace('b175', 'b176')} ${addressOf(vaultOf(SWAP))}`, /^BAD_CERTIFICATE.*address/],
  [`${wif('A')} 4254d195db175\n${hex.encode(assemble('A CHECKSIG'))}`, /^BAD_CERTIFICATE.*script/],
  [`${swap} ${wif('C')}`, /^KEY_MISMATCH/],
])('refuses with the cause: %#', (input, refusal) => expect(refusalOf(input)).toMatch(refusal));
