/** A reminder for the unlock day (RFC 5545). Calendars sync to servers, so it holds no key and no address. */
import { sha256 } from '@noble/hashes/sha2.js';
import { hex } from '@scure/base';
import { estimateUnlockTime } from '../bitcoin/locks';
import { problem } from '../common/errors';
import { formatLock, HOUR, isHeightLock } from '../common/locks';
import { NETWORKS } from '../common/networks';
import type { Certificate } from './certificate';

const noDay = problem(
  'UNSUPPORTED',
  'Blocks on this network come at no steady pace, so the unlock day is unknown.',
);

const MAX_LINE_BYTES = 75;

/** `now` is in milliseconds. */
export function writeCalendar({ vault, gift }: Certificate, now: number): string {
  const { network, script } = vault;
  const unlocksAt = estimateUnlockTime(script.locktime, network);
  if (unlocksAt === undefined) throw noDay();

  const { label, isTest } = NETWORKS[network];
  const subject = gift
    ? `The Nestegg gift${gift.recipient && ` for ${gift.recipient}`}`
    : 'Your Nestegg vault';
  const verb = isHeightLock(script.locktime) ? 'should unlock about now' : 'unlocks';
  const summary = `${isTest ? '[Not real money] ' : ''}${subject} ${verb}`;
  const description =
    `It is locked until ${formatLock(script.locktime, 'UTC')}, on ${label}. The blockchain can take a few ` +
    'hours more.\nFind the certificate, open it in Nestegg and choose Redeem. There is no hurry: the coins never expire.';
  // The same for every export of one vault, so that a second import replaces the first.
  const uid = hex.encode(sha256(sha256(script.bytes))).slice(0, 32);

  const lines = [
    'BEGIN:VCALENDAR',
    'VERSION:2.0',
    'PRODID:-//Nestegg//Unlock day//EN',
    'BEGIN:VEVENT',
    `UID:nestegg-${uid}`,
    `DTSTAMP:${utcStamp(now / 1000)}`,
    `DTSTART:${utcStamp(unlocksAt)}`,
    `DTEND:${utcStamp(unlocksAt + HOUR)}`,
    `SUMMARY:${escapeText(summary)}`,
    `DESCRIPTION:${escapeText(description)}`,
    'CLASS:PRIVATE',
    'TRANSP:TRANSPARENT',
    'BEGIN:VALARM',
    'ACTION:DISPLAY',
    `DESCRIPTION:${escapeText(summary)}`,
    // By then the blockchain's clock has caught up.
    'TRIGGER:PT12H',
    'END:VALARM',
    'END:VEVENT',
    'END:VCALENDAR',
  ];
  return lines.map((line) => `${fold(line)}\r\n`).join('');
}

function utcStamp(unixSeconds: number): string {
  return new Date(unixSeconds * 1000).toISOString().replace(/[-:]|\.\d+/g, '');
}

function escapeText(text: string): string {
  return text
    .replace(/[\\;,]/g, '\\$&')
    .replace(/\r\n?|[\n\u0085\u2028\u2029]/g, '\\n')
    .replace(/\p{Cc}/gu, ' ');
}

/** The limit counts bytes, and a break must not fall inside a character. */
function fold(line: string): string {
  const encoder = new TextEncoder();
  let folded = '';
  let used = 0;
  for (const character of line) {
    const size = encoder.encode(character).length;
    if (used + size > MAX_LINE_BYTES) [folded, used] = [`${folded}\r\n `, 1];
    folded += character;
    used += size;
  }
  return folded;
}
