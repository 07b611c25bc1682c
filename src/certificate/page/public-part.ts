/** The part to show: who it is for, when it unlocks, and how to add to it. */
import { estimateUnlockTime } from '../../bitcoin/locks/locks';
import { formatAmount } from '../../common/amounts';
import type { Gift } from '../../common/gift';
import { formatGiftDay } from '../../common/gift-day';
import { t } from '../../common/locale';
import { formatLock, formatMonth, formatTime, isHeightLock } from '../../common/locks';
import { NETWORKS } from '../../common/networks';
import type { WaysInWords } from '../ways-in-words';
import { DESIGNS, emblem } from './designs';
import type { PublicFacts } from './facts';
import { fitText } from './fit-text';
import { emphasised, grouped, markup, type Content, type Markup } from './html';
import { placeholderCode, qrCode } from './qr';
import { coinName, notRealLabel } from './sheet';

const CODE_MM = 28;
const GREETING_WIDTH_MM = 140;
const ROOMY_HEADLINE_LENGTH = 48;
const MAX_WAYS_LENGTH = 170;

/** Further line breaks become spaces, or the type would shrink past reading. */
const MAX_MESSAGE_LINES = 7;

function foldLines(message: string): string {
  const lines = message.replace(/\n\s*\n/g, '\n\n').split('\n');
  const kept = lines.length > MAX_MESSAGE_LINES ? lines.filter(Boolean) : lines;
  return kept.length > MAX_MESSAGE_LINES ? kept.join(' ') : kept.join('\n');
}

/** The heights add up to the greeting's room on the card. `scope` is a selector that goes before each rule. */
export function greetingStyles({ occasion, recipient, message, giver }: Gift, scope = ''): string {
  const size = (name: string, text: string, heightMm: number, largestMm: number): string =>
    `${scope}.${name}{font-size:${fitText(text, { widthMm: GREETING_WIDTH_MM, heightMm, largestMm })}mm}`;
  return [
    size('occasion', occasion, 6.5, 4.6),
    size('recipient', recipient, 15, 11),
    size('message', foldLines(message), 28, 5),
    size('giver', giver, 7.3, 5),
  ].join('');
}

function giftGreeting({ occasion, recipient, message, giver }: Gift, coins: string): Content {
  const lines = foldLines(message)
    .split('\n')
    .map((line) => markup`<span dir="auto">${line}</span>`);
  return [
    occasion && markup`<p class="display written occasion" dir="auto">${occasion}</p>`,
    recipient
      ? markup`<p class="label">${t`A gift of ${coins} for`}</p><h1 class="written recipient" dir="auto">${recipient}</h1>`
      : markup`<h1 class="title">${t`A gift of ${coins}`}</h1>`,
    message && markup`<p class="display written message">${lines}</p>`,
    giver && markup`<p class="label">${t`From`}</p><p class="display written giver" dir="auto">${giver}</p>`,
  ];
}

function saverGreeting(coins: string, { terms, role, isScriptPlan }: PublicFacts): Markup {
  if (terms && role) {
    const limit = t`Hardware wallets and descriptor wallets cannot sign this plan, as it runs past January 2038.`;
    return markup`<p class="label">Nestegg</p><h1 class="title plan">${terms.label}</h1>
      <dl class="role">${role.map(({ label, text }) => markup`<dt>${label}</dt><dd>${text}</dd>`)}</dl>
      ${isScriptPlan && markup`<p class="small">${limit}</p>`}`;
  }
  if (terms) {
    return markup`${emblem()}<p class="label">Nestegg</p><h1 class="title">${terms.label}</h1>
      <p class="display message promise">${t`Savings in ${coins}, under rules that the blockchain keeps.`}</p>`;
  }
  return markup`${emblem()}<p class="label">Nestegg</p><h1 class="title">${t`Savings certificate`}</h1>
    <p class="display message promise">${emphasised(t`Savings in ${coins}, put away for later.<br>Until the lock opens, nobody can move them.`)}</p>`;
}

/** The same moment in other words: local time for a date, and an estimate for a height. */
function lockNote({ locktime, day, network }: PublicFacts, timeZone: string): string | undefined {
  if (locktime === undefined || day) return undefined;
  if (!isHeightLock(locktime)) {
    const local = formatTime(locktime, timeZone);
    const isSame = local.replace(/GMT$/, 'UTC') === formatTime(locktime, 'UTC');
    return isSame ? undefined : t`That is ${local} (${timeZone.replaceAll('_', ' ')}).`;
  }
  const estimate = estimateUnlockTime(locktime, network);
  if (estimate === undefined) return undefined;
  return t`The blockchain should reach that block around ${formatMonth(estimate, timeZone)}.`;
}

/** Two printed lines. A part of the list would mislead, so a longer one is only counted. */
export function waysInBrief({ ways }: WaysInWords): string {
  const text = ways.join(' ');
  return text.length <= MAX_WAYS_LENGTH
    ? text
    : t`There are ${ways.length} ways. Open it in Nestegg to see them.`;
}

export function lockInWords({ locktime, day }: PublicFacts): string {
  if (day) return formatGiftDay(day);
  return locktime === undefined ? t`the day you choose` : formatLock(locktime, 'UTC');
}

function howToAdd({ network, awaitsConfirmation }: PublicFacts, suggestedSats?: bigint): Content {
  const { isTest, label, ticker } = NETWORKS[network];
  if (network === 'practice')
    return t`This is a rehearsal. Add practice coins in Nestegg, and never send real ones.`;
  return [
    emphasised(
      t`<b>Anyone can add to it, at any time:</b> scan the code with a wallet, or send to the address. `,
    ),
    isTest ? t`Never send real coins. ` : t`Send only ${label} (${ticker}). `,
    suggestedSats ? t`Suggested: ${formatAmount(suggestedSats, network)}. ` : '',
    awaitsConfirmation && t`Pay only once the key’s owner has confirmed this address.`,
  ];
}

export function publicPart(facts: PublicFacts, gift: Gift | undefined, timeZone: string): Markup {
  const { network, address, depositUri, terms, takesNoDeposits } = facts;
  const headline = terms ? t`Who can spend, and when` : t`Locked until ${lockInWords(facts)}`;
  const note = terms ? waysInBrief(terms) : lockNote(facts, timeZone);
  return markup`<section class="card">
    <svg class="art" aria-hidden="true" viewBox="0 0 190 126">${DESIGNS[gift?.design ?? 'saver'].draw()}</svg>
    ${notRealLabel(network)}
    <div class="greeting">${gift ? giftGreeting(gift, coinName(network)) : saverGreeting(coinName(network), facts)}</div>
    <div class="deposit">
      ${!takesNoDeposits && (depositUri ? qrCode(depositUri, CODE_MM, t`Deposit code`) : placeholderCode(CODE_MM))}
      <div class="${terms && facts.awaitsConfirmation ? 'crowded' : ''}">
        <h2 class="${headline.length > ROOMY_HEADLINE_LENGTH ? 'long' : ''}">${headline}</h2>
        ${note && markup`<p>${note}</p>`}
        <p class="label">${takesNoDeposits ? t`Address` : t`Deposit address`}</p>
        <p class="${address.length > 46 ? 'long' : ''}">${grouped(address)}</p>
        <p>${takesNoDeposits ? t`It was made by another program. Do not pay to it.` : howToAdd(facts, gift?.suggestedSats)}</p>
      </div>
    </div>
  </section>`;
}
