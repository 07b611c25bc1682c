/** What a vault can prove to others: that it is locked, and that someone holds its key. */
import type { Address } from '../bitcoin/addresses';
import { fromSequence } from '../bitcoin/locks/delays';
import { cheapestFirst, signablePaths } from '../bitcoin/spend/inputs';
import { insist } from '../bitcoin/verify/interpreter';
import { signBip322, verifyBip322 } from '../bitcoin/messages/bip322';
import { isBip46Signature, recoverSigner, signBip46 } from '../bitcoin/messages/bip46';
import { keyProblems } from '../bitcoin/problems';
import { signerId, signersOf, type SpendPath } from '../bitcoin/vault/spend-path';
import { secretsOf, type Vault } from '../bitcoin/vault/vault';
import { partyNamer, waysOf } from '../bitcoin/vault/ways';
import { problem } from '../common/errors';
import { describeWay, formatDelay } from '../common/kinds';
import { t } from '../common/locale';
import { formatLock, isHeightLock } from '../common/locks';
import { NETWORKS, type NetworkId } from '../common/networks';

export type SignatureForm = 'bip322' | 'bip46';

export const MAX_MESSAGE_LENGTH = 2000;
const MAX_SIGNATURE_LENGTH = 20_000;

const problems = {
  tooLong: problem(
    'TOO_LARGE',
    () => t`A message can have up to 2,000 characters, and a signature up to 20,000.`,
  ),
  notOnCash: problem(
    'UNSUPPORTED',
    () => t`Bitcoin Cash has no BIP 322. Use the BIP 46 form, which is the ordinary signed message.`,
  ),
  notAlone: problem(
    'NEEDS_SIGNATURES',
    () => t`A BIP 322 signature needs keys that could spend by themselves. The BIP 46 form needs only one.`,
  ),
  noPlainKey: problem(
    'UNSUPPORTED',
    () => t`The BIP 46 form needs a single key that is not for Taproot. Use BIP 322.`,
  ),
  needsScript: problem(
    'BAD_INPUT',
    () =>
      t`A signature in the BIP 46 form names a key, which an address hides. Give the vault's public card instead.`,
  ),
  invalid: problem(
    'BAD_SIGNATURE',
    () =>
      t`The signature does not fit this message and this vault. Even one changed space makes another message.`,
  ),
  inconclusive: problem(
    'UNSUPPORTED',
    () => t`Nestegg cannot judge that signature: it is for a type of address or proof that no vault has.`,
  ),
};

const limits = (): string =>
  t`It does not show that the vault holds any coins, when the message was signed, who the signer is, or that nobody else has the key.`;

export interface LockProof {
  /** Nobody can spend before this lock time. Undefined unless that is true of every way. */
  readonly lockedUntil?: number;
  readonly statement: string;
}

/** The address is worked out from the script, so this holds for whoever pays that address. */
export function proveLock(vault: Vault, timeZone?: string): LockProof {
  const ways = waysOf(vault);
  const who = t`It can be spent by: ${ways.map((way) => describeWay(way, timeZone)).reduce((first, second) => t`${first}; or ${second}`)}.`;
  if (vault.kind === 'ark' || vault.kind === 'lightning') {
    return {
      statement: t`This address is not locked until any date, and the other side has a way to spend it too. ${who}`,
    };
  }
  const locks = ways.map(({ locktime }) => locktime);
  if (locks.includes(0) || new Set(locks.map(isHeightLock)).size > 1) {
    return { statement: t`This address is not locked until any one date. ${who}` };
  }
  const lockedUntil = Math.min(...locks);
  return {
    lockedUntil,
    statement: t`Nobody can spend from this address before ${formatLock(lockedUntil, timeZone)}. ${who}`,
  };
}

/** Cheapest first. A path that needs no signature would prove nothing. */
function provingPaths(vault: Vault): SpendPath[] {
  const [address] = vault.addresses;
  return cheapestFirst(signablePaths(vault, address), address).filter((path) => signersOf(path).length > 0);
}

/** The forms that this certificate can sign, the usual one first. */
export function signatureForms(vault: Vault): SignatureForm[] {
  const [address] = vault.addresses;
  const bip322 = NETWORKS[vault.network].chain === 'BTC' && provingPaths(vault).length > 0;
  const bip46 = vault.key !== undefined && address.type !== 'p2tr';
  return [...(bip322 ? (['bip322'] as const) : []), ...(bip46 ? (['bip46'] as const) : [])];
}

export function signMessage(
  vault: Vault,
  message: string,
  form = signatureForms(vault)[0] ?? 'bip322',
): string {
  if (message.length > MAX_MESSAGE_LENGTH) throw problems.tooLong();
  if (secretsOf(vault).length === 0) throw keyProblems.missing();
  const signature = form === 'bip46' ? signWithKey(vault, message) : signAsAddress(vault, message);
  insist(verifyMessage(vault, message, signature).form === form, 'the signature is not valid');
  return signature;
}

function signWithKey(vault: Vault, message: string): string {
  if (!vault.key || !signatureForms(vault).includes('bip46')) throw problems.noPlainKey();
  return signBip46(vault.key, message);
}

function signAsAddress(vault: Vault, message: string): string {
  if (NETWORKS[vault.network].chain !== 'BTC') throw problems.notOnCash();
  const [path] = provingPaths(vault);
  if (!path) throw problems.notAlone();
  return signBip322(vault, path, message);
}

export interface MessageProof {
  readonly form: SignatureForm;
  readonly address: string;
  /** Exactly what the signature shows, and what it does not. */
  readonly proves: string;
}

/** Throws `BAD_SIGNATURE` unless it is valid. BIP 322 needs only the address. */
export function verifyMessage(
  subject: Vault | (Address & { readonly network: NetworkId }),
  message: string,
  signatureText: string,
): MessageProof {
  if (message.length > MAX_MESSAGE_LENGTH || signatureText.length > MAX_SIGNATURE_LENGTH)
    throw problems.tooLong();
  const signature = signatureText.replace(/[\s\p{Cf}>"]/gu, '');
  if (isBip46Signature(signature)) {
    if (!('addresses' in subject)) throw problems.needsScript();
    return verifyByKey(subject, message, signature);
  }
  if (NETWORKS[subject.network].chain !== 'BTC') throw problems.invalid();
  const verdicts = ('addresses' in subject ? subject.addresses : [subject]).map(
    ({ address, outputScript }) => ({
      address,
      ...verifyBip322(outputScript, message, signature),
    }),
  );
  const valid = verdicts.find((verdict) => verdict.outcome === 'valid');
  if (!valid) throw verdicts[0]?.outcome === 'inconclusive' ? problems.inconclusive() : problems.invalid();

  const delay = fromSequence(valid.sequence < 2 ** 31 ? valid.sequence : 0);
  const proves = [
    whoSigned(valid.locktime > 0 && formatLock(valid.locktime, 'UTC'), delay.value > 0 && formatDelay(delay)),
    t`It does not show that the address is locked: its public card does.`,
    limits(),
  ].join(' ');
  return { form: 'bip322', address: valid.address, proves };
}

function whoSigned(lock: string | false, delay: string | false): string {
  if (lock && delay)
    return t`Someone whose keys can spend from this address after ${lock} and once a coin has sat unmoved for ${delay} signed exactly this message.`;
  if (lock)
    return t`Someone whose keys can spend from this address after ${lock} signed exactly this message.`;
  return delay
    ? t`Someone whose keys can spend from this address once a coin has sat unmoved for ${delay} signed exactly this message.`
    : t`Someone whose keys can spend from this address signed exactly this message.`;
}

function verifyByKey(vault: Vault, message: string, signature: string): MessageProof {
  const [{ address, paths }] = vault.addresses;
  const signers = [...paths, ...(vault.otherPaths ?? [])].flatMap(signersOf);
  const publicKey = recoverSigner(message, signature);
  const signer = publicKey && signers.find(({ id }) => id === signerId(publicKey, 'p2wsh'));
  if (!signer) throw problems.invalid();
  const proves = t`The holder of a key in this vault (${partyNamer(vault)(signer)}) signed exactly this message. The signature names no address, so it fits any other vault with that key too. ${limits()}`;
  return { form: 'bip46', address, proves };
}
