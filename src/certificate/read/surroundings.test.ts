// What stands beside a script must neither change the vault nor keep it shut.
import { base64, base64nopad, base64url, base64urlnopad, hex } from '@scure/base';
import { describe, expect, test } from 'vitest';
import { PrivateKey } from '../../bitcoin/keys/keys';
import { assemble, keyNamed } from '../../bitcoin/script/testing/assemble';
import { scriptVault } from '../../bitcoin/script/testing/spending';
import { addressOf, hexOf, refusalOf, sampleVault, warningsOf } from '../testing/samples';
import { readCertificate } from '.';

const B = hex.encode(keyNamed('B').publicKey);
const PLAIN = '1956441600 CLTV DROP B CHECKSIG';
const LOCK = '1956441600 OP_CHECKLOCKTIMEVERIFY OP_DROP';
const opcodes = `${LOCK} ${B} OP_CHECKSIG`;
const inHex = (script) => hex.encode(assemble(script));
const plain = inHex(PLAIN);
const addressFor = (script) => addressOf(scriptVault(script, { network: 'btc' }));
const scriptIn = (text) => hexOf(readCertificate(text).vault);
const UNCLEAR = /^BAD_CERTIFICATE.*where the script begins and ends/;

describe('everyday words beside a script without its key', () => {
  const WORDS = `${'abandon '.repeat(11)}about`;

  test.each([
    'Happy birthday dear little girl, please keep this paper very safe until you can open gift, then enjoy life, travel, learn music',
    'Please keep this paper safe until you can find good time, then enjoy life',
    'You must keep this paper safe until you can find good time.',
    'Shopping: apple, banana, bread, butter, cheese, coffee, egg, garlic, lemon, milk, onion, pepper, salt, sugar',
    'word '.repeat(150),
    'Keep this safe. Never share this secret. Only you can open this gift one day.\n\n=\n'.repeat(8),
  ])('are named, and the vault opens: %#', (prose) => {
    const found = readCertificate(`${prose}\n${plain}\n${addressFor(PLAIN)}`);
    expect([hexOf(found.vault), warningsOf(found)]).toEqual([plain, ['NOT_USED']]);
  });

  test.each([
    [`Keep this safe, never share\n${WORDS}`, /^KEY_MISMATCH.*passphrase/],
    [`My words are ${WORDS} and that is all.`, /^KEY_MISMATCH.*passphrase/],
    [`Words: ${'abandon '.repeat(14)}`, /This has 14/],
  ])('but a set that gives no key is refused: %#', (words, cause) => {
    expect(refusalOf(`${words}\n${plain}`)).toMatch(cause);
  });
});

describe('stray opcodes', () => {
  test.each([
    `It uses OP_DROP and OP_CHECKSIG:\n${opcodes}`,
    `${opcodes}\n\nNote that OP_CHECKSIG checks the signature.`,
    `OP_CHECKSIG\n\nMy script\n${opcodes}`,
    `${opcodes}. OP_DUP`,
    `${opcodes}\nOP_0 ${'ab'.repeat(32)}`,
    `<locktime> OP_CHECKLOCKTIMEVERIFY OP_DROP <pubkey> OP_CHECKSIG\nwhich is\n${opcodes}`,
  ])('that only speak of the script leave it whole: %#', (text) => expect(scriptIn(text)).toBe(plain));

  test.each([
    `${opcodes}\nOP_DROP removes the lock time from the stack.`,
    `${opcodes}\nOP_NOP`,
    `OP_DUP OP_HASH160\n${opcodes}`,
    `${opcodes}\nOP_HASH160 ${'ab'.repeat(20)} OP_EQUAL`,
    `900000 OP_CHECKLOCKTIMEVERIFY OP_DROP\n${opcodes}`,
  ])('that could be part of it need the address: %#', (text) => {
    expect(refusalOf(text)).toMatch(UNCLEAR);
    expect(scriptIn(`${text}\nAddress: ${addressFor(PLAIN)}`)).toBe(plain);
  });

  test.each([
    `OP_IF\nthe refund\n\n${opcodes}`,
    `server key OP_CHECKSIGVERIFY\nand then\n${opcodes}`,
    `${opcodes} followed by OP_ELSE and the rest.`,
  ])('that tell of more script keep a piece shut: %#', (text) => {
    expect(refusalOf(text)).toMatch(/only a part of it/);
  });
});

test('a script whose last opcode has wrapped onto the next line is whole', () => {
  const A = hex.encode(keyNamed('A').publicKey);
  const script = inHex(`A CHECKSIGVERIFY ${PLAIN}`);
  expect(scriptIn(`${script.slice(0, -2)}\nac`)).toBe(script);
  expect(scriptIn(`${A} OP_CHECKSIGVERIFY ${LOCK} ${B}\nOP_CHECKSIG`)).toBe(script);
});

describe('a cut-off copy', () => {
  const cutsOf = (text) => Array.from({ length: text.length - 1 }, (_, at) => text.slice(0, at + 1));

  test.each([
    '1956441600 CLTV DROP DUP HASH160 hash160(B) EQUALVERIFY CHECKSIG',
    '900000 CLTV DROP B CHECKSIG',
    'B CHECKSIGVERIFY 1956441600 CLTV',
  ])('of %s is left out, wherever it ends', (script) => {
    const whole = inHex(script);
    for (const cut of cutsOf(whole).filter(({ length }) => length % 2 === 0 || length < 20))
      for (const text of [`${cut}\n${whole}`, `${whole}\n${cut}`]) expect(scriptIn(text), text).toBe(whole);
  });

  test.each(['4320 CSV DROP B CHECKSIG', 'IF A ELSE 900000 CLTV DROP B ENDIF CHECKSIG'])(
    'of %s never opens another vault',
    (script) => {
      const whole = inHex(script);
      for (const cut of cutsOf(whole).filter(({ length }) => length % 2 === 0))
        for (const text of [`${cut}\n${whole}`, `${whole}\n${cut}`, cut + whole])
          expect(refusalOf(text) !== 'accepted' || scriptIn(text) === whole, text).toBe(true);
    },
  );

  test.each([`${plain.slice(0, 14)}\n${plain}`, `${LOCK}\n${opcodes}`, `${opcodes}\n${LOCK}`])(
    'is named: %#',
    (text) => {
      const found = readCertificate(text);
      expect(hexOf(found.vault)).toBe(plain);
      expect(warningsOf(found)).toContain('DAMAGED_SCRIPT');
    },
  );

  test('is part of the script where the address shows that, and is refused where nothing sets it apart', () => {
    const doubled = `1956441600 CLTV DROP ${PLAIN}`;
    expect(scriptIn(`${plain.slice(0, 14)}\n${plain}\n${addressFor(doubled)}`)).toBe(inHex(doubled));
    expect(refusalOf(inHex(doubled))).toMatch(UNCLEAR);
  });
});

describe('32 bytes in base64, with no label', () => {
  const secrets = ['fb', '6c'].map((byte) => hex.decode(`${byte}ff3e5a71d2`.repeat(6).slice(0, 64)));
  const spellings = (secret) =>
    [base64, base64nopad, base64url, base64urlnopad].map((coder) => coder.encode(secret));

  test.each(secrets.map((secret) => [secret]))('are used if they fit, and named if not: %#', (secret) => {
    const vault = sampleVault({ key: PrivateKey.fromSecret(secret) });
    for (const text of spellings(secret)) {
      const own = readCertificate(`${hexOf(vault)}\n${addressOf(vault)}\n${text}`);
      expect([own.vault.key?.publicKey, own.warnings], text).toEqual([vault.key.publicKey, []]);
      expect(warningsOf(readCertificate(`${plain}\n${addressFor(PLAIN)}\n${text}`)), text).toEqual([
        'NOT_USED',
      ]);
    }
  });

  test('are no news in a link or a mail’s header', () => {
    const hash = base64.encode(secrets[0]);
    const mail = `Message-ID: <a@b>\nDKIM-Signature: v=1;\n bh=${hash};\n\nhttps://example.com/?id=${hash} is the link.`;
    expect(readCertificate(`${mail}\n${plain}\n${addressFor(PLAIN)}`).warnings).toEqual([]);
  });
});
