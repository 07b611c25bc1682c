/** The network as a Web Worker reaches it. */
import { t } from '../common/locale';
import { SourceError } from '../explorer/source';
import {
  replyTooLarge,
  type HttpRequest,
  type HttpResponse,
  type MessageSocket,
  type SocketRequest,
  type Transport,
} from '../explorer/transport';

/** A browser hides the cause from the page. */
const unreachable = (): SourceError =>
  new SourceError('unreachable', t`It cannot be reached, or does not accept requests from a browser.`);

async function readBody({ body }: Response, maxBytes: number): Promise<string> {
  if (!body) return '';
  const reader = body.getReader();
  const decoder = new TextDecoder();
  let text = '';
  let length = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    length += part.value.length;
    if (length > maxBytes) {
      await reader.cancel();
      throw replyTooLarge(maxBytes);
    }
    text += decoder.decode(part.value, { stream: true });
  }
  return text + decoder.decode();
}

async function http({ url, method, headers, body, maxBytes, signal }: HttpRequest): Promise<HttpResponse> {
  try {
    // It adds no header of its own, which would cost a CORS preflight.
    const response = await fetch(url, {
      method,
      headers,
      body,
      signal,
      cache: 'no-store',
      credentials: 'omit',
      redirect: 'error',
      referrerPolicy: 'no-referrer',
    });
    const received: Record<string, string> = {};
    response.headers.forEach((value, name) => (received[name] = value));
    return { status: response.status, headers: received, body: await readBody(response, maxBytes) };
  } catch (error) {
    signal.throwIfAborted();
    throw error instanceof SourceError ? error : unreachable();
  }
}

function openSocket(url: string): WebSocket {
  try {
    return new WebSocket(url);
  } catch {
    throw unreachable();
  }
}

function connect({
  url,
  maxMessageBytes,
  signal,
  onMessage,
  onClose,
}: SocketRequest): Promise<MessageSocket> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const socket = openSocket(url);
    socket.binaryType = 'arraybuffer';
    const cancel = (): void => {
      reject(signal.reason);
      socket.close();
    };
    signal.addEventListener('abort', cancel);
    socket.onclose = () => {
      signal.removeEventListener('abort', cancel);
      reject(unreachable());
    };
    socket.onopen = () => {
      signal.removeEventListener('abort', cancel);
      socket.onclose = () => onClose();
      resolve({ send: (message) => socket.send(message), close: () => socket.close() });
    };
    // A browser hands over only whole messages, so the limit can be applied no sooner than this.
    socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => {
      const message = typeof data === 'string' ? data : new TextDecoder().decode(data);
      if (message.length <= maxMessageBytes) return onMessage(message);
      socket.onclose = null;
      socket.close();
      onClose(replyTooLarge(maxMessageBytes));
    };
  });
}

export function createBrowserTransport(): Transport {
  return { http, socketSchemes: ['ws', 'wss'], connect };
}
