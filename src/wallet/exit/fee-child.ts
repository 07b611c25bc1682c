/** Fee children for a package in `graph` mode, which has none. An unlocked vault pays, and takes the change. */
import { hex } from '@scure/base';
import { Transaction } from 'bitcoinjs-lib';
import { isUnlocked, type ChainPosition } from '../../bitcoin/locks/locks';
import { inputFor, signablePaths, type FundedOutput, type Input } from '../../bitcoin/spend/inputs';
import { Signing } from '../../bitcoin/spend/signatures';
import { dustLimitSats, feeFor, inputWeight, maxVsize, type InputSize } from '../../bitcoin/spend/sizes';
import { maxSize } from '../../bitcoin/vault/spend-path';
import { heldKey, type Vault } from '../../bitcoin/vault/vault';
import { insist, verifyInput } from '../../bitcoin/verify/interpreter';
import { sumSats } from '../../common/amounts';
import { ANCHOR_SCRIPT, isAnchor, type Exit, type Level } from './model';
import { problems } from './problems';

export interface FeePayer {
  readonly vault: Vault;
  /** Fixed when the user approves, in sat/vB of a level and its child together. */
  readonly feeRate: number;
}

const ANCHOR_INPUT: InputSize = { scriptSigBytes: 0, witnessBytes: 0 };
/** A fee vault's usual input, with a signature and a one-key script. */
const USUAL_INPUT: InputSize = { scriptSigBytes: 0, witnessBytes: 116 };
/** Nodes relay no larger child of a version 3 transaction. */
const MAX_CHILD_VBYTES = 1000;

/** With a second way to spend, its change would restart a clock or stay open to someone else. */
export function checkFeeVault(vault: Vault, { network }: Exit, tip: ChainPosition): void {
  const [address] = vault.addresses;
  const [path] = signablePaths(vault, address);
  const isPlain = vault.addresses.length === 1 && address.paths.length === 1 && path?.sequence === 0;
  if (vault.network !== network || !isPlain || !isUnlocked(path.locktime, tip)) throw problems.badFeeVault();
}

function childFee(level: Level, inputs: readonly InputSize[], change: Uint8Array, feeRate: number): bigint {
  return feeFor(level.transaction.virtualSize() + maxVsize([ANCHOR_INPUT, ...inputs], [change]), feeRate);
}

/** For the levels that have no child, if one coin pays for each. */
export function bumpFees(levels: readonly Level[], feeRate: number, vault?: Vault): bigint {
  const change = vault?.addresses[0].outputScript ?? new Uint8Array(34);
  const input = vault
    ? inputFor(vault, { txid: '', vout: 0, valueSats: 0n, outputScript: change })
    : USUAL_INPUT;
  return sumSats(levels.map((level) => (level.child ? 0n : childFee(level, [input], change, feeRate))));
}

/** What one more deposit must bring for the vault to pay for all these levels, and keep change that is not dust. */
export function shortfall(
  levels: readonly Level[],
  coins: readonly FundedOutput[],
  { vault, feeRate }: FeePayer,
): bigint {
  const [{ outputScript, paths, type }] = vault.addresses;
  const dustSats = dustLimitSats(outputScript);
  const inputSats = feeFor(inputWeight(maxSize(paths[0], type)) / 4 + 1, feeRate);
  // Each coin but the first is one more input to pay for.
  const worthSats = sumSats(
    coins.map(({ valueSats }) => (valueSats > inputSats ? valueSats - inputSats : 0n)),
  );
  const shortSats =
    bumpFees(levels, feeRate, vault) + dustSats - worthSats - (worthSats > 0n ? inputSats : 0n);
  return shortSats > 0n ? shortSats + inputSats + dustSats : 0n;
}

/** Takes the coins that it spends out of `purse`, which must all be confirmed. Undefined if they are too few. */
export function signFeeChild(
  level: Level,
  purse: FundedOutput[],
  { vault, feeRate }: FeePayer,
): Transaction | undefined {
  const [{ outputScript }] = vault.addresses;
  purse.sort((a, b) => Number(b.valueSats - a.valueSats));
  const inputs: Input[] = [];
  for (const coin of purse) {
    inputs.push(inputFor(vault, coin));
    if (maxVsize([ANCHOR_INPUT, ...inputs], [outputScript]) > MAX_CHILD_VBYTES) return undefined;
    const totalSats = sumSats(inputs.map(({ valueSats }) => valueSats));
    const changeSats = totalSats - childFee(level, inputs, outputScript, feeRate);
    if (changeSats < dustLimitSats(outputScript)) continue;
    purse.splice(0, inputs.length);
    return signed(level, inputs, vault, changeSats);
  }
  return undefined;
}

function signed(level: Level, inputs: readonly Input[], vault: Vault, changeSats: bigint): Transaction {
  const [address] = vault.addresses;
  const child = new Transaction();
  child.version = 3;
  child.locktime = address.paths[0].locktime;
  child.addInput(hex.decode(level.txid).reverse(), level.transaction.outs.findIndex(isAnchor));
  for (const { txid, vout, sequence } of inputs) child.addInput(hex.decode(txid).reverse(), vout, sequence);
  child.addOutput(address.outputScript, changeSats);

  // The anchor is not signed, but a Taproot digest covers its script and amount.
  const coins = [{ from: { ...address, outputScript: ANCHOR_SCRIPT }, valueSats: 0n }, ...inputs];
  const signing = new Signing(child, coins, 'BTC');
  for (const [at, { path }] of inputs.entries()) {
    signing.place(at + 1, path, (signer) => {
      const key = heldKey(vault, signer, address.type);
      return key && signing.sign(at + 1, path, key);
    });
  }
  const spent = coins.map(({ from, valueSats }) => ({ outputScript: from.outputScript, valueSats }));
  for (const at of inputs.keys()) verifyInput(child, at + 1, spent, 'BTC');
  insist(child.virtualSize() <= MAX_CHILD_VBYTES, 'the fee child is too large');
  return child;
}
