/** Loads the late libraries ahead of every message but the few that are known to do without them. */
import * as v from 'valibot';
import type { MethodName } from '../../api/messages';
import type { HostMessage, PageMessage } from '../../api/messages/envelope';
import { isResumable } from '../../api/resumable';
import { readCertificateOrAddress } from '../../certificate/read';
import { toErrorInfo } from '../../common/errors';
import { rehearse } from './late-library';
import { LATE_LIBRARIES, loadLateLibraries } from './libraries';

/** None of these makes a vault, and a vault that needs the libraries cannot have been made without them. */
const NEED_NONE: readonly string[] = [
  'address.balance',
  'clipboard.copy',
  'price.get',
  'scan.frame',
  'settings.get',
  'swap.watch',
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

/** Only the certificate's reader can be tried ahead. There is no telling what other readers need. */
async function loadForText(input: string): Promise<void> {
  const isRead =
    !isResumable(input) && (await rehearse(() => readCertificateOrAddress(input), LATE_LIBRARIES));
  if (!isRead) await loadLateLibraries();
}

async function loadFor(message: PageMessage): Promise<void> {
  if (message.nestegg === 'cancel' || NEED_NONE.includes(message.method)) return;
  if (LATE_LIBRARIES.every(({ isLoaded }) => isLoaded)) return;
  const { method, params } = message;
  return method === 'import.open' && v.is(ShortText, params)
    ? loadForText(params.input)
    : loadLateLibraries();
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
