/** Writes a drafted transaction as a PSBT, with all that another signer needs to check it and find its key. */
import { Psbt } from 'bitcoinjs-lib';
import { NETWORKS } from '../../common/networks';
import type { Input } from '../spend/inputs';
import type { Draft } from '../spend/drafts';
import { psbtProblems } from '../problems';
import { buildUnsigned } from '../spend/sign';
import { ecdsaHashType } from '../spend/signatures';
import type { PsbtInput } from './format';
import {
  findOwnAddress,
  globalXpubsOf,
  ownOutputFields,
  scriptsOf,
  tapDerivationsOf,
  tapLeavesOf,
} from './origins';

/** `funding` has the raw transactions by txid. Only Taproot, which signs every amount, can do without. */
export function buildPsbt(draft: Draft, funding: ReadonlyMap<string, Uint8Array>): Psbt {
  const unsigned = buildUnsigned(draft);
  const psbt = new Psbt().setVersion(unsigned.version).setLocktime(unsigned.locktime);
  for (const { hash, index, sequence } of unsigned.ins) psbt.data.addInput({ hash, index, sequence });
  for (const { script, value } of unsigned.outs) psbt.data.addOutput({ script, value });

  const { chain } = NETWORKS[draft.network];
  draft.inputs.forEach((input, index) => {
    const nonWitnessUtxo = funding.get(input.txid);
    if (!nonWitnessUtxo && !input.from.taproot) throw psbtProblems.noFunding();
    psbt.data.inputs[index] = {
      ...(nonWitnessUtxo && { nonWitnessUtxo }),
      ...(chain === 'BCH' && { sighashType: ecdsaHashType(chain) }),
      ...scriptFields(input),
    };
  });

  const spent = draft.inputs.map(({ from }) => from);
  const globalXpub = globalXpubsOf(spent);
  if (globalXpub.length > 0) psbt.data.globalMap.globalXpub = globalXpub;
  const vaults = [...new Set(draft.inputs.map(({ vault }) => vault))];
  unsigned.outs.forEach(({ script }, index) => {
    const own = vaults.map((vault) => findOwnAddress(script, vault, spent)).find(Boolean);
    if (own) psbt.data.outputs[index] = ownOutputFields(own);
  });
  return psbt;
}

function scriptFields({ from, valueSats }: Input): PsbtInput {
  const witnessUtxo = { script: from.outputScript, value: valueSats };
  if (!from.taproot) return { ...(from.type !== 'p2sh' && { witnessUtxo }), ...scriptsOf(from) };
  const { internalKey, merkleRoot } = from.taproot;
  return {
    witnessUtxo,
    tapInternalKey: internalKey,
    ...(merkleRoot && { tapMerkleRoot: merkleRoot }),
    tapLeafScript: tapLeavesOf(from),
    tapBip32Derivation: tapDerivationsOf(from),
  };
}
