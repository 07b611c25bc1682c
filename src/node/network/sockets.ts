import { once } from 'node:events';
import type { Socket } from 'node:net';
import { WebSocket } from 'ws';
import { t } from '../../common/locale';
import { SourceError } from '../../explorer/source';
import {
  replyTooLarge,
  type MessageSocket,
  type SocketRequest,
  type Transport,
} from '../../explorer/transport';
import { errorCode, unreachable } from './failures';
import type { Connect } from './secure';

const NEWLINE = 0x0a;

function lineSocket(socket: Socket, { maxMessageBytes, onMessage, onClose }: SocketRequest): MessageSocket {
  if (socket.destroyed) throw new SourceError('unreachable', t`It closed the connection.`);
  let parts: Buffer[] = [];
  let length = 0;
  let cause: Error | undefined;
  socket.on('data', (chunk: Buffer) => {
    for (let start = 0; start < chunk.length && !socket.destroyed;) {
      const end = chunk.indexOf(NEWLINE, start);
      const part = chunk.subarray(start, end < 0 ? undefined : end);
      length += part.length;
      if (length > maxMessageBytes) return void socket.destroy(replyTooLarge(maxMessageBytes));
      parts.push(part);
      if (end < 0) return;
      const line = Buffer.concat(parts).toString().trim();
      [parts, length, start] = [[], 0, end + 1];
      if (line) onMessage(line);
    }
  });
  socket.on('error', (error) => (cause = unreachable(error)));
  socket.on('close', () => onClose(cause));
  socket.resume();
  return { send: (message) => void socket.write(`${message}\n`), close: () => void socket.destroy() };
}

async function webSocket(socket: Socket, request: SocketRequest): Promise<MessageSocket> {
  const { url, maxMessageBytes, signal, onMessage, onClose } = request;
  const ws = new WebSocket(url, { createConnection: () => socket, maxPayload: maxMessageBytes });
  let cause: Error | undefined;
  ws.on('error', (error) => {
    const isTooLarge = errorCode(error) === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH';
    cause = isTooLarge ? replyTooLarge(maxMessageBytes) : unreachable(error);
    socket.destroy();
  });
  ws.on('message', (data) => onMessage(data.toString()));
  ws.on('open', () => ws.on('close', () => onClose(cause)));
  await once(ws, 'open', { signal });
  return { send: (message) => ws.send(message), close: () => ws.terminate() };
}

export function socketClient(connect: Connect): Transport['connect'] {
  return async (request) => {
    const { signal } = request;
    const url = new URL(request.url);
    let socket: Socket | undefined;
    try {
      socket = await connect(url, signal);
      return url.protocol.startsWith('ws') ? await webSocket(socket, request) : lineSocket(socket, request);
    } catch (error) {
      socket?.destroy();
      signal.throwIfAborted();
      throw unreachable(error);
    }
  };
}
