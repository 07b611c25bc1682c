/** Sequences that once broke a rule, or that chance seldom finds. */
import type { Sequence, Step } from './steps';

const [TAKES, FULL] = ['takes', 'full'] as const;
const NOWHERE = { receptions: [FULL, FULL, FULL, FULL] };
const TWO_OF_FOUR = { receptions: [TAKES, FULL, TAKES, FULL] };
const SYNC = { thenSync: true };
const FOUR = ['esplora', 'esplora', 'esplora', 'esplora'];

const step = (action: object, ...conditions: object[]): Step =>
  Object.assign(
    { action, receptions: [TAKES, TAKES, TAKES, TAKES], order: 0, crashAt: null, thenSync: false },
    ...conditions,
  );
const sequence = (sources: string[], steps: Step[], hasPendingDeposit = false) =>
  ({ sources, steps, hasPendingDeposit }) as Sequence;

const pay = (...vaults: number[]) => ({ do: 'pay', vaults, payee: 0, feeRate: 2 });
const payPart = (vault: number, restTo = vault) => ({ ...pay(vault), do: 'pay part', restTo });
const mine = (node = 0, blocks = 1) => ({ do: 'mine', node, blocks });
const wait = (hours: number) => ({ do: 'wait', hours });
const evict = (node: number | null = null) => ({ do: 'evict', transaction: 0, node });
const stop = { do: 'stop', payment: 0 };

export const KNOWN_SEQUENCES: Record<string, Sequence> = {
  'a part is sped up from paper, mined, and paid again': sequence(
    ['esplora', 'electrum'],
    [
      step(payPart(0)),
      step({ do: 'speed up from paper', vaults: [0] }),
      step(mine(), SYNC),
      step(payPart(0)),
    ],
  ),
  'an original beats its speed-up': sequence(FOUR, [
    step(pay(0)),
    step({ do: 'speed up', payment: 0 }, TWO_OF_FOUR),
    step(mine(1), SYNC),
  ]),
  'two of four sources lack a payment, which is made again': sequence(FOUR, [
    step(payPart(0), TWO_OF_FOUR, SYNC),
    step({ do: 'balance from paper' }),
    step(payPart(0), TWO_OF_FOUR, SYNC),
  ]),
  'the rest goes to another vault, which other sources answer for': sequence(FOUR, [
    step(payPart(0, 1), TWO_OF_FOUR, SYNC, { order: 16 }),
    step({ do: 'balance from paper' }, TWO_OF_FOUR, SYNC, { order: 18 }),
  ]),
  'a payment of two transactions is stopped': sequence(
    ['esplora'],
    [step(pay(0), NOWHERE), step(stop, SYNC)],
    true,
  ),
  'refusals and resends alternate for weeks': sequence(
    ['esplora'],
    [step(pay(0)), ...[1, 2, 3].flatMap(() => [step(evict(), NOWHERE, SYNC), step(wait(10 * 24), SYNC)])],
  ),
  'a payment that never went out waits 15 days': sequence(
    ['esplora'],
    [step(pay(0), NOWHERE), step(wait(15 * 24))],
  ),
  'a stop is followed by damage and repair': sequence(
    ['esplora'],
    [step(pay(0), NOWHERE), step(stop), step({ do: 'damage and repair' })],
  ),
  'a node cannot say what took the coins': sequence(
    ['node'],
    [
      step(pay(0), NOWHERE),
      step({ do: 'outside spend', vault: 0, seesMempool: false }),
      step(mine(), SYNC),
      step(pay(1)),
    ],
  ),
  'half of a payment is mined, and the stopped half lingers in one mempool': sequence(
    FOUR,
    [
      step(pay(0), TWO_OF_FOUR),
      step(evict(0)),
      step(mine(), NOWHERE, SYNC),
      step(stop),
      step(wait(25)),
      step(pay(1)),
    ],
    true,
  ),
  'a payment widens to more coins, and then drops the first ones': sequence(FOUR, [
    step(pay(0), { receptions: [FULL, FULL, FULL, TAKES] }),
    step({ ...pay(0, 1), feeRate: 6 }, NOWHERE),
    step({ ...pay(1), feeRate: 40 }),
  ]),
  'only one transaction of a new payment shuts out the earlier one': sequence(FOUR, [
    step(pay(0, 1), { receptions: [FULL, FULL, FULL, TAKES] }),
    step({ do: 'deposit', vault: 0 }),
    step(pay(0)),
  ]),
  'a payment is made again from the rest of one that lost, and a reorganisation swaps them': sequence(FOUR, [
    step(payPart(0), { receptions: [FULL, FULL, FULL, TAKES] }),
    step({ ...payPart(0), payee: 1, feeRate: 6 }, { receptions: [TAKES, TAKES, TAKES, FULL] }),
    step(mine(), SYNC),
    step(pay(1)),
  ]),
  'a stopped payment is sped up from paper after weeks': sequence(FOUR, [
    step(payPart(0), { receptions: [FULL, FULL, FULL, TAKES] }),
    step(stop, NOWHERE, SYNC),
    step(wait(45 * 24), SYNC),
    step({ do: 'relay', node: 3 }),
    step({ do: 'speed up from paper', vaults: [0] }),
    step(mine(), SYNC),
    step(payPart(0)),
  ]),
  'a paper speed-up is mined while another payment holds the same coins': sequence(FOUR, [
    step(payPart(0), TWO_OF_FOUR),
    step({ do: 'speed up from paper', vaults: [0] }, { receptions: [TAKES, FULL, FULL, FULL] }),
    step(evict(2)),
    step({ ...pay(0), payee: 1 }, { receptions: [FULL, TAKES, TAKES, TAKES] }, SYNC),
    step(mine(), SYNC),
  ]),
  'a rest that only one source had in another vault loses to a rival': sequence(
    ['esplora', 'electrum'],
    [
      step({ ...payPart(0, 1), feeRate: 40 }, { receptions: [FULL, TAKES] }, SYNC),
      step({ ...payPart(0), feeRate: 40 }),
    ],
  ),
  'the rest of a replaced payment is spent, and the rest of its replacement is listed': sequence(
    ['electrum', 'esplora', 'esplora', 'electrum'],
    [
      step(payPart(0, 1)),
      step({ do: 'deposit', vault: 1 }),
      step({ do: 'speed up from paper', vaults: [0] }, { receptions: [TAKES, FULL, FULL, TAKES] }),
      step(payPart(1, 0), { order: 15 }),
    ],
  ),
  'the last block is undone after six quiet weeks': sequence(
    ['esplora'],
    [step(pay(0)), step(mine(), SYNC), step(wait(44 * 24), SYNC), step({ do: 'reorganise', depth: 1 }, SYNC)],
  ),
};
