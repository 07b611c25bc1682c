/** Lock times that a text states beside the script. They build nothing: they check the script, and pick a reading. */
import { parseMoment } from '../../bitcoin/locks/dates';
import type { OtherPath, SpendPath } from '../../bitcoin/vault/spend-path';
import type { Vault } from '../../bitcoin/vault/vault';
import { attempt } from '../../common/attempt';
import { DAY, FIRST_TIME_LOCK, HOUR, isHeightLock } from '../../common/locks';
import type { Finding, StatedLock } from './findings';
import type { Sheet } from './sheet';

const EXACT_LABEL = 'n?lock[ _-]?(?:time|height)\\)?|bloqueo';
const LOOSE_LABEL =
  'time[ _-]?lock|locked[ _]?until|unlocks?(?:[ _]?(?:date|time|height|on|at))?|bloquead[ao] hasta(?: el)?';
const MONTH = '(?:jan|ene|feb|mar|a[pb]r|may|ju[nl]|aug|ago|sep|oct|nov|d[ei]c)[a-z]{0,7}\\.?';
const DAY_OF_MONTH = '\\d{1,2}(?:st|nd|rd|th)?';
const DATE = [
  '\\d{4}[./-]\\d\\d?[./-]\\d\\d?',
  '\\d\\d?[./-]\\d\\d?[./-]\\d{4}',
  `${DAY_OF_MONTH}\\s(?:(?:de|of)\\s)?${MONTH},?\\s(?:de\\s)?\\d{4}`,
  `${MONTH}\\s${DAY_OF_MONTH},?\\s\\d{4}`,
].join('|');
/** With its groups, and with whatever slipped into it. */
const NUMBER = "(?=[\\d?]|[\\w?]{1,3}\\d{3})[\\w?]{1,14}(?![\\w?])(?:[,.'’ \\u00a0\\u202f]\\d{2,4}\\b){0,4}";
const DURATION = '\\s?(?:second|minute|hour|day|week|month|year|segundo|hora|d[ií]a|semana|mes|año)';
const STATED = new RegExp(
  `(?<![a-z])(?:(${EXACT_LABEL})|${LOOSE_LABEL})["”']? ?[:=]?\\s{0,40}["“']?(?:(?:block|bloque)\\s)?(?:(${DATE})|(${NUMBER})(${DURATION})?)`,
  'gi',
);
const ALONE_ON_LINE =
  /^[ \t>]{0,9}([1-9]\d{5,9})(?=[ \t]{0,9}\r?$|, (?:Unix time|a block|tiempo Unix|una altura))/gm;

/** Under the script, our page spells out its lock, with placeholders for the key. */
const OUTLINE =
  /\b(\d{1,10})\s+OP_CHECKLOCKTIMEVERIFY\s+OP_DROP\s+(?:OP_DUP\s+OP_HASH160\s+<?public\s+key\s+hash>?\s+OP_EQUALVERIFY|<?public\s+key>?)\s+OP_CHECKSIG\b/g;

export function findScriptOutlines(sheet: Sheet): Finding[] {
  return sheet.findInUnread(OUTLINE).map(({ start, end, groups: [digits = ''] }) => ({
    start,
    end,
    lock: { spans: spansOfNumber(digits), form: 'exact' },
  }));
}

export function findStatedLocks(sheet: Sheet): Finding[] {
  const stated = sheet.findInUnread(STATED).flatMap(({ start, end, groups }) => {
    const lock = readStated(groups);
    return lock ? [{ start, end, lock }] : [];
  });
  const bare = sheet
    .without(stated)
    .findInUnread(ALONE_ON_LINE)
    .filter(
      ({ groups: [digits] }) => Number(digits) < 1e7 || (Number(digits) >= 1e9 && Number(digits) < 2 ** 32),
    )
    .map(({ start, end, groups: [digits = ''] }): Finding => ({
      start,
      end,
      lock: { spans: spansOfNumber(digits), form: 'bare' },
    }));
  return [...stated, ...bare];
}

function readStated([exactLabel, date, number = '', duration]: readonly (string | undefined)[]):
  StatedLock | undefined {
  if (date) return { spans: spansOfDate(date), form: 'loose' };
  // Zero is how a transaction says that it has no lock.
  if (duration || number === '0' || (!exactLabel && number.length < 4)) return undefined;
  const spans = spansOfNumber(number);
  if (!/^2[01]\d\d$/.test(number)) return { spans, form: exactLabel ? 'exact' : 'loose' };
  const [start, next] = [Date.UTC(Number(number), 0) / 1000, Date.UTC(Number(number) + 1, 0) / 1000];
  return { spans: [...spans, [start - DAY, next + DAY]], form: 'loose' };
}

/** What follows a gap may be more of the number, or something else. */
function spansOfNumber(text: string): StatedLock['spans'] {
  const values = [text, text.split(' ')[0] ?? ''].map((each) => Number(each.replace(/[,.'’\s]/g, '')));
  return [...new Set(values)].filter(Number.isInteger).map((value) => [value, value]);
}

/** Day and month may be in either order, and the day in any time zone. */
function spansOfDate(text: string): StatedLock['spans'] {
  const [, first, second, year] = /^(\d\d?)\D(\d\d?)\D(\d{4})$/.exec(text) ?? [];
  const dates = year ? [`${year}-${first}-${second}`, `${year}-${second}-${first}`] : [text];
  return dates
    .flatMap((date) => attempt(() => parseMoment(date, 'UTC')) ?? [])
    .map((midnight) => [midnight - 14 * HOUR, midnight + DAY + 12 * HOUR]);
}

/** Those that Nestegg cannot take too: a text may state the lock of the other side. */
const everyPathOf = ({ addresses, otherPaths = [] }: Vault): readonly (SpendPath | OtherPath)[] => [
  ...addresses[0].paths,
  ...otherPaths,
];

export function locktimesOf(vault: Vault): number[] {
  return [...new Set(everyPathOf(vault).map(({ locktime }) => locktime))].filter((locktime) => locktime > 0);
}

export function sequencesOf(vault: Vault): number[] {
  return everyPathOf(vault)
    .map(({ sequence }) => sequence)
    .filter(Boolean);
}

export function agreesWith({ spans, form }: StatedLock, vault: Vault): boolean {
  const locktimes = locktimesOf(vault);
  const sequences = sequencesOf(vault);
  // A date beside a height or a waiting period can only be an estimate.
  const isEstimate =
    form === 'loose' && spans.some(([, to]) => to >= FIRST_TIME_LOCK) && locktimes.every(isHeightLock);
  return (
    isEstimate ||
    [...locktimes, ...sequences].some((lock) => spans.some(([from, to]) => from <= lock && lock <= to))
  );
}
