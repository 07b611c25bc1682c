/** Asks the sources about an exit. It sends nothing. */
import { addressOfScript } from '../../bitcoin/addresses';
import { outpointKey, type Outpoint } from '../../bitcoin/outpoint';
import type { Task } from '../../common/task';
import type { Explorer } from '../../explorer/explorer';
import { fetchTransaction, findTransaction } from '../../explorer/history/transactions';
import { mapLimited } from '../../explorer/pool/waiting';
import type { Watched } from '../../explorer/source';
import { checkSpends, demand, outputsOf, spentBy } from './check-spends';
import type { Exit, Signed } from './model';
import type { ChainFacts } from './stages';

/** A transaction so deep that it is not asked about again. */
export interface Settled {
  readonly txid: string;
  readonly height: number;
}

const SETTLED_DEPTH = 6;
const AT_ONCE = 4;

export function watchedAt({ outputs, sweeps, network }: Exit, outpoint: Outpoint): Watched | undefined {
  const key = outpointKey(outpoint);
  const output = outputs.get(key) ?? sweeps.find(({ coin }) => outpointKey(coin) === key)?.coin;
  const outputScript = output?.outputScript;
  const address = outputScript && addressOfScript(outputScript, network);
  return address ? { address, outputScript } : undefined;
}

const stepsOf = ({ funding, levels, sweeps }: Exit): Signed[] => [
  ...(funding ? [funding] : []),
  ...levels,
  ...sweeps,
];

export function uncheckedSteps(exit: Exit): Signed[] {
  return stepsOf(exit).filter((step) => !spentBy(step, exit.outputs));
}

/** Fetches the transactions that the package starts from, and checks the steps that spend from them. */
export async function withRoots(exit: Exit, explorer: Explorer, task: Task): Promise<Exit> {
  const unchecked = uncheckedSteps(exit);
  const outputs = new Map(exit.outputs);
  const missing = unchecked
    .flatMap(({ inputs }) => inputs)
    .filter((input) => !outputs.has(outpointKey(input)));
  const found = new Set<string>();
  await mapLimited([...new Set(missing.map(({ txid }) => txid))], AT_ONCE, async (txid) => {
    const transaction = await fetchTransaction(explorer, txid, { signal: task.signal });
    if (!transaction) return;
    found.add(txid);
    for (const [key, output] of outputsOf({ txid, transaction })) outputs.set(key, output);
  });
  for (const step of unchecked)
    demand(
      step.inputs.every((input) => !found.has(input.txid) || outputs.has(outpointKey(input))),
      step,
      'noOutput',
    );
  for (const { coin, position } of exit.sweeps)
    demand((outputs.get(outpointKey(coin)) ?? coin).valueSats === coin.valueSats, { position }, 'value');
  await checkSpends(unchecked, { ...exit, outputs }, task);
  return { ...exit, outputs };
}

interface Question {
  readonly txid: string;
  /** An address that it pays or spends from, by which Electrum and a node with no index find it. */
  readonly watched: Watched;
  readonly after: readonly string[];
}

function questionsAbout(exit: Exit): Question[] {
  const own = new Map(stepsOf(exit).map((step) => [step.txid, step]));
  const passedOn = new Map<string, Outpoint>();
  for (const { inputs } of [...exit.levels, ...exit.sweeps])
    for (const input of inputs) passedOn.set(input.txid, input);
  const coins = new Map(exit.sweeps.map(({ txid, coin }) => [txid, coin]));
  return [...new Set([...own.keys(), ...exit.sweeps.map(({ coin }) => coin.txid)])].map((txid) => ({
    txid,
    watched: watchedAt(exit, coins.get(txid) ?? passedOn.get(txid) ?? { txid, vout: 0 }) ?? exit.destination,
    after: own.get(txid)?.inputs.flatMap((input) => (own.has(input.txid) ? input.txid : [])) ?? [],
  }));
}

/** Goes from the first level on, and stops where the chain does, so that a long package costs few requests. */
export async function lookAtChain(
  exit: Exit,
  explorer: Explorer,
  settled: readonly Settled[],
  { signal }: Task,
): Promise<ChainFacts & { readonly settled: Settled[] }> {
  const tip = await explorer.tip({ signal });
  const heights = new Map<string, number | null>(settled.map(({ txid, height }) => [txid, height]));
  let open = questionsAbout(exit).filter(({ txid }) => !heights.has(txid));
  const unchecked = new Set<string>();
  let mayBeHidden = false;
  for (;;) {
    const round = open.filter(({ after }) => mayBeHidden || after.every((txid) => heights.has(txid)));
    if (round.length === 0) break;
    open = open.filter((question) => !round.includes(question));
    // A node answers all that are asked together from one scan.
    await mapLimited(round, mayBeHidden ? round.length : AT_ONCE, async ({ txid, watched }) => {
      const status = await findTransaction(explorer, txid, watched, { signal });
      if (status.isUnchecked) unchecked.add(txid);
      if (status.known) heights.set(txid, status.height);
      else mayBeHidden ||= status.mayBeHidden;
    });
  }

  const startTimes = new Map<string, number>();
  for (const { txid, coin, delay } of exit.sweeps) {
    const height = heights.get(coin.txid);
    if (delay.unit === 'seconds' && height && !heights.has(txid) && !startTimes.has(coin.txid))
      startTimes.set(coin.txid, await explorer.medianTimePastAt(height - 1, { signal }));
  }
  // One operator's word, while the others are silent, must neither end an exit nor settle a step for good.
  for (const { txid } of exit.sweeps) if (unchecked.has(txid) && heights.has(txid)) heights.set(txid, null);
  const deep = [...heights].flatMap(([txid, height]) =>
    height !== null && tip.height - height + 1 >= SETTLED_DEPTH && !unchecked.has(txid)
      ? { txid, height }
      : [],
  );
  return { tip, heights, startTimes, settled: deep };
}

/** Whether the sources no longer list a coin that one of these steps spends. */
export async function lacksCoin(
  exit: Exit,
  steps: readonly Signed[],
  explorer: Explorer,
  { signal }: Task,
): Promise<boolean> {
  const needed = steps.flatMap(({ inputs }) => inputs).filter((input) => watchedAt(exit, input));
  if (needed.length === 0) return false;
  const watched = new Map(
    needed.flatMap((input) => watchedAt(exit, input) ?? []).map((each) => [each.address, each]),
  );
  const { coins } = await explorer.coins([...watched.values()], { signal, allowUnverifiedAmounts: true });
  const listed = new Set(coins.map(outpointKey));
  return needed.some((input) => !listed.has(outpointKey(input)));
}
