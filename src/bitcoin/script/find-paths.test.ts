import { hex } from '@scure/base';
import { describe, expect, test } from 'vitest';
import { BCH_DESTINATION, judgeOnBch, madeUpCoins, REGTEST_DESTINATION } from '../testing/spends';
import { NO_WAIT_SEQUENCE } from '../vault/spend-path';
import { OFF_CURVE } from '../vault/kinds/testing/keys';
import { WalkedScript } from './find-paths';
import { assemble, keyNamed } from './testing/assemble';
import { KNOWN_SCRIPTS } from './testing/known-scripts';
import { lettersOf, scriptVault, signedSpend, outlineOf, withEveryKey } from './testing/spending';

const TIME = 1_900_000_000;
const IN_SECONDS = 0x40_0000;
const keys = (count) => `${[...'ABCDEFGHIJKLMNOPQRST'].slice(0, count).join(' ')} ${count}`;

function refusalOf(text, options) {
  try {
    return outlineOf(scriptVault(text, options));
  } catch ({ code, message }) {
    return `${code}: ${message}`;
  }
}

describe.each(Object.entries(KNOWN_SCRIPTS))('%s', (_, make) => {
  const [text, ways] = make(900, 144);

  test.each(['p2sh', 'p2wsh', 'p2sh-p2wsh'])('has its ways in %s, and each is signed well', async (type) => {
    const vault = scriptVault(text, { type });
    expect(outlineOf(vault)).toEqual(ways.map((way) => way.replace('@', '@900').replace('+', '+144')).sort());
    const full = withEveryKey(vault);
    expect(outlineOf(full)).toEqual(outlineOf(vault));
    for (const path of full.addresses[0].paths) {
      const { vsize, draft } = await signedSpend(
        full,
        path,
        madeUpCoins(full, [50_000])[0],
        REGTEST_DESTINATION,
      );
      expect(draft.maxVsize - vsize).toBeLessThan(7);
    }
  });

  test("passes libauth's virtual machine on Bitcoin Cash", async () => {
    const vault = withEveryKey(scriptVault(text, { network: 'bch', type: 'p2sh' }));
    for (const path of vault.addresses[0].paths) {
      const signed = await signedSpend(vault, path, madeUpCoins(vault, [50_000])[0], BCH_DESTINATION);
      expect(judgeOnBch(signed.hex, signed.draft.inputs)).toBe(true);
    }
  });
});

test.each([
  // Locks.
  ['900 CLTV 1000 CLTV 950 CLTV 2DROP DROP A CHECKSIG', ['A@1000']],
  ['9 CSV 12 CSV 10 CSV 2DROP DROP A CHECKSIG', ['A+12']],
  [`${IN_SECONDS + 9} CSV ${TIME} CLTV 2DROP A CHECKSIG`, [`A@${TIME}+${IN_SECONDS + 9}`]],
  [`900 CLTV DROP IF ${TIME} CLTV DROP A ELSE B ENDIF CHECKSIG`, ['B@900']],
  [`9 CSV DROP IF ${IN_SECONDS + 9} CSV DROP A ELSE B ENDIF CHECKSIG`, ['B+9']],
  [`${0x2_0009} CSV DROP A CHECKSIG`, ['A+9']],
  [`${2 ** 31 + 9} CSV DROP A CHECKSIG`, ['A']],
  ['0 CSV DROP A CHECKSIG', [`A+${NO_WAIT_SEQUENCE}`]],
  ['A CHECKSIGVERIFY 4294967294 CLTV', ['A@4294967294']],
  ['400 500 ADD CLTV DROP A CHECKSIG', ['A@900']],
  ['IF -1 CLTV DROP A ELSE B ENDIF CHECKSIG', ['B']],

  // A way that another covers is left out, unless it is a key's only one.
  ['IF 900 CLTV DROP ENDIF A CHECKSIG', ['A']],
  ['IF 901 ELSE 900 ENDIF CLTV DROP A CHECKSIG', ['A@900']],
  [`IF ${TIME} ELSE 900 ENDIF CLTV DROP A CHECKSIG`, [`A@${TIME}`, 'A@900']],
  ['IF 9 ELSE 10 ENDIF CSV DROP A CHECKSIG', ['A+9']],
  [`IF ${IN_SECONDS + 9} CSV DROP ENDIF A CHECKSIG`, ['A']],
  [`IF ${IN_SECONDS + 9} ELSE 9 ENDIF CSV DROP A CHECKSIG`, [`A+${IN_SECONDS + 9}`, 'A+9']],
  ['IF A ELSE A ENDIF CHECKSIG', ['A']],
  ['A CHECKSIG SWAP B CHECKSIG BOOLOR', ['A', 'B']],
  ['IF B CHECKSIGVERIFY ELSE IF B CHECKSIGVERIFY ENDIF ENDIF A CHECKSIG', ['A', 'AB']],
  ['IF SHA256 sha256(secret) EQUALVERIFY ENDIF A CHECKSIG', ['A']],

  // Signatures.
  ['A CHECKSIGVERIFY A CHECKSIG', ['A']],
  ['DUP A CHECKSIGVERIFY A CHECKSIG IF 1 ELSE 1 ENDIF', ['A']],
  ['DUP A CHECKSIGVERIFY A CHECKSIG NOTIF 1 ELSE B CHECKSIG ENDIF', ['AB']],
  ['IF DUP A CHECKSIGVERIFY B ELSE C ENDIF CHECKSIG', ['C']],
  ['IF 0 A ELSE B ENDIF CHECKSIG', ['B']],
  [`IF 0x02${OFF_CURVE} ELSE B ENDIF CHECKSIG`, ['B']],
  [`1 0x02${OFF_CURVE} B 2 CHECKMULTISIG`, ['B']],
  ['0 A 1 CHECKMULTISIGVERIFY 900 CLTV', ['@900']],
  [`3 ${keys(4)} CHECKMULTISIG`, ['ABC', 'ABD', 'ACD', 'BCD']],
  [`IF 3 ${keys(2)} CHECKMULTISIG ELSE C CHECKSIG ENDIF`, ['C']],
  ['SIZE 0NOTEQUAL IF A CHECKSIG ELSE DROP 900 CLTV DROP B CHECKSIG ENDIF', ['A', 'B@900']],
  ['SIZE 60 74 WITHIN VERIFY A CHECKSIG', ['A']],

  // What the spender chooses.
  [
    'DUP 1 EQUAL IF DROP A ELSE DUP 2 EQUAL IF DROP B ELSE 3 EQUALVERIFY C ENDIF ENDIF CHECKSIG',
    ['A', 'B', 'C'],
  ],
  ['DUP IF 0 EQUALVERIFY A ELSE DROP B ENDIF CHECKSIG', ['B']],
  ['DUP 5 EQUALVERIFY 1ADD 6 EQUALVERIFY A CHECKSIG', ['A']],
  ['DUP EQUALVERIFY A CHECKSIG', ['A']],
  ['DUP 5 GREATERTHAN VERIFY 7 LESSTHAN VERIFY A CHECKSIG', ['A']],
  ['0 SWAP GREATERTHAN VERIFY A CHECKSIG', ['A']],
  ['SIZE 3 EQUALVERIFY NOT IF A ELSE B ENDIF CHECKSIG', ['A!', 'B']],
  ['A CHECKSIGVERIFY', ['A']],
  ['IF FROMALTSTACK A ELSE B ENDIF CHECKSIG', ['B']],
  ['IF -1 PICK A ELSE B ENDIF CHECKSIG', ['B']],
  ['DEPTH 1 EQUALVERIFY A CHECKSIG IF 1 ELSE B CHECKSIG ENDIF', ['A']],

  // Hashes.
  ['IF SHA256 hash160(secret) EQUALVERIFY A ELSE B ENDIF CHECKSIG', ['B']],
  ['SHA1 VERIFY A CHECKSIG', ['A']],
  ['0xabcdef SHA256 SWAP SHA256 EQUALVERIFY A CHECKSIG', ['A']],
  ['IF SIZE 16 EQUALVERIFY SHA256 sha256(secret) EQUAL ELSE A CHECKSIG ENDIF', ['#', 'A']],
  ['IF DUP SHA256 sha256(B) EQUALVERIFY ELSE A ENDIF CHECKSIG', ['A', 'B']],
  ['IF DUP HASH256 hash256(B) EQUALVERIFY ELSE A ENDIF CHECKSIG', ['#', 'A']],
  ['IF 0xabcdef SHA256 SWAP SIZE 4 EQUALVERIFY SHA256 EQUALVERIFY A ELSE B ENDIF CHECKSIG', ['B']],

  // Any key at all may sign.
  ['IF 900 CLTV DROP ELSE A ENDIF CHECKSIG', ['@900', 'A']],
  ['IF A ENDIF CHECKSIG', ['', 'A']],

  // Relay rules.
  ['DUP A CHECKSIG IF DROP 1 ELSE B CHECKSIG ENDIF', ['A', 'B!']],
  ['IF raw:03840300 CLTV DROP A ELSE B ENDIF CHECKSIG', ['A@900!', 'B']],
  ['IF raw:0107 CSV DROP A ELSE B ENDIF CHECKSIG', ['A+7!', 'B']],
  ['IF a ELSE B ENDIF CHECKSIG', ['B', 'a!']],
  ['IF raw:0107 ELSE 900 CLTV DROP A CHECKSIG ENDIF', ['!', 'A@900']],
  ['IF raw:0107 DROP A CHECKSIG ELSE 900 CLTV DROP A CHECKSIG ENDIF', ['A!', 'A@900']],
  ['IF raw:0107 DROP ENDIF A CHECKSIG', ['A']],
  ['DUP 2 EQUAL IF IF A ELSE RETURN ENDIF ELSE DROP B ENDIF CHECKSIG', ['A!', 'B']],
  ['SIZE 80 EQUAL NIP IF A ELSE B ENDIF CHECKSIG', ['A', 'B']],
  ['SIZE 81 EQUAL NIP IF A ELSE B ENDIF CHECKSIG', ['A!', 'B']],
  ['IF 1 1 ELSE A CHECKSIG ENDIF', ['A']],
  [`IF ${'2DROP '.repeat(49)}A ELSE B ENDIF CHECKSIG`, ['A', 'B']],
  [`IF ${'2DROP '.repeat(49)}DROP A ELSE B ENDIF CHECKSIG`, ['A!', 'B']],
])('in P2WSH, %s has the ways %j', (text, ways) => expect(refusalOf(text)).toEqual(ways));

const padding = (count) =>
  `${'SIZE 500 EQUALVERIFY DROP '.repeat(3)}SIZE ${count} EQUALVERIFY DROP A CHECKSIG`;

test.each([
  ['IF a ELSE B ENDIF CHECKSIG', ['B', 'a']],
  ['DUP 2 EQUAL IF IF A ELSE RETURN ENDIF ELSE DROP B ENDIF CHECKSIG', ['A', 'B']],
  ['IF 1 1 ELSE 900 CLTV DROP A CHECKSIG ENDIF', ['!', 'A@900']],
  ['DEPTH 500 EQUAL IF 1 ELSE 900 CLTV DROP A CHECKSIG ENDIF', ['!', 'A@900']],
  [`1 ${keys(14)} CHECKMULTISIGVERIFY A CHECKSIG`, expect.arrayContaining(['A', 'AN'])],
  [padding(9), ['A']],
  ['A CHECKSIG 0 EQUAL IF B CHECKSIG ELSE 1 ENDIF', ['A', 'B!']],
])('in P2SH, %s has the ways %j', (text, ways) => expect(refusalOf(text, { type: 'p2sh' })).toEqual(ways));

const [P2SH, BCH] = [{ type: 'p2sh' }, { network: 'bch', type: 'p2sh' }];
const manyChecks = (count) => `A CHECKSIG 0 IF${' CHECKSIGVERIFY'.repeat(count - 1)} ENDIF`;
const ofSize = (bytes) => `A CHECKSIG 0 IF${' 1'.repeat(bytes - 38)} ENDIF`;

test.each([
  ['A CHECKSIG 0 IF CAT ENDIF', /^UNSUPPORTED.*opcode OP_CAT,/],
  ['CODESEPARATOR A CHECKSIG', /opcode OP_CODESEPARATOR,/],
  ['NOP4 A CHECKSIG', /opcode OP_NOP4,/],
  ['A raw:ba', /opcode OP_CHECKSIGADD,/],
  ['A raw:ba', /opcode OP_CHECKDATASIG,/, BCH],
  ['A raw:f0', /opcode 0xf0,/],
  ['A raw:f0', /opcode 0xf0,/, BCH],

  ['1ADD 5 EQUALVERIFY A CHECKSIG', /^UNSUPPORTED.*uses OP_1ADD in a way/],
  ['EQUALVERIFY A CHECKSIG', /uses OP_EQUALVERIFY/],
  ['LESSTHAN VERIFY A CHECKSIG', /uses OP_LESSTHAN/],
  ['CLTV DROP A CHECKSIG', /uses OP_CHECKLOCKTIMEVERIFY/],
  ['A B 2 CHECKMULTISIG', /uses OP_CHECKMULTISIG/],
  ['PICK A CHECKSIG', /uses OP_PICK/],
  [`${2 ** 31} 1SUB DROP A CHECKSIG`, /uses OP_1SUB/],
  ['SIZE 72 LESSTHAN VERIFY A CHECKSIG', /uses OP_CHECKSIG/],
  ['SIZE 68 GREATERTHAN VERIFY A CHECKSIG', /uses OP_CHECKSIG/],
  ['SHA256 CHECKSIG', /uses OP_CHECKSIG/],
  ['SHA256 A CHECKSIG', /uses OP_CHECKSIG/],
  [`0x${'30'.repeat(9)} A CHECKSIG`, /uses OP_CHECKSIG/],
  ['DUP A CHECKSIGVERIFY a CHECKSIG', /uses OP_CHECKSIG/],
  ['DUP A CHECKSIGVERIFY SWAP CHECKSIG', /uses OP_CHECKSIG/],
  ['DUP 5 GREATERTHAN VERIFY 6 LESSTHAN VERIFY A CHECKSIG', /uses OP_LESSTHAN/],

  ['IF A CHECKSIG', /^BAD_CERTIFICATE.*damaged/],
  ['A CHECKSIG ENDIF IF', /damaged/],
  ['A ELSE CHECKSIG', /damaged/],
  ['A CHECKSIG raw:05aa', /damaged/],
  ['raw:', /damaged/],
  ['0 sha256(script)', /^BAD_CERTIFICATE.*witness script/, P2SH],
  ['0 hash160(A)', /witness script/, P2SH],
  [`0x${'aa'.repeat(32)} CHECKSIGVERIFY 900 CLTV`, /^UNSUPPORTED.*Taproot/],
  ['SHA256 sha256(secret) EQUALVERIFY A CHECKSIG', /^UNSUPPORTED.*hidden value/],
  ['900 CLTV DROP CHECKSIG', /^UNSUPPORTED.*does not name/],
  ['9 CSV DROP a CHECKSIG', /^UNSUPPORTED.*uncompressed key/],

  ['-5 CLTV DROP 1 A 1 CHECKMULTISIG', /^UNSPENDABLE_SCRIPT.*negative/],
  ['A CHECKSIGVERIFY 4294967295 CLTV', /^UNSPENDABLE_SCRIPT.*never be reached/],
  ['A CHECKSIGVERIFY 0x010000000000 CSV', /never be reached/],
  [`9 CSV DROP 0x02${OFF_CURVE} CHECKSIG`, /^UNSPENDABLE_SCRIPT.*has no secret key/],
  [`900 CLTV ${TIME} CLTV 2DROP A CHECKSIG`, /^UNSPENDABLE_SCRIPT.*in blocks and one in time/],
  ['900 CLTV A CHECKSIG', /^UNSPENDABLE_SCRIPT.*Every branch/],
  ['DUP A CHECKSIGVERIFY 7 EQUAL', /Every branch/],
  ['A CHECKSIG 900 CLTV', /Every branch/],
  ['A CHECKSIG 900 CLTV', /Every branch/, BCH],
  ['A CHECKSIG 900 CLTV', /^UNSPENDABLE_SCRIPT.*left on the stack/, P2SH],
  ['raw:0107 CSV DROP A CHECKSIG', /^UNSPENDABLE_SCRIPT.*shortest form/],
  ['raw:0107 CSV DROP a CHECKSIG', /shortest form/, P2SH],
  [padding(10), /input script is too long/, P2SH],
  [manyChecks(16), /too many signature checks/, P2SH],
  ['1 A 0 1ADD CHECKMULTISIG', /too many signature checks/, P2SH],
  ['A CHECKSIG 0 IF 16 CHECKMULTISIG ENDIF', /too many signature checks/, P2SH],
  [`A CHECKSIG${' NOP'.repeat(201)}`, /too many opcodes/],

  [ofSize(521), /^TOO_LARGE.*over 520 bytes/, P2SH],
  [ofSize(3601), /^TOO_LARGE.*over 3,?600 bytes/],
  [`4 ${keys(14)} CHECKMULTISIG`, /^TOO_LARGE.*1,000 ways/],
  [`10 ${keys(20)} CHECKMULTISIG`, /^TOO_LARGE/],
  [`${'IF ENDIF '.repeat(90)}RETURN`, /^TOO_LARGE/],
])('refusal %# names its cause', (text, refusal, options) =>
  expect(refusalOf(text, options)).toMatch(refusal),
);

test.each([
  [ofSize(520), P2SH],
  [ofSize(3600), {}],
  [manyChecks(15), P2SH],
  [manyChecks(16), BCH],
  [manyChecks(16), {}],
])('a script at limit %# is taken', (text, options) => expect(refusalOf(text, options)).toEqual(['A']));

test('a multisig of nearly 1,000 ways has them all', () => {
  expect(new Set(outlineOf(scriptVault(`6 ${keys(12)} CHECKMULTISIG`))).size).toBe(924);
});

const pathsOf = (text, held = '') =>
  new WalkedScript(
    assemble(text),
    'BTC',
    [...held].map((letter) => keyNamed(letter).publicKey),
  ).pathsIn(true).paths;

const spell = (path) =>
  path.stack
    .map((item) => {
      if (item instanceof Uint8Array) return `<${hex.encode(item)}>`;
      return item.signatureOf ? `sig${item.signatureOf.position}` : `key${item.publicKeyOf.position}`;
    })
    .join(' ');

test.each([
  ['IF A ELSE B ENDIF CHECKSIG', ['sig0 <01>', 'sig1 <>']],
  ['2 A B C 3 CHECKMULTISIG', ['<> sig0 sig1', '<> sig0 sig2', '<> sig1 sig2']],
  ['B CHECKSIG NOTIF DUP HASH160 hash160(A) EQUALVERIFY CHECKSIG ELSE 1 ENDIF', ['sig0', 'sig1 key1 <>']],
  ['NOTIF DUP HASH160 hash160(B) EQUALVERIFY ELSE A ENDIF CHECKSIG', ['sig1 <01>', 'sig0 key0 <>']],
])('the stacks of %s are %j, with keys numbered as the script names them', (text, stacks) => {
  expect(pathsOf(text).map(spell)).toEqual(stacks);
});

test('a key that does not sign is a hidden value until it is at hand', () => {
  const text = 'DUP HASH160 hash160(A) EQUALVERIFY CHECKSIG NOTIF B CHECKSIG ELSE 1 ENDIF';
  expect(pathsOf(text).map(lettersOf)).toEqual([['A']]);
  expect(pathsOf(text, 'A').map(spell)).toEqual([
    'sig0 key0',
    `sig1 <> <${hex.encode(keyNamed('A').publicKey)}>`,
  ]);
});

test('only a path that checks a lock of 0 says so', () => {
  const paths = pathsOf('IF 0 CLTV DROP A ELSE IF 1 CLTV DROP B ELSE C ENDIF ENDIF CHECKSIG');
  expect(paths.map(({ hasZeroLock }) => hasZeroLock)).toEqual([true, undefined, undefined]);
});
