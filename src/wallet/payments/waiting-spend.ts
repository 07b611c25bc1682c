/** Reads a waiting transaction back into the draft that it was signed from. */
import { hex } from '@scure/base';
import { script as scripts, type Transaction } from 'bitcoinjs-lib';
import { addressOfScript } from '../../bitcoin/addresses';
import { equalBytes } from '../../bitcoin/bytes';
import { outpointKey, outpointsOf } from '../../bitcoin/outpoint';
import { nearAddressesOf } from '../../bitcoin/policy/policy';
import { inputByPath, signablePaths, type Input } from '../../bitcoin/spend/inputs';
import { totalSats, type Draft } from '../../bitcoin/spend/drafts';
import { looksShared } from '../../bitcoin/spend/shares';
import { Signing } from '../../bitcoin/spend/signatures';
import { maxVsize } from '../../bitcoin/spend/sizes';
import { trailerOf, xOnly, type SpendPath } from '../../bitcoin/vault/spend-path';
import { heldKey, type Vault } from '../../bitcoin/vault/vault';
import type { PendingSpend } from '../../explorer/history/pending-spends';

export interface Waiting {
  readonly draft: Draft;
  readonly vsize: number;
}

/** `foreign`: it has coins or payments that a review could not show. `not-ours`: our keys alone did not sign it. */
export type Reading = Waiting | 'foreign' | 'not-ours';

function stackOf({ witness, script }: Transaction['ins'][number]): Uint8Array[] {
  if (witness.length > 0) return witness;
  const pushes = scripts.decompile(script);
  return pushes && scripts.isPushOnly(pushes) ? scripts.toStack(pushes) : [];
}

function hasShapeOf(path: SpendPath, stack: readonly Uint8Array[]): boolean {
  const expected = [...path.stack, ...trailerOf(path)];
  return (
    stack.length === expected.length &&
    expected.every((item, at) => {
      const found = stack[at] ?? new Uint8Array();
      return item instanceof Uint8Array ? equalBytes(item, found) : found.length > 0;
    })
  );
}

/** Each signature covers every input and output, so those of the first input speak for the whole. */
function isSignedByUs(
  transaction: Transaction,
  inputs: readonly Input[],
  stack: readonly Uint8Array[],
  first: Input,
): boolean {
  const unsigned = transaction.clone();
  for (const input of unsigned.ins) Object.assign(input, { script: new Uint8Array(), witness: [] });
  const signing = new Signing(unsigned, inputs, 'BTC');
  const { vault, from, path } = first;
  const verdicts = path.stack.flatMap((item, at) => {
    if (!('signatureOf' in item)) return [];
    const [key, signature] = [heldKey(vault, item.signatureOf, from.type), stack[at]];
    if (!key || !signature) return false;
    return signing.isValid(0, path, {
      publicKey: from.taproot ? xOnly(key.publicKey) : key.publicKey,
      signature,
    });
  });
  return verdicts.length > 0 && verdicts.every(Boolean);
}

/** A source could make a transaction up, and another party could sign a true one. Neither may get our signature. */
export function readWaiting(
  { transaction, coins }: PendingSpend,
  vaults: readonly [Vault, ...Vault[]],
  { isFill = false } = {},
): Reading {
  const [{ network }] = vaults;
  const byOutpoint = new Map(coins.map((coin) => [outpointKey(coin), coin]));
  const places = new Map(
    vaults.flatMap((vault) =>
      nearAddressesOf(vault).map((from) => [
        hex.encode(from.outputScript),
        { vault, from, paths: signablePaths(vault, from) },
      ]),
    ),
  );
  const stacks = transaction.ins.map(stackOf);
  const choices: Input[][] = [];
  for (const [index, outpoint] of outpointsOf(transaction).entries()) {
    const coin = byOutpoint.get(outpointKey(outpoint));
    const place = coin && places.get(hex.encode(coin.outputScript));
    if (!place) return 'foreign';
    const paths = place.paths.filter((path) => hasShapeOf(path, stacks[index] ?? []));
    choices.push(paths.map((path) => inputByPath(place.vault, place.from, path, coin)));
  }
  const inputs = choices.flatMap((each) => each.slice(0, 1));
  if (inputs.length < choices.length) return 'not-ours';
  if (!choices[0]?.some((first) => isSignedByUs(transaction, inputs, stacks[0] ?? [], first)))
    return 'not-ours';

  const outputs = transaction.outs.flatMap(({ script: outputScript, value: valueSats }) => {
    const address = addressOfScript(outputScript, network);
    return address ? { address, outputScript, valueSats } : [];
  });
  // Two even outputs may also be a part and its rest, and a speed-up must not shorten the part.
  const isShared = (isFill || outputs.length > 2) && looksShared({ inputs, outputs });
  // A review shows a ladder's shares, or else one destination and one place for the rest.
  if (outputs.length < transaction.outs.length || (outputs.length > 2 && !isShared)) return 'foreign';
  const draft = {
    network,
    locktime: inputs.reduce((latest, { locktime }) => Math.max(latest, locktime), 0),
    inputs,
    outputs,
    ...(isShared && { isShared }),
    feeSats: totalSats(inputs) - totalSats(outputs),
    maxVsize: maxVsize(
      inputs,
      outputs.map(({ outputScript }) => outputScript),
    ),
  };
  return { draft, vsize: transaction.virtualSize() };
}
