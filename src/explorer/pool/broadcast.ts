/** Sends a transaction to every source, and calls it sent only on the word of one that validates. */
import { t } from '../../common/locale';
import type { BroadcastResult, OutgoingTransaction } from '../explorer';
import { whyNoAnswer } from '../no-answer';
import { warnings } from '../problems';
import type { BroadcastReply } from '../source';
import { failuresOf, gather, GRACE_MS, isFromOwnNode, operatorsOf, type Answer } from './gather';
import type { Member } from './member';
import { explain, isAlreadyKnown } from './reject-reasons';
import { sleep } from './waiting';

/** Haskoin stores a transaction only once a node hands it back, which it asks for after five seconds. */
const LOOK_UPS_AFTER_RELAY = 9;
const LOOK_UP_INTERVAL_MS = 1_000;

const notSeen = (): string =>
  t`It was passed on, but no source has shown that the network took it. Check the balance in a few minutes. Sending it again is harmless.`;

type Reply = Answer<BroadcastReply>;

function isAccepted({ value }: Reply): boolean {
  return value.outcome === 'accepted' || (value.outcome === 'rejected' && isAlreadyKnown(value));
}

function isConclusive(voices: readonly { readonly member: Member }[]): boolean {
  return voices.some(isFromOwnNode) || operatorsOf(voices).length >= 2;
}

/** `lifetime` and not the poll's own signal: a slow source should still get the transaction. */
function sendToAll(members: readonly Member[], hex: string, lifetime: AbortSignal): Promise<Reply[]> {
  return gather<BroadcastReply>(
    members,
    {
      ask: (member) => member.ask((source, own) => source.broadcast(hex, own), lifetime),
      patienceMs: (replies) => (isConclusive(replies.filter(isAccepted)) ? 0 : GRACE_MS),
    },
    lifetime,
  );
}

async function whoHas(
  members: readonly Member[],
  { txid, from }: OutgoingTransaction,
  lifetime: AbortSignal,
): Promise<Answer<boolean>[]> {
  const answers = await gather<boolean>(
    members,
    {
      ask: (member, own) =>
        member.ask(async (source, inner) => (await source.transactionStatus(txid, from, inner)).known, own),
      patienceMs: (soFar) => (isConclusive(soFar.filter(({ value }) => value)) ? 0 : GRACE_MS),
      firstAnswerMs: GRACE_MS,
    },
    lifetime,
  );
  return answers.filter(({ value }) => value);
}

/** One operator's word has to do. Where there are others, the user is told that none has backed it. */
function sentOnWordOf(
  voices: readonly { readonly member: Member }[],
  members: readonly Member[],
): BroadcastResult {
  const [operator = ''] = operatorsOf(voices);
  const isUnbacked = !isConclusive(voices) && members.some((member) => member.operator !== operator);
  return isUnbacked ? { sent: true, warnings: [warnings.broadcastUnbacked({ operator })] } : { sent: true };
}

export async function broadcastToAll(
  members: readonly Member[],
  transaction: OutgoingTransaction,
  lifetime: AbortSignal,
): Promise<BroadcastResult> {
  const replies = await sendToAll(members, transaction.hex, lifetime);
  const accepted = replies.filter(isAccepted);
  const refused = replies.filter((reply) => reply.value.outcome === 'rejected' && !isAccepted(reply));
  if (isConclusive(accepted) || (accepted.length > 0 && refused.length === 0))
    return sentOnWordOf(accepted, members);

  // A refusal proves little by itself: "missing inputs" is also the answer to one that confirmed long ago.
  // And a source that never replied may have taken the transaction all the same.
  const relayers = replies.filter(({ value }) => value.outcome === 'relayed').map(({ member }) => member);
  const reason = explain(refused.flatMap(({ value }) => (value.outcome === 'rejected' ? [value] : [])));
  const lookUps = relayers.length > 0 && refused.length === 0 ? LOOK_UPS_AFTER_RELAY : 1;
  const unreplied = whyNoAnswer(failuresOf(members));
  for (let attempt = 0; attempt < lookUps; attempt++) {
    if (attempt > 0) await sleep(LOOK_UP_INTERVAL_MS, lifetime);
    const found = await whoHas(members, transaction, lifetime);
    // A source that only relays does not outweigh one that judged the transaction.
    const holders = found.filter(({ member }) => refused.length === 0 || !relayers.includes(member));
    if (holders.length === 0) continue;
    const objectors = refused.filter(({ member }) => !operatorsOf(holders).includes(member.operator));
    const voices = [...accepted, ...holders];
    if (objectors.length === 0 || isConclusive(voices)) return sentOnWordOf(voices, members);
    if (!isConclusive(objectors)) return { sent: true, warnings: [warnings.broadcastDisputed({ reason })] };
  }
  if (refused.length > 0) return { sent: false, reason };
  return { sent: false, reason: relayers.length > 0 ? notSeen() : unreplied };
}
