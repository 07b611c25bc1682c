/** Where a PSBT keeps the signatures of each type of path (BIP 174, BIP 371). */
import { script as scripts } from 'bitcoinjs-lib';
import { equalBytes } from '../bytes';
import { leafHash } from '../vault/kinds/taproot';
import type { Signature } from '../spend/signatures';
import { signerId, type Signer, type SpendPath, type VaultAddress } from '../vault/spend-path';
import { readWitness } from '../spend/witness';
import type { PsbtInput } from './format';

export function findSignature(
  fields: PsbtInput,
  from: VaultAddress,
  { script }: SpendPath,
  signer: Signer,
): Signature | undefined {
  if (from.taproot && !script)
    return fields.tapKeySig && { publicKey: from.taproot.internalKey, signature: fields.tapKeySig };
  const leaf = from.taproot && script && leafHash(script);
  const candidates = leaf
    ? fields.tapScriptSig?.filter((each) => equalBytes(each.leafHash, leaf))
    : fields.partialSig;
  const found = candidates?.find(({ pubkey }) => signerId(pubkey, from.type) === signer.id);
  return found && { publicKey: found.pubkey, signature: found.signature };
}

export function addSignature(
  fields: PsbtInput,
  from: VaultAddress,
  { script }: SpendPath,
  { publicKey: pubkey, signature }: Signature,
): void {
  if (!from.taproot) (fields.partialSig ??= []).push({ pubkey, signature });
  else if (script) (fields.tapScriptSig ??= []).push({ pubkey, signature, leafHash: leafHash(script) });
  else fields.tapKeySig = signature;
}

/** The stack of an input that another wallet has finalised, if it has. */
export function finalStack({ finalScriptSig, finalScriptWitness }: PsbtInput): Uint8Array[] | undefined {
  const witness = finalScriptWitness && readWitness(finalScriptWitness);
  // Wrapped SegWit has both, and its input script holds only the wrapper.
  return finalScriptSig?.length && !witness?.length ? scripts.toStack(finalScriptSig) : witness;
}
