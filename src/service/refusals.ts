/** The service's limits, and how each refusal is answered. */
import { toErrorInfo, type ErrorCode } from '../common/errors';

export const LIMITS = {
  bodyBytes: 64 * 1024,
  readsPerSecond: 2000,
  /** Each one may ask the sources, or rewrite the wallet. */
  writesPerSecond: 20,
  eventStreams: 32,
  connections: 256,
  requestMs: 10_000,
} as const;

export const STATUSES = {
  400: 'The request is not valid',
  401: 'The bearer token is missing or wrong',
  403: 'A foreign Host, any Origin, or a payee that is not allowed',
  404: 'There is no such route or vault',
  405: 'The route has no such method',
  409: 'The wallet or the chain does not allow it now',
  413: `The body is over ${LIMITS.bodyBytes} bytes`,
  429: 'Too many requests',
  500: 'A fault in Nestegg',
  503: 'No source answered, or the wallet file cannot be used',
} as const;

type Status = keyof typeof STATUSES;

export class Refusal extends Error {
  constructor(
    readonly status: Status,
    readonly code: string,
    message: string,
    readonly headers: Readonly<Record<string, string>> = {},
  ) {
    super(message);
  }
}

const STATUS_OF: Readonly<Partial<Record<ErrorCode, Status>>> = {
  NOT_FOUND: 404,
  FEE_TOO_HIGH: 409,
  NEEDS_SIGNATURES: 409,
  NO_FUNDS: 409,
  NO_KEY: 409,
  STILL_LOCKED: 409,
  VAULT_EXISTS: 409,
  INTERNAL: 500,
  CANCELLED: 503,
  FILE_ERROR: 503,
  NO_RANDOM: 503,
  SOURCES_UNAVAILABLE: 503,
  WALLET_BUSY: 503,
  WALLET_DAMAGED: 503,
  WRONG_PASSWORD: 503,
};

export function refusalOf(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  const { code, message } = toErrorInfo(error);
  return new Refusal(STATUS_OF[code] ?? 400, code, message);
}
