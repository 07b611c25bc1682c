/**
 * A hardware wallet's trial: it signs a spend of an invented coin, under the vault's real lock. A trial depends only
 * on the vault and the party, so a reply can be checked in a later run.
 */
import { sha256 } from '@noble/hashes/sha2.js';
import { utf8ToBytes } from '@noble/hashes/utils.js';
import { Transaction } from 'bitcoinjs-lib';
import { requirePolicy } from '../../bitcoin/policy/policy';
import { buildPsbt } from '../../bitcoin/psbt/build';
import { CheckedPsbt } from '../../bitcoin/psbt/checked-psbt';
import { writePsbt } from '../../bitcoin/psbt/format';
import { psbtProblems } from '../../bitcoin/problems';
import { draftSpend } from '../../bitcoin/spend/drafts';
import { inputByPath } from '../../bitcoin/spend/inputs';
import { signersOf, type Signer, type SpendPath } from '../../bitcoin/vault/spend-path';
import { heldKey, withoutKeys, type Vault } from '../../bitcoin/vault/vault';
import { partyNamer } from '../../bitcoin/vault/ways';
import { insist } from '../../bitcoin/verify/interpreter';
import { NesteggError, problem } from '../../common/errors';
import { t } from '../../common/locale';

const problems = {
  noSuchParty: problem('BAD_INPUT', () => t`This vault has no such party.`),
  otherTransaction: problem(
    'BAD_PSBT',
    () => t`That is not this vault’s trial spend. Give the device the trial again, and bring back its reply.`,
  ),
  notSigned: problem(
    'NEEDS_SIGNATURES',
    (v: { party: string }) =>
      t`That is the trial, but without the signature that it needs (${v.party}). Bring back the copy that the device signed.`,
  ),
};

export interface TrialParty {
  readonly position: number;
  readonly name: string;
  /** This certificate has the party's secret, so no device does. */
  readonly isHeld: boolean;
}

export interface Trial {
  readonly party: string;
  readonly psbt: Uint8Array;
  /** What the device should display. The spend pays the vault itself. */
  readonly amountSats: bigint;
  readonly feeSats: bigint;
  readonly locktime: number;
}

const COIN_SATS = 100_000n;
const FEE_RATE = 2;

/** No transaction has this hash, so the invented coin can never exist, and a trial's signature moves nothing. */
const NOWHERE = sha256(utf8ToBytes('Nestegg trial spend'));

function signersIn({ addresses: [{ paths }] }: Vault): Signer[] {
  const signers = new Map(paths.flatMap(signersOf).map((signer) => [signer.position, signer]));
  return [...signers.values()].sort((a, b) => a.position - b.position);
}

export function trialParties(vault: Vault): TrialParty[] {
  requirePolicy(vault);
  return signersIn(vault).map((signer) => ({
    position: signer.position,
    name: partyNamer(vault)(signer),
    isHeld: heldKey(vault, signer, vault.addresses[0].type) !== undefined,
  }));
}

/** Of the party's paths, the one with the latest lock: a lock is what a device may refuse. */
function hardestPath({ addresses: [{ paths }] }: Vault, position: number): SpendPath | undefined {
  return paths
    .filter((path) => signersOf(path).some((signer) => signer.position === position))
    .sort((a, b) => b.locktime - a.locktime || b.sequence - a.sequence)[0];
}

export function makeTrial(vault: Vault, position: number): Trial {
  const party = trialParties(vault).find((each) => each.position === position);
  const path = hardestPath(vault, position);
  if (!party || !path) throw problems.noSuchParty();
  const [from] = vault.addresses;
  const funding = new Transaction();
  funding.version = 2;
  funding.addInput(NOWHERE, 0);
  funding.addOutput(from.outputScript, COIN_SATS);
  const coin = { txid: funding.getId(), vout: 0, valueSats: COIN_SATS, outputScript: from.outputScript };
  const [draft] = draftSpend({
    network: vault.network,
    groups: [{ inputs: [inputByPath(vault, from, path, coin)] }],
    sweepTo: from,
    feeRate: FEE_RATE,
  }).transactions;
  insist(draft, 'the trial spend could not be planned');
  return {
    party: party.name,
    psbt: writePsbt(buildPsbt(draft, new Map([[coin.txid, funding.toBuffer()]]))),
    amountSats: COIN_SATS - draft.feeSats,
    feeSats: draft.feeSats,
    locktime: draft.locktime,
  };
}

/** Throws unless the reply has a valid signature of that party, over the very trial that was asked for. */
export async function checkTrial(vault: Vault, position: number, reply: Uint8Array | string): Promise<void> {
  const { psbt, party } = makeTrial(vault, position);
  const ours = await CheckedPsbt.open(psbt, withoutKeys(vault));
  await ours.combine(reply).catch((error: unknown) => {
    const isOther = error instanceof NesteggError && error.message === psbtProblems.different().message;
    throw isOther ? problems.otherTransaction() : error;
  });
  if (!ours.signedBy.some((signer) => signer.position === position)) throw problems.notSigned({ party });
}
