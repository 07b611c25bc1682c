/** Checks a package's signatures and amounts, wherever the outputs that a transaction spends are known. */
import { crypto, type Transaction } from 'bitcoinjs-lib';
import { xOnlyPointAddTweak } from 'tiny-secp256k1';
import { hex } from '@scure/base';
import { equalBytes } from '../../bitcoin/bytes';
import { outpointKey } from '../../bitcoin/outpoint';
import { leafHash, tapTweak } from '../../bitcoin/vault/kinds/taproot';
import { verifyInput, type SpentOutput } from '../../bitcoin/verify/interpreter';
import { sumSats } from '../../common/amounts';
import { attempt } from '../../common/attempt';
import { t } from '../../common/locale';
import { pacer, type Task } from '../../common/task';
import { ANCHOR_SCRIPT, paidOut, type Exit, type Signed } from './model';
import { problems, type StepFault } from './problems';

export function demand(
  holds: unknown,
  { position }: Pick<Signed, 'position'>,
  fault: StepFault,
): asserts holds {
  if (!holds) throw problems.badStep({ step: position, fault });
}

export function outputsOf({
  txid,
  transaction,
}: Pick<Signed, 'txid' | 'transaction'>): [string, SpentOutput][] {
  return transaction.outs.map(({ script, value }, vout) => [
    outpointKey({ txid, vout }),
    { outputScript: script, valueSats: value },
  ]);
}

/** Undefined unless all are known: a Taproot signature covers every one. */
export function spentBy({ inputs }: Signed, outputs: Exit['outputs']): SpentOutput[] | undefined {
  const spent = inputs.flatMap((input) => outputs.get(outpointKey(input)) ?? []);
  return spent.length === inputs.length ? spent : undefined;
}

export function feeOf(signed: Signed, outputs: Exit['outputs']): bigint | undefined {
  const spent = spentBy(signed, outputs);
  return spent && sumSats(spent.map(({ valueSats }) => valueSats)) - paidOut(signed.transaction);
}

/** The Taproot output that a script-path witness belongs to, which the witness itself spells out. */
export function outputScriptOfWitness({ ins: [input] }: Transaction): Uint8Array | undefined {
  const [script, control] = input?.witness.slice(-2) ?? [];
  if (!script || !control) return undefined;
  let merkleRoot = leafHash(script);
  for (let at = 33; at < control.length; at += 32) {
    const pair = [merkleRoot, control.subarray(at, at + 32)].map(hex.encode).sort();
    merkleRoot = crypto.taggedHash('TapBranch', hex.decode(pair.join('')));
  }
  const internalKey = control.slice(1, 33);
  const tweaked = attempt(() => xOnlyPointAddTweak(internalKey, tapTweak({ internalKey, merkleRoot })));
  return tweaked ? Uint8Array.of(0x51, 32, ...tweaked.xOnlyPubkey) : undefined;
}

function isSigned(transaction: Transaction, index: number, spent: readonly SpentOutput[]): boolean {
  const input = transaction.ins[index];
  if (input && equalBytes(spent[index]?.outputScript ?? new Uint8Array(), ANCHOR_SCRIPT))
    return input.witness.length === 0 && input.script.length === 0;
  return attempt(() => (verifyInput(transaction, index, spent, 'BTC'), true)) ?? false;
}

/** Skips a transaction whose inputs are not all in `outputs`. */
export async function checkSpends(
  all: readonly Signed[],
  { outputs, levels, funding }: Pick<Exit, 'outputs' | 'levels' | 'funding'>,
  task: Task,
): Promise<void> {
  const pace = pacer(task, t`Checking the exit package`, all.length);
  for (const [done, signed] of all.entries()) {
    const [spent, feeSats] = [spentBy(signed, outputs), feeOf(signed, outputs)];
    if (!spent || feeSats === undefined) continue;
    demand(feeSats >= 0n, signed, 'overspends');
    // Nodes relay an empty anchor only in a transaction that pays no fee.
    demand(feeSats === 0n || !levels.includes(signed), signed, 'anchor');
    if (signed === funding || levels.some(({ child }) => child === signed)) {
      const isOwn = ({ script }: { script: Uint8Array }): boolean =>
        !equalBytes(script, ANCHOR_SCRIPT) &&
        spent.some(({ outputScript }) => equalBytes(outputScript, script));
      demand(signed.transaction.outs.every(isOwn), signed, 'change');
    }
    for (const index of spent.keys()) {
      demand(isSigned(signed.transaction, index, spent), signed, 'signature');
      await pace(done);
    }
  }
}
