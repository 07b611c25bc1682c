import { SourceError } from '../../explorer/source';

const CAUSES: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'it refused the connection',
  ECONNRESET: 'it dropped the connection',
  ENOTFOUND: 'its name was not found',
  EAI_AGAIN: 'its name could not be looked up',
  ETIMEDOUT: 'it did not answer',
  ENETUNREACH: 'there is no network',
  EHOSTUNREACH: 'there is no route to it',
  CERT_HAS_EXPIRED: 'its TLS certificate has expired',
  DEPTH_ZERO_SELF_SIGNED_CERT: 'its TLS certificate is self-signed',
  ERR_TLS_CERT_ALTNAME_INVALID: 'its TLS certificate is for another name',
  ERR_SSL_WRONG_VERSION_NUMBER: 'it does not speak TLS on that port',
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** From the code alone, because a library's message can quote what the server sent. */
export function causeOf(code: string | undefined): string {
  return code ? (CAUSES[code] ?? code) : 'the connection failed';
}

export function unreachable(error: unknown): SourceError {
  if (error instanceof SourceError) return error;
  return new SourceError('unreachable', `It cannot be reached: ${causeOf(errorCode(error))}.`);
}
