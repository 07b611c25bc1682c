/** Writes a drafted transaction as a PSBT, with all that another signer needs to check it and find its key. */
import { Psbt } from 'bitcoinjs-lib';
import { NETWORKS } from '../../common/networks';
import { wrappedProgram } from '../addresses';
import type { Input } from '../spend/inputs';
import { LEAF_VERSION, leafHash } from '../vault/kinds/taproot';
import type { Draft } from '../spend/drafts';
import { psbtProblems } from '../problems';
import { buildUnsigned } from '../spend/sign';
import { ecdsaHashType } from '../spend/signatures';
import { signersOf, xOnly, type Signer, type VaultAddress } from '../vault/spend-path';
import type { PsbtInput } from './format';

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
  return psbt;
}

function scriptFields({ from, path, valueSats }: Input): PsbtInput {
  const witnessUtxo = { script: from.outputScript, value: valueSats };
  if (from.taproot) {
    const { internalKey, merkleRoot } = from.taproot;
    const leaves = new Map(from.paths.map(({ script, controlBlock }) => [script, controlBlock]));
    const tapLeafScript = [...leaves].flatMap(([script, controlBlock]) =>
      script && controlBlock ? [{ script, controlBlock, leafVersion: LEAF_VERSION }] : [],
    );
    const tapBip32Derivation = originsOf(from).map(({ id, pubkey, ...origin }) => ({
      ...origin,
      pubkey: xOnly(pubkey),
      leafHashes: [
        ...new Set(
          from.paths
            .filter((each) => signersOf(each).some((signer) => signer.id === id))
            .map(({ script }) => script),
        ),
      ]
        .filter((script) => script !== undefined)
        .map(leafHash),
    }));
    return {
      witnessUtxo,
      tapInternalKey: internalKey,
      ...(merkleRoot && { tapMerkleRoot: merkleRoot }),
      tapLeafScript,
      tapBip32Derivation,
    };
  }
  const bip32Derivation = originsOf(from).map(({ pubkey, masterFingerprint, path }) => ({
    pubkey,
    masterFingerprint,
    path,
  }));
  if (from.type === 'p2sh') return { redeemScript: path.script, bip32Derivation };
  const redeemScript = from.type === 'p2sh-p2wsh' && path.script && wrappedProgram(path.script);
  return { witnessUtxo, ...(redeemScript && { redeemScript }), witnessScript: path.script, bip32Derivation };
}

type KeyOrigin = NonNullable<Signer['origin']> & { readonly id: string; readonly pubkey: Uint8Array };

function originsOf({ paths }: VaultAddress): KeyOrigin[] {
  const signers = new Map(paths.flatMap(signersOf).map((signer) => [signer.id, signer]));
  return [...signers.values()].flatMap(({ id, publicKey, origin }) =>
    publicKey && origin ? [{ id, pubkey: publicKey, ...origin }] : [],
  );
}
