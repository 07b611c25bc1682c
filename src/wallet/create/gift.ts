/** Giving a vault, and opening the key of one that came with a passphrase. */
import { protectKey, unlockKey } from '../../bitcoin/keys/bip38';
import { withKey, withoutKeys } from '../../bitcoin/vault/vault';
import { protectedKeysOf, type Certificate } from '../../certificate/certificate';
import { hasCode, problem } from '../../common/errors';
import { checkNewPassphrase, cleanGift, MAX_GIFTS, type Gift } from '../../common/gift';
import { provenDay } from '../../common/gift-day';
import { seriesProblems } from '../../common/gift-series';
import { t } from '../../common/locale';
import { giveWay, type Task } from '../../common/task';
import {
  draftVault,
  issueCertificate,
  type Clock,
  type IssuedCertificate,
  type VaultRequest,
} from './create';

const problems = {
  nothingToProtect: problem(
    'BAD_INPUT',
    () =>
      t`A vault that is locked to someone else's public key has no secret key to protect with a passphrase.`,
  ),
  otherDay: problem('BAD_DATE', () => t`The day on the card is not the day on which the gift opens.`),
  notProtected: problem('BAD_INPUT', () => t`This certificate has no key under a passphrase.`),
};

export interface GiftRequest extends VaultRequest {
  /** Without it the certificate is a plain saver's, whose key may still have a passphrase. */
  readonly gift?: Gift;
  readonly passphrase?: string;
}

export async function createGift(
  request: GiftRequest,
  clock: Clock,
  task: Task = {},
): Promise<IssuedCertificate> {
  const { passphrase } = request;
  const gift = request.gift && cleanGift(request.gift);
  const vault = draftVault(request, clock);
  if (gift?.day && !provenDay(gift.day, vault.script.locktime)) throw problems.otherDay();
  if (passphrase === undefined) return issueCertificate({ vault, gift });
  if (!vault.key) throw problems.nothingToProtect();

  // The plain key goes no further, so the trial spend can only pass by decrypting what was written.
  const protectedKey = await protectKey(vault.key, checkNewPassphrase(passphrase), task);
  return issueCertificate({ vault: withoutKeys(vault), gift, protectedKey }, (readBack) =>
    unlockKey(readBack.protectedKey, passphrase, task),
  );
}

/** All or none. Each gets a fresh key, so that no certificate opens another's coins. */
export async function createGifts(
  requests: readonly Omit<GiftRequest, 'publicKey' | 'deviceKey'>[],
  clock: Clock,
  task: Task = {},
): Promise<IssuedCertificate[]> {
  const total = requests.length;
  if (total > MAX_GIFTS) throw seriesProblems.tooMany();
  const issued: IssuedCertificate[] = [];
  for (const [done, request] of requests.entries()) {
    task.onProgress?.({ step: t`Making gift ${done + 1} of ${total}`, done, total });
    await giveWay(task);
    issued.push(await createGift(request, clock, { signal: task.signal }));
  }
  return issued;
}

/** The result can redeem, and still prints with its key protected. */
export async function unlockCertificate<C extends Certificate>(
  certificate: C,
  passphrase: string,
  task: Task = {},
): Promise<C> {
  if (!certificate.protectedKey) throw problems.notProtected();
  let { vault } = certificate;
  let refusal: unknown;
  for (const text of protectedKeysOf(certificate)) {
    try {
      vault = withKey(vault, await unlockKey(text, passphrase, task));
    } catch (error) {
      // Each of several keys may have a passphrase of its own.
      if (!hasCode(error, 'WRONG_PASSWORD')) throw error;
      refusal = error;
    }
  }
  if (vault === certificate.vault) throw refusal;
  return { ...certificate, vault };
}
