/** What a host hands to the adapters. Every byte that leaves the app goes through it. */
import { formatNumber, t } from '../common/locale';
import { SourceError } from './source';

export interface HttpRequest {
  readonly url: string;
  readonly method: 'GET' | 'POST';
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string;
  /** A longer reply fails, and is not read further. */
  readonly maxBytes: number;
  readonly signal: AbortSignal;
}

export interface HttpResponse {
  readonly status: number;
  /** Names are in lower case. */
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
}

export type SocketScheme = 'tcp' | 'ssl' | 'ws' | 'wss';

export interface SocketRequest {
  readonly url: string;
  readonly maxMessageBytes: number;
  /** Cancels connecting only. */
  readonly signal: AbortSignal;
  readonly onMessage: (message: string) => void;
  readonly onClose: (cause?: Error) => void;
}

/** One message is one line, or one WebSocket frame. */
export interface MessageSocket {
  send(message: string): void;
  close(): void;
}

export interface Transport {
  /** Follows no redirect and sends no cookie. Any status resolves. */
  http(request: HttpRequest): Promise<HttpResponse>;
  /** Every name is looked up by a proxy, so an onion name is safe to ask for. */
  readonly usesProxy?: boolean;
  readonly socketSchemes: readonly SocketScheme[];
  connect(request: SocketRequest): Promise<MessageSocket>;
  /** Absent in a browser. */
  readonly readCookieFile?: (path: string) => Promise<string>;
  /** Absent in a browser. Shakes hands with the server, and sends it nothing. */
  readonly untrustedCertificate?: (
    url: string,
    signal: AbortSignal,
  ) => Promise<UntrustedCertificate | undefined>;
}

export interface UntrustedCertificate {
  /** As `host:port`. */
  readonly server: string;
  /** SHA-256. */
  readonly fingerprint: string;
  /** Why it is not trusted, in words for people. */
  readonly refusal: string;
  /** The server has shown another certificate before, which pinning this one would overrule. */
  readonly hasChanged: boolean;
  pin(): Promise<void>;
}

/** Remembers which TLS certificate a server may show without an authority's word, by `host:port`. */
export interface CertificatePins {
  /** Where they are kept, for a user who needs to remove one. */
  readonly location?: string;
  get(server: string): Promise<string | undefined>;
  set(server: string, sha256Fingerprint: string): Promise<void>;
}

export function replyTooLarge(maxBytes: number): SourceError {
  return new SourceError('bad-reply', t`Its reply is over the limit of ${formatNumber(maxBytes)} bytes.`);
}
