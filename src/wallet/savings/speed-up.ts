/** Replaces a waiting BTC transaction with one that pays the same people and a higher fee (BIP 125). */
import { hex } from '@scure/base';
import { address as addresses, type Transaction } from 'bitcoinjs-lib';
import { parseAddress } from '../../bitcoin/addresses';
import { inputFor, type Input } from '../../bitcoin/inputs';
import { verifyInput } from '../../bitcoin/interpreter';
import { NETWORK_PARAMS } from '../../bitcoin/networks';
import { totalSats, type Payment, type PlannedTransaction } from '../../bitcoin/plan';
import { keyProblems } from '../../bitcoin/problems';
import { dustLimitSats, feeFor, maxVsize } from '../../bitcoin/sizes';
import type { Vault } from '../../bitcoin/vault';
import { NETWORKS, type NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import type { Explorer } from '../../explorer/explorer';
import { findPendingSpends, type PendingSpend } from '../../explorer/history/pending-spends';
import { outpointKey, outpointsOf } from '../../explorer/history/transactions';
import { checkRate, refuseHighFeeShare } from '../fee-guards';
import type { RedemptionRequest } from '../prepare-redemption';
import { Redemption } from '../redemption';
import { problems } from './problems';

/** A speed is raised to the least that a replacement must pay. A number that is too low is refused. */
export type SpeedUpRequest = Pick<RedemptionRequest, 'vaults' | 'feeRate' | 'allowHighFee'>;

/** In sat/vB. Every version of Bitcoin Core takes a replacement that adds this much. */
const INCREMENTAL_FEE_RATE = 1;

interface Waiting {
  readonly plan: PlannedTransaction;
  readonly vsize: number;
}

/** Needs no wallet: the waiting transaction is found through the sources. */
export async function prepareSpeedUp(
  request: SpeedUpRequest,
  explorer: Explorer,
  task: Task = {},
): Promise<Redemption> {
  checkReplaceable(request);
  const watched = request.vaults.flatMap((vault) => vault.addresses);
  return prepareReplacement(request, await findPendingSpends(explorer, watched, task), explorer, task);
}

export function checkReplaceable({ vaults }: SpeedUpRequest): void {
  if (NETWORKS[vaults[0].network].chain !== 'BTC') throw problems.noReplacementOnCash();
  if (vaults.some(({ key }) => !key)) throw keyProblems.missing();
}

export async function prepareReplacement(
  request: SpeedUpRequest,
  spends: readonly PendingSpend[],
  explorer: Explorer,
  task: Task = {},
): Promise<Redemption> {
  const { vaults } = request;
  const waiting = toOneDestination(spends.flatMap((spend) => readWaiting(spend, vaults) ?? []));
  const destination = waiting[0]?.plan.outputs[0]?.address;
  if (!destination) throw problems.nothingToSpeedUp();

  const minimumFeeRate = Math.max(...waiting.map(leastFeeRate));
  const asked =
    typeof request.feeRate === 'number'
      ? request.feeRate
      : Math.max(minimumFeeRate, (await explorer.feeRates(task))?.[request.feeRate] ?? 0);
  if (asked < minimumFeeRate) throw problems.bumpTooSmall({ minimumFeeRate });
  const feeRate = checkRate(asked, request);
  const plans = waiting.map(({ plan }) => withFeeRate(plan, feeRate));
  const redemption = new Redemption(plans, {
    network: vaults[0].network,
    destination,
    feeRate,
    warnings: [],
  });
  refuseHighFeeShare(redemption.summary, request);
  return redemption;
}

/** Undefined unless the vault's own key signed it: a source could otherwise make one up that pays itself. */
function readWaiting(
  { transaction, coins }: PendingSpend,
  vaults: SpeedUpRequest['vaults'],
): Waiting | undefined {
  const [{ network }] = vaults;
  const byOutpoint = new Map(coins.map((coin) => [outpointKey(coin), coin]));
  const spent = outpointsOf(transaction).map((outpoint) => byOutpoint.get(outpointKey(outpoint)));
  const index = spent.findIndex(Boolean);
  if (index < 0) return undefined;
  const outputsSpent = spent.map((coin) => coin ?? { outputScript: new Uint8Array(), valueSats: 0n });
  try {
    // One signature covers every input and output.
    verifyInput(transaction, index, outputsSpent, 'BTC');
  } catch {
    return undefined;
  }

  const vaultByScript = new Map<string, Vault>(
    vaults.flatMap((vault) => vault.addresses.map(({ outputScript }) => [hex.encode(outputScript), vault])),
  );
  const inputs = spent.map((coin): Input => {
    const vault = coin && vaultByScript.get(hex.encode(coin.outputScript));
    if (!vault) throw problems.foreignCoins();
    return inputFor(vault, coin);
  });
  const outputs = transaction.outs.map((output) => paymentOf(output, network));
  // A review shows one destination and one place for the rest.
  if (outputs.length > 2) throw problems.foreignCoins();
  const size = maxVsize(
    inputs,
    outputs.map(({ outputScript }) => outputScript),
  );
  const feeSats = totalSats(inputs) - totalSats(outputs);
  const plan = { network, locktime: transaction.locktime, inputs, outputs, feeSats, maxVsize: size };
  return { plan, vsize: transaction.virtualSize() };
}

function paymentOf({ script, value }: Transaction['outs'][number], network: NetworkId): Payment {
  const { encoding } = NETWORK_PARAMS[network];
  const isTaproot = script.length === 34 && script[0] === 0x51 && script[1] === 32;
  try {
    const text = isTaproot
      ? addresses.toBech32(script.subarray(2), 1, encoding.bech32)
      : addresses.fromOutputScript(script, encoding);
    return { ...parseAddress(text, network), valueSats: value };
  } catch {
    throw problems.foreignCoins();
  }
}

/** Of two that spend one coin, the dearer has replaced the other. Other destinations need a review of their own. */
function toOneDestination(all: readonly Waiting[]): Waiting[] {
  const taken = new Set<string>();
  const current = [...all]
    .sort((a, b) => Number(b.plan.feeSats - a.plan.feeSats))
    .filter(({ plan }) => {
      const coins = plan.inputs.map(outpointKey);
      if (coins.some((coin) => taken.has(coin))) return false;
      coins.forEach((coin) => taken.add(coin));
      return true;
    })
    .sort((a, b) => rateOf(a) - rateOf(b));
  const payees = ({ plan }: Waiting): string => plan.outputs.map(({ address }) => address).join();
  const [slowest] = current;
  return current.filter((each) => slowest && payees(each) === payees(slowest));
}

const rateOf = ({ plan, vsize }: Waiting): number => Number(plan.feeSats) / vsize;

/** Pays the old fee and the relay of its own bytes, at a higher rate than the old one. Rounded up to a tenth. */
function leastFeeRate(waiting: Waiting): number {
  const { feeSats, maxVsize: size } = waiting.plan;
  return Math.ceil(10 * (Math.max(rateOf(waiting), Number(feeSats) / size) + INCREMENTAL_FEE_RATE)) / 10;
}

/** The last output bears the fee: that is the rest, where there is one. */
function withFeeRate(plan: PlannedTransaction, feeRate: number): PlannedTransaction {
  const feeSats = feeFor(plan.maxVsize, feeRate);
  const outputs = plan.outputs.map((output, index) =>
    index < plan.outputs.length - 1
      ? output
      : { ...output, valueSats: output.valueSats + plan.feeSats - feeSats },
  );
  if (outputs.some(({ valueSats, outputScript }) => valueSats < dustLimitSats(outputScript)))
    throw problems.bumpTooLarge({ feeSats });
  return { ...plan, outputs, feeSats };
}
