/**
 * Reads an exit package, and checks all that needs no source. Every figure comes from its transactions, and what the
 * package says of itself has to agree with them.
 */
import { sha256 } from '@noble/hashes/sha2.js';
import { utf8ToBytes } from '@noble/hashes/utils.js';
import { hex } from '@scure/base';
import { Transaction } from 'bitcoinjs-lib';
import { addressOfScript, networksOfAddress, parseAddress, type Address } from '../../bitcoin/addresses';
import { equalBytes } from '../../bitcoin/bytes';
import { fromSequence } from '../../bitcoin/locks/delays';
import { outpointKey, outpointsOf } from '../../bitcoin/outpoint';
import type { SpentOutput } from '../../bitcoin/verify/interpreter';
import { sumSats } from '../../common/amounts';
import { attempt } from '../../common/attempt';
import { t } from '../../common/locale';
import { NETWORKS, type NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import { checkSpends, demand, outputScriptOfWitness, outputsOf } from './check-spends';
import { MAX_STEPS, NETWORK_NAMES, readStatedPackage, type StatedPackage, type StatedStep } from './format';
import { isAnchor, paidOut, type Exit, type Level, type Signed, type Sweep } from './model';
import { problems, warnings } from './problems';

type Outputs = Map<string, SpentOutput>;

/** Each signature's digest covers all of a transaction's inputs, so checking costs their square. */
const MAX_INPUTS = 4 * MAX_STEPS;
/** Nodes relay no larger version 3 transaction. */
const MAX_VBYTES = 10_000;

function decode(position: number, txid: string, digits: string): Signed {
  const transaction = attempt(() => Transaction.fromBuffer(hex.decode(digits)));
  demand(transaction?.ins.length && transaction.outs.length, { position }, 'unreadable');
  demand(
    transaction.outs.every(({ value }) => value >= 0n),
    { position },
    'unreadable',
  );
  demand(transaction.getId() === txid, { position }, 'txid');
  return { position, txid, transaction, inputs: outpointsOf(transaction) };
}

function levelOf(
  step: Extract<StatedStep, { parentHex: string }>,
  position: number,
  funding?: Signed,
): Level {
  const level = decode(position, step.parentTxid, step.parentHex);
  const { version, outs } = level.transaction;
  const anchors = outs.filter(isAnchor);
  demand(version === 3 && anchors.length === 1 && anchors[0]?.value === 0n, level, 'anchor');
  demand(level.transaction.virtualSize() <= MAX_VBYTES, level, 'anchor');
  if (step.kind === 'bump') return level;

  const child = decode(position, step.childTxid, step.childHex);
  const [anchor, ...feeCoins] = child.inputs;
  const spendsAnchor = anchor?.txid === level.txid && anchor.vout === outs.findIndex(isAnchor);
  const isFunded = feeCoins.length > 0 && feeCoins.every(({ txid }) => txid === funding?.txid);
  demand(child.transaction.version === 3 && spendsAnchor && isFunded, level, 'child');
  return { ...level, child };
}

function sweepOf(
  step: Extract<StatedStep, { kind: 'sweep' }>,
  position: number,
  { vtxos }: StatedPackage,
  outputs: Outputs,
): Sweep {
  const sweep = decode(position, step.txid, step.hex);
  const { ins, outs, version } = sweep.transaction;
  const [outpoint] = sweep.inputs;
  demand(outpoint && ins.length === 1 && outs.length === 1, sweep, 'sweep');
  demand(outpointKey(outpoint) === step.vtxo && outpoint.txid === step.dependsOnTxid, sweep, 'sweep');
  const sequence = ins[0]?.sequence ?? 0;
  const delay = fromSequence(sequence);
  const isStated = delay.unit === step.delay.type && delay.value === step.delay.value;
  demand(version >= 2 && sequence < 2 ** 31 && isStated, sweep, 'delay');

  // A coin that was unrolled earlier is only the package's word, until a source supplies its transaction.
  const stated = vtxos.find((vtxo) => vtxo.outpoint === step.vtxo)?.value;
  const outputScript = outputScriptOfWitness(sweep.transaction);
  demand(outputScript, sweep, 'signature');
  demand(stated !== undefined, sweep, 'value');
  const coin = outputs.get(step.vtxo) ?? { outputScript, valueSats: BigInt(stated) };
  demand(coin.valueSats === BigInt(stated), sweep, 'value');
  return { ...sweep, coin: { ...outpoint, ...coin }, delay };
}

function checkLinks(all: readonly Signed[]): void {
  if (all.flatMap(({ inputs }) => inputs).length > MAX_INPUTS)
    throw problems.tooManySteps({ limit: MAX_STEPS });
  const places = new Map(all.map(({ txid }, at) => [txid, at]));
  const spent = new Set<string>();
  for (const [at, signed] of all.entries()) {
    for (const input of signed.inputs) {
      demand(!spent.has(outpointKey(input)), signed, 'twice');
      spent.add(outpointKey(input));
      const place = places.get(input.txid);
      if (place === undefined) continue;
      demand(place < at, signed, 'order');
      demand(all[place]?.transaction.outs[input.vout], signed, 'noOutput');
    }
  }
}

function checkPayee(sweeps: readonly Sweep[], destination: Address, network: NetworkId): void {
  for (const { script } of sweeps.flatMap(({ transaction }) => transaction.outs)) {
    if (equalBytes(script, destination.outputScript)) continue;
    const actual = addressOfScript(script, network) ?? t`a script that has no address`;
    throw problems.otherPayee({ stated: destination.address, actual });
  }
}

function leadingTo(sweeps: readonly Sweep[], levels: readonly Level[]): Level[] {
  const needed = new Set(sweeps.map(({ coin }) => coin.txid));
  for (const { txid, inputs } of [...levels].reverse())
    if (needed.has(txid)) for (const input of inputs) needed.add(input.txid);
  return levels.filter(({ txid }) => needed.has(txid));
}

/** `chosen` replaces the network that the package names, since the SDK calls most test networks "testnet". */
export async function readExit(text: string, chosen?: NetworkId, task: Task = {}): Promise<Exit> {
  const stated = readStatedPackage(text);
  const network = chosen ?? NETWORK_NAMES[stated.network];
  const { chain, isTest } = NETWORKS[network];
  if (chain !== 'BTC' || network === 'practice' || isTest !== (stated.network !== 'bitcoin'))
    throw problems.wrongNetwork({ network });
  if (!attempt(() => networksOfAddress(stated.sweepAddress))?.length)
    throw problems.badField({ field: 'sweepAddress' });
  const destination = parseAddress(stated.sweepAddress, network);

  const [outputs, all, allLevels, sweeps]: [Outputs, Signed[], Level[], Sweep[]] = [new Map(), [], [], []];
  let funding: Signed | undefined;
  for (const [index, step] of stated.steps.entries()) {
    const [position, count] = [index + 1, all.length];
    if (step.kind === 'broadcast') {
      demand(index === 0, { position }, 'order');
      all.push((funding = decode(position, step.txid, step.hex)));
    } else if (step.kind === 'sweep') {
      const sweep = sweepOf(step, position, stated, outputs);
      sweeps.push(sweep);
      all.push(sweep);
    } else {
      const level = levelOf(step, position, funding);
      allLevels.push(level);
      all.push(level, ...(level.child ? [level.child] : []));
    }
    for (const [key, output] of all.slice(count).flatMap(outputsOf)) outputs.set(key, output);
  }
  if (sweeps.length === 0) throw problems.noSweep();
  checkLinks(all);
  checkPayee(sweeps, destination, network);
  const claimed = sweeps.map(({ coin }) => [outpointKey(coin), coin] as const);
  await checkSpends(all, { outputs: new Map([...claimed, ...outputs]), levels: allLevels, funding }, task);
  if (sumSats(sweeps.map(({ transaction }) => paidOut(transaction))) !== BigInt(stated.totals.recoveredSats))
    throw problems.otherTotal();

  const levels = leadingTo(sweeps, allLevels);
  const [leftOut, needless] = [stated.vtxos.length - sweeps.length, allLevels.length - levels.length];
  return {
    id: hex.encode(sha256(utf8ToBytes([network, ...all.map(({ txid }) => txid)].join()))).slice(0, 24),
    network,
    text: JSON.stringify(stated),
    destination,
    feeRate: stated.feeRate,
    validUntil: stated.validUntil || undefined,
    funding: levels.some(({ child }) => child) ? funding : undefined,
    levels,
    sweeps,
    outputs,
    warnings: [
      ...(stated.network === 'testnet' && !chosen ? [warnings.networkAssumed({ network })] : []),
      ...(leftOut > 0 ? [warnings.leftOut({ count: leftOut })] : []),
      ...(needless > 0 ? [warnings.needless({ count: needless })] : []),
    ],
  };
}
