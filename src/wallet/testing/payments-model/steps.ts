/** The random sequences. A number that picks from a list wraps around, so every step fits every state. */
import fc from 'fast-check';

const pick = fc.nat(3);
const feeRate = fc.constantFrom(2, 6, 40);
const vaults = fc.constantFrom([0], [0], [1], [0, 1]);
const payee = fc.constantFrom(0, 0, 0, 1);
const kind = <Name extends string>(name: Name) => fc.constant(name);

const ACTIONS = [
  [3, fc.record({ do: kind('deposit'), vault: fc.nat(1) })],
  [3, fc.record({ do: kind('pay'), vaults, payee, feeRate })],
  [6, fc.record({ do: kind('pay part'), vaults, payee, feeRate, restTo: fc.nat(1) })],
  [3, fc.record({ do: kind('speed up'), payment: pick })],
  [2, fc.record({ do: kind('speed up from paper'), vaults })],
  [3, fc.record({ do: kind('stop'), payment: pick })],
  [2, fc.record({ do: kind('evict'), transaction: pick, node: fc.option(pick, { freq: 2 }) })],
  [1, fc.record({ do: kind('relay'), node: pick })],
  [1, fc.record({ do: kind('outside spend'), vault: fc.nat(1), seesMempool: fc.boolean() })],
  [4, fc.record({ do: kind('mine'), node: pick, blocks: fc.constantFrom(1, 1, 1, 7) })],
  [2, fc.record({ do: kind('reorganise'), depth: fc.constantFrom(1, 2) })],
  [2, fc.record({ do: kind('damage and repair') })],
  [2, fc.record({ do: kind('wait'), hours: fc.constantFrom(2, 25, 10 * 24, 15 * 24, 29 * 24) })],
  [1, fc.record({ do: kind('balance from paper') })],
] as const;

/** What a node does with a transaction. `full` refuses it. `mute` takes it, and its reply is lost. */
const reception = fc.constantFrom('takes', 'takes', 'full', 'full', 'mute');
const everywhere = (what: 'takes' | 'full') => fc.constant([what, what, what, what]);
const often = <T>(weight: number, arbitrary: fc.Arbitrary<T>) => ({ weight, arbitrary });

const step = fc.record({
  action: fc.oneof(...ACTIONS.map(([weight, arbitrary]) => ({ weight, arbitrary }))),
  receptions: fc.oneof(
    { withCrossShrink: true },
    often(3, everywhere('takes')),
    often(2, everywhere('full')),
    often(4, fc.array(reception, { minLength: 4, maxLength: 4 })),
  ),
  /** Decides which sources answer first. */
  order: fc.nat(23),
  /** The wallet's process dies at its nth write or broadcast of this step. */
  crashAt: fc.oneof({ withCrossShrink: true }, often(7, fc.constant(null)), often(1, fc.nat(7))),
  thenSync: fc.boolean(),
});

const MAX_STEPS = 12;
const OPTIONAL = [
  'pay',
  'pay part',
  'speed up',
  'speed up from paper',
  'stop',
  'evict',
  'relay',
  'outside spend',
  'mine',
  'reorganise',
  'damage and repair',
  'wait',
  'balance from paper',
  'deposit',
];

/** Each sequence leaves some actions out, so that the others meet more often than they would by chance. */
const steps = fc
  .tuple(fc.array(step, { maxLength: 3 * MAX_STEPS, size: 'max' }), fc.subarray(OPTIONAL, { maxLength: 8 }))
  .map(([all, leftOut]) => all.filter(({ action }) => !leftOut.includes(action.do)).slice(0, MAX_STEPS));

export const sequences = fc.record({
  sources: fc.constantFrom(
    ['esplora'],
    ['node'],
    ['esplora', 'electrum'],
    ['electrum', 'electrum', 'esplora'],
    ['esplora', 'esplora', 'esplora', 'esplora'],
    ['electrum', 'esplora', 'esplora', 'electrum'],
    ['node', 'esplora', 'esplora'],
  ),
  /** Beside a confirmed one, a pending deposit makes a payment take two transactions. */
  hasPendingDeposit: fc.boolean(),
  steps,
});

export type Sequence = typeof sequences extends fc.Arbitrary<infer T> ? T : never;
export type Step = Sequence['steps'][number];

/** A line for each step, without what is as usual. */
export function describeSequence({ sources, hasPendingDeposit, steps }: Sequence): string {
  const lines = steps.map(({ action: { do: name, ...details }, receptions, order, crashAt, thenSync }) => {
    const nodes = receptions.slice(0, sources.length);
    return [
      `${name} ${JSON.stringify(details)}`,
      nodes.some((each) => each !== 'takes') && `nodes: ${nodes.join(' ')}`,
      order > 0 && `order ${order}`,
      crashAt !== null && `crash at ${crashAt}`,
      thenSync && 'then sync',
    ]
      .filter(Boolean)
      .join('; ');
  });
  return [
    `sources: ${sources.join(' ')}`,
    ...(hasPendingDeposit ? ['a pending deposit in vault 0'] : []),
    ...lines,
  ].join('\n');
}
