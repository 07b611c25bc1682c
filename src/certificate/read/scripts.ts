/** Finds scripts, in hex or as opcodes. The bytes come from the text, never from a key. */
import { hex } from '@scure/base';
import type { Finding } from './findings';
import { lockBeforeHex, lockBeforeOpcodes, type LockReadings } from './lock-push';
import { findGeneralScripts, overlaps } from './scripts-general';
import type { Match, Sheet, Span } from './sheet';

const HEX = '[0-9a-f]';
const KEY_HASH = `(${HEX}{40})`;
const PUBLIC_KEY = `(0[23]${HEX}{64}|04${HEX}{128})`;

const op = (names: string): string => `(?:OP_)?(?:${names})`;
const CLTV_DROP = op('CHECKLOCKTIMEVERIFY|NOP2|CLTV|HODL') + op('DROP');
/** How bitcore, Esplora, btcd, bitcoinj and Core's tests announce pushed data. */
const PUSH = '(?:(?:OP_PUSHBYTES_|OP_DATA_|0x)?\\d\\d|PUSHDATA\\(\\d\\d\\))?(?:0x)?';
const TO_KEY_HASH = op('DUP') + op('HASH160') + PUSH + KEY_HASH + op('EQUALVERIFY');

const IN_HEX = new RegExp(`b175(?:76a914${KEY_HASH}88|21(0[23]${HEX}{64})|41(04${HEX}{128}))ac`, 'gi');
const IN_OPCODES = new RegExp(`${CLTV_DROP}(?:${TO_KEY_HASH}|${PUSH}${PUBLIC_KEY})${op('CHECKSIG')}`, 'gi');
/** `<key> CHECKSIGVERIFY <lock> CLTV`, of which a later recogniser makes a `segwit` vault. */
const SEGWIT_KIND = new RegExp(
  `210[23]${HEX}{64}ad(?:5[1-9a-f]|60|0[1-4]${HEX}{2,8})b1|` +
    `0[23]${HEX}{64}${op('CHECKSIGVERIFY')}[1-9]\\d{0,9}${op('CHECKLOCKTIMEVERIFY|CLTV|NOP2')}(?!OP_|DROP|VERIFY)`,
  'gi',
);
const KEYLESS = new RegExp(
  `(?<![\\w?-])(?:02${HEX}{4}|03${HEX}{6}|04${HEX}{8}|05${HEX}{10})b[12](?:7551)?(?![\\w?-]|\\s{1,9}[0-9a-f?]{2,}(?![\\w?]))`,
  'gi',
);
const REMAINS = new RegExp(
  `b[12]75(?:76a9|210[23]|4104)|7576a914|210[23]${HEX}{64}a[cd]|${CLTV_DROP}(?:${op('DUP')}|${PUSH}${HEX}{8})|OP_DROPOP_(?:DUP|TRUE|1)|OP_ENDIF`,
  'gi',
);

/** Where the usual scripts stand, whether by themselves or within a longer one. */
export function findTemplates(sheet: Sheet): Finding[] {
  return [...findPlainLocks(sheet), ...segwitSpans(sheet)];
}

function segwitSpans(sheet: Sheet): Span[] {
  return sheet.find(SEGWIT_KIND, {
    accept: ({ start, end }) => sheet.isBoundary(start, /[0-9a-f]/i) && sheet.isBoundary(end),
  });
}

export function findScripts(sheet: Sheet): Finding[] {
  const plain = findPlainLocks(sheet);
  const segwit = segwitSpans(sheet);
  // Where the two share a lock, they are the ends of one longer script.
  const apart = segwit.filter((script) => !plain.some((lock) => overlaps(lock, script)));
  const general = findGeneralScripts(sheet, [...plain, ...apart]);
  return [...plain.filter((lock) => !general.some((script) => overlaps(lock, script))), ...general];
}

/** The two single-key scripts are on most papers, and their fixed shape lets them be read through more noise. */
function findPlainLocks(sheet: Sheet): Finding[] {
  // A script that goes on is a larger one, with another address.
  const inHex = sheet.find(IN_HEX, { accept: ({ end }) => sheet.isBoundary(end, /[0-9a-f]/i) });
  const inOpcodes = sheet.find(IN_OPCODES, {
    accept: ({ end }) => !/^(?:VERIFY|ADD|ENDIF|ELSE|OP_[A-Z])/.test(sheet.text.slice(end, end + 6)),
  });
  return [
    ...inHex.flatMap((match) => toFinding(match, match.text, lockBeforeHex(sheet, match.start))),
    ...inOpcodes.flatMap((match) => toFinding(match, assemble(match), lockBeforeOpcodes(sheet, match.start))),
  ];
}

/** A lock and a few opcodes. So short a text could be anything, so it counts only if it hashes to an address. */
export function findKeylessScripts(sheet: Sheet): Finding[] {
  return sheet
    .findInUnread(KEYLESS)
    .map(({ start, end, text }) => ({ start, end, unread: text.toLowerCase() }));
}

export function findDamagedScripts(sheet: Sheet): Finding[] {
  return sheet.find(REMAINS).map(({ start, end }) => ({ start, end, damage: 'script' }));
}

function assemble({ groups: [keyHash, publicKey = ''] }: Match): string {
  return `b175${keyHash ? `76a914${keyHash}88` : (publicKey.length / 2).toString(16) + publicKey}ac`;
}

function toFinding({ end }: Match, restHex: string, lock: LockReadings | undefined): Finding[] {
  if (!lock) return [];
  const readings = lock.pushes.map((push) => hex.decode((push + restHex).toLowerCase()));
  return [{ start: lock.start, end, script: { readings, isAmbiguous: lock.isAmbiguous } }];
}
