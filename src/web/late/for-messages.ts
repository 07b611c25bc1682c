/** Loads the late libraries ahead of every message but the few that are known to do without them. */
import * as v from 'valibot';
import type { MethodName } from '../../api/messages';
import type { HostMessage, PageMessage } from '../../api/messages/envelope';
import { readCertificateOrAddress } from '../../certificate/read';
import { attempt } from '../../common/attempt';
import { toErrorInfo } from '../../common/errors';
import { LATE_LIBRARIES, loadLateLibraries } from './libraries';

/** None of these makes a vault, and a vault that needs the libraries cannot have been made without them. */
const NEED_NONE: readonly string[] = [
  'address.balance',
  'price.get',
  'scan.frame',
  'settings.get',
  'vault.balance',
  'vault.lockState',
  'vault.view',
  'wallet.watch',
] satisfies MethodName[];

/** Short enough that a trial reading costs less than a download. */
const ShortText = v.strictObject({
  input: v.pipe(v.string(), v.maxLength(4000)),
  network: v.optional(v.undefined()),
  wordsPassphrase: v.optional(v.undefined()),
  mayResume: v.optional(v.boolean()),
});

async function loadFor(message: PageMessage): Promise<void> {
  if (message.nestegg === 'cancel' || NEED_NONE.includes(message.method)) return;
  const { method, params } = message;
  if (method !== 'import.open' || !v.is(ShortText, params)) return loadLateLibraries();
  // A reading that misses one library may stop before it reaches another, so each load is followed by a new trial.
  const read = (): unknown => readCertificateOrAddress(params.input);
  for (let missed; (missed = LATE_LIBRARIES.find((library) => library.isMissedBy(read)));)
    await missed.load();
  // Other readers take what is no certificate, and there is no telling what those need.
  if (!attempt(read)) await loadLateLibraries();
}

/** Messages keep their order, so a cancel never overtakes its request. */
export function withLateLibraries(
  receive: (message: PageMessage) => void,
  send: (message: HostMessage) => void,
): (message: PageMessage) => void {
  let turn = Promise.resolve();
  return (message) => {
    turn = turn
      .then(() => loadFor(message))
      .then(() => receive(message))
      .catch((error: unknown) => send({ nestegg: 'error', id: message.id, error: toErrorInfo(error) }));
  };
}
