import { expect, test } from 'vitest';
import {
  confirmationsOf,
  openPaymentCards,
  paymentCards,
  paymentCardsOfVault,
  redemptionCardsIn,
  stopReport,
} from './cards';
import { NOTES, writeSteps } from './diary';
import { begun, DAY_MS, FASTER, NOW, PART, Story } from './testing/story';

const cardsOf = (story) => paymentCards(story.shown, story.now);
const destinations = (cards) => cards.map(({ destination }) => destination);

test('one card holds the attempts, and a speed-up from paper', () => {
  const story = begun().after(1).pay('faster', 'a', FASTER);
  writeSteps(story.ledger, story.now, new Map([[story.get('faster').txid, 'No.']]));
  story.after(1).outside('paper', 'a ?x', { ann: 200, vault: 700 }).seen('paper', 98);
  const [first, faster, paper] = ['first', 'faster', 'paper'].map((name) => story.get(name).txid);
  const terms = { network: 'btc', destination: 'ann', amountSats: 200n };
  const lost = {
    ...terms,
    vaultIds: ['saved'],
    vsize: 113,
    state: 'replaced',
    replacedBy: paper,
    confirmations: 0,
    mayHaveBeenPaid: false,
    canSpeedUp: false,
  };
  const won = {
    ...lost,
    txid: paper,
    feeSats: 0n,
    vsize: 154,
    state: 'confirmed',
    replacedBy: undefined,
    confirmations: 3,
    steps: [],
  };
  expect(cardsOf(story)).toEqual([
    {
      id: first.slice(0, 16),
      ...terms,
      savedIds: ['saved'],
      feeSats: 0n,
      state: 'paid',
      approvedAt: NOW,
      confirmations: 3,
      isPartial: false,
      txids: [first, faster, paper],
      attempts: [
        {
          at: NOW,
          isFromElsewhere: false,
          transactions: [{ ...lost, txid: first, feeSats: 10n, steps: [{ state: 'replaced', at: NOW + 1 }] }],
        },
        {
          at: NOW + 1,
          isFromElsewhere: false,
          transactions: [
            { ...lost, txid: faster, feeSats: 50n, steps: [{ state: 'signed', at: NOW + 1, note: 'No.' }] },
          ],
        },
        { at: NOW + 2, isFromElsewhere: true, transactions: [won] },
      ],
    },
  ]);
});

test.each([
  ['unsent, in two', () => new Story().payInTwo(), [200n, 20n, 0, false, 'main', 'main']],
  [
    'paid, its sweep unsent',
    () => new Story().payInTwo().seen('main', 100),
    [200n, 20n, 1, false, 'sweep', 'sweep'],
  ],
  [
    'paid, its sweep given up',
    () =>
      new Story()
        .payInTwo()
        .seen('main', 100)
        .after(14 * DAY_MS),
    [200n, 10n, 1, false],
  ],
  [
    'its speed-up refused',
    () => begun().seen('first').pay('faster', 'a', FASTER),
    [200n, 10n, 0, false, 'faster', 'faster'],
  ],
  [
    'sped up from paper',
    () => begun().outside('paper', 'a', FASTER),
    [200n, 50n, 0, false, undefined, 'paper'],
  ],
  ['stopped', () => new Story().sweepInTwo().after(14 * DAY_MS), [1_970n, 30n, 0, false]],
  [
    'paid in two blocks',
    () => new Story().sweepInTwo().seen('one', 90).seen('two', 99),
    [1_970n, 30n, 2, false],
  ],
  [
    'half mined, half unsent',
    () => new Story().sweepInTwo().seen('one', 90),
    [1_970n, 30n, 0, false, 'two', 'two'],
  ],
  [
    'half mined, half stopped',
    () =>
      new Story()
        .sweepInTwo()
        .seen('one', 90)
        .after(14 * DAY_MS),
    [990n, 10n, 11, true],
  ],
  [
    'half mined, half lost',
    () => new Story().sweepInTwo().seen('one', 90).outside('x', 'b', { bob: 9 }),
    [990n, 10n, 11, true],
  ],
])(
  'the figures of a payment: %s',
  (_, tell, [amountSats, feeSats, confirmations, isPartial, toStop, toHurry]) => {
    const story = tell();
    const [stopTxid, speedUpTxid] = [toStop, toHurry].map((name) => name && story.get(name).txid);
    expect(cardsOf(story)).toMatchObject([
      { amountSats, feeSats, confirmations, isPartial, stopTxid, speedUpTxid },
    ]);
  },
);

test('a card says why it is unsent, failed or unknown', () => {
  const story = begun();
  const said = () =>
    cardsOf(story).flatMap(({ note, attempts }) => [note, attempts[0].transactions[0].mayHaveBeenPaid]);
  const note = (text) => writeSteps(story.ledger, NOW, new Map([[story.get('first').txid, text]]));
  expect(said()).toEqual([undefined, false]);
  note('No.');
  expect([said(), story.after(14 * DAY_MS) && said()]).toEqual([
    ['No.', false],
    [undefined, false],
  ]);
  note(story.seen('first') && NOTES.resent);
  expect(story.missing('first') && said()).toEqual([undefined, false]);
  expect(story.missing('first', 'coins-gone') && said()).toEqual([NOTES.unsure, true]);
  expect(story.missing('first', 'deposit-gone') && said()).toEqual([NOTES.coinsGone, false]);
});

test('Bitcoin Cash has no speed-up', () => {
  const story = begun();
  for (const each of [...story.book.payments, ...story.book.graph]) each.network = 'bch';
  expect(cardsOf(story)).toMatchObject([{ state: 'unsent', speedUpTxid: undefined }]);
});

test('the lists of open payments, of a vault and of transactions', () => {
  const story = begun().seen('first').after(1).pay('paid', 'z', { bob: 900 }).seen('paid', 9);
  story.pay('unsent', 'c', { cy: 900 }).after(1).pay('faster', 'a', FASTER).seen('faster').missing('first');
  expect(destinations(openPaymentCards(story.shown, story.now))).toEqual(['cy', 'ann']);
  expect(destinations(paymentCardsOfVault(story.shown, 'other', story.now))).toEqual(['bob']);
  story.outside('paper', 'c', { cy: 800 });
  expect(story.names(redemptionCardsIn(cardsOf(story)))).toEqual(['first', 'paid', 'unsent', 'faster']);
  expect(openPaymentCards(new Story().payInTwo().seen('main', 9, true).shown, NOW)).toHaveLength(1);
});

test('a block counts for one confirmation before the tip is known', () => {
  const tips = [{ network: 'bch', height: 500 }];
  expect([null, 9].map((height) => confirmationsOf({ tips }, 'btc', height))).toEqual([0, 1]);
});

test('the report of a stop names the transaction, and what goes on with its coins', () => {
  const report = (story, name?) => {
    const { txid, state, other } = stopReport(
      story.shown,
      name ? story.get(name).txid : story.book.payments[0].id,
      NOW,
    );
    return [...story.names([txid]), state, other?.destination, other?.state].join(' ').trim();
  };
  expect(report(new Story().payInTwo().seen('main'))).toBe('sweep signed');
  expect(report(new Story().payInTwo().seen('main'), 'main')).toBe('main broadcast');
  expect(report(begun().seen('first', 9))).toBe('first confirmed');
  expect(report(begun().pay('second', 'a', { bob: 9 }))).toBe('first replaced bob signed');
  expect(report(begun().outside('paper', 'a', FASTER).seen('paper', 9), 'first')).toBe(
    'first replaced ann confirmed',
  );
  expect(report(begun().outside('paper', 'a', FASTER))).toBe('paper broadcast');
  expect(report(begun().outside('x', 'a', { bob: 9 }))).toBe('first conflicted');
  expect(report(new Story().pay('old', 'a', FASTER).pay('new', 'a', PART))).toBe('new signed');
  expect(() => stopReport(begun().shown, 'other', NOW)).toThrow('not in this wallet');
});
