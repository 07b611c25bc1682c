/** A reminder for the unlock day (RFC 5545). Calendars sync to servers, so it holds no key and no address. */
import { sha256 } from '@noble/hashes/sha2.js';
import { hex } from '@scure/base';
import { RENEWAL_NOTICE } from '../bitcoin/locks/delays';
import { estimateUnlockTime } from '../bitcoin/locks/locks';
import type { Vault } from '../bitcoin/vault/vault';
import { problem } from '../common/errors';
import { formatGiftDay, provenDay } from '../common/gift-day';
import { t } from '../common/locale';
import { DAY, formatDay, formatLock, HOUR, isHeightLock } from '../common/locks';
import { NETWORKS } from '../common/networks';
import type { Certificate } from './certificate';
import { waysInWords } from './ways-in-words';

const noDay = problem(
  'UNSUPPORTED',
  () => t`Blocks on this network come at no steady pace, so the unlock day is unknown.`,
);

const noLock = problem('UNSUPPORTED', () => t`This vault has no fixed unlock day to put in a calendar.`);

const tooFar = problem('UNSUPPORTED', () => t`This vault unlocks after the year 9999, where calendars end.`);

const MAX_LINE_BYTES = 75;
const END_OF_CALENDARS = Date.UTC(10_000, 0) / 1000;

interface CalendarEvent {
  readonly purpose: 'unlock' | 'renew';
  /** In Unix seconds. */
  readonly at: number;
  /** Makes it an all-day event, which is the same day in every time zone. */
  readonly day?: string;
  readonly summary: string;
  readonly description: string;
}

/** The day on which this certificate's own key gains a way to spend, or should renew. `now` is in milliseconds. */
export function writeCalendar({ vault, gift }: Certificate, now: number): string {
  const terms = waysInWords(vault);
  const ownLocks = (terms?.ownWays ?? []).map(({ locktime }) => locktime).filter((locktime) => locktime > 0);
  const locktime = ownLocks.length > 0 ? Math.min(...ownLocks) : vault.script.locktime;
  if (locktime === 0) throw noLock();
  const at = estimateUnlockTime(locktime, vault.network);
  if (at === undefined) throw noDay();
  if (at + HOUR >= END_OF_CALENDARS) throw tooFar();
  if (vault.kind === 'dated-inheritance' && terms?.party && ownLocks.length === 0) {
    const remindAt = Math.max(Math.floor(now / 1000), at - RENEWAL_NOTICE);
    return writeRenewalCalendar({ vault }, { remindAt, opensAt: at }, now);
  }

  const gifted = gift?.recipient ? t`The Nestegg gift for ${gift.recipient}` : t`The Nestegg gift`;
  const subject = gift ? gifted : t`Your Nestegg vault`;
  const summary = isHeightLock(locktime) ? t`${subject} should unlock about now` : t`${subject} unlocks`;
  const day = terms ? undefined : provenDay(gift?.day, locktime);
  const when = terms
    ? t`Who can spend: ${terms.ways.join(' ')}`
    : t`It is locked until ${day ? formatGiftDay(day) : formatLock(locktime, 'UTC')}.`;
  const lag = t`The ${NETWORKS[vault.network].label} blockchain can take a few hours more.`;
  const description = `${when} ${lag}\n${t`Find the certificate, open it in Nestegg and choose Redeem.`}`;
  return writeEvent(vault, { purpose: 'unlock', at, day, summary, description }, now);
}

/** For the owner of an inheritance plan. Both times are in Unix seconds. */
export function writeRenewalCalendar(
  { vault }: Certificate,
  { remindAt, opensAt }: { readonly remindAt: number; readonly opensAt: number },
  now: number,
): string {
  const summary = t`Renew your Nestegg inheritance plan`;
  const day = formatDay(opensAt, 'UTC');
  const description = t`From about ${day}, the heir can spend too.\nTo restart the clock, open your certificate in Nestegg and renew.`;
  return writeEvent(vault, { purpose: 'renew', at: remindAt, summary, description }, now);
}

function writeEvent(vault: Vault, event: CalendarEvent, now: number): string {
  const { purpose, description } = event;
  const summary = NETWORKS[vault.network].isTest ? t`[Not real money] ${event.summary}` : event.summary;
  // The same for every export of one vault, so that a second import replaces the first.
  const uid = hex.encode(sha256(sha256(vault.addresses[0].outputScript))).slice(0, 32);
  const lines = [
    'BEGIN:VCALENDAR',
    'VERSION:2.0',
    'PRODID:-//Nestegg//Unlock day//EN',
    'BEGIN:VEVENT',
    `UID:nestegg-${purpose}-${uid}`,
    `DTSTAMP:${utcStamp(now / 1000)}`,
    ...spanOf(event),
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

function spanOf({ at, day }: CalendarEvent): string[] {
  if (!day) return [`DTSTART:${utcStamp(at)}`, `DTEND:${utcStamp(at + HOUR)}`];
  const midnight = Date.parse(day) / 1000;
  const date = (unixSeconds: number): string => utcStamp(unixSeconds).slice(0, 8);
  return [`DTSTART;VALUE=DATE:${date(midnight)}`, `DTEND;VALUE=DATE:${date(midnight + DAY)}`];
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
