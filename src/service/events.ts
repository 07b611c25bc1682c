/** What syncs find, as server-sent events. */
import type { ServerResponse } from 'node:http';
import { toJsonText } from '../common/json';
import type { WalletEvent } from '../wallet/savings';
import type { OpenWallet } from './open-wallet';
import { LIMITS, Refusal } from './refusals';

export const EVENTS_PATH = '/v1/events';
export const EVENT_TYPES = [
  'deposit',
  'deposit-confirmed',
  'deposit-dropped',
  'unlocked',
  'renew-soon',
  'payment',
];

const HEARTBEAT_MS = 25_000;
/** A client that has stopped reading is dropped before its backlog grows past this. */
const MAX_BACKLOG_BYTES = 1_000_000;

function dataOf(event: WalletEvent, { parts: { wallet } }: OpenWallet): string {
  if (!('savedId' in event)) return toJsonText(event);
  const { savedId, ...facts } = event;
  const address = wallet.content.vaults.find(({ id }) => id === savedId)?.addresses[0].address;
  return toJsonText({ ...facts, address });
}

export function streamEvents(open: OpenWallet, response: ServerResponse): void {
  if (open.listeners.size >= LIMITS.eventStreams)
    throw new Refusal(429, 'TOO_MANY_REQUESTS', `At most ${LIMITS.eventStreams} event streams can be open.`);
  const write = (text: string): void =>
    void (response.writableLength > MAX_BACKLOG_BYTES ? response.destroy() : response.write(text));
  const listener = (event: WalletEvent): void =>
    write(`event: ${event.type}\ndata: ${dataOf(event, open)}\n\n`);
  response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' });
  write(': open\n\n');
  const heartbeat = setInterval(() => write(':\n\n'), HEARTBEAT_MS);
  open.listeners.add(listener);
  response.on('close', () => {
    clearInterval(heartbeat);
    open.listeners.delete(listener);
  });
}
