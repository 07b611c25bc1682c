import { t } from '../../common/locale';
import { SourceError } from '../../explorer/source';
import { systemCode } from '../files';

const unknownAuthority = (): string =>
  t`its TLS certificate is from an authority that this computer does not know`;

const CAUSES: Readonly<Record<string, () => string>> = {
  ECONNREFUSED: () => t`it refused the connection`,
  ECONNRESET: () => t`it dropped the connection`,
  ENOTFOUND: () => t`its name was not found`,
  EAI_AGAIN: () => t`its name could not be looked up`,
  ETIMEDOUT: () => t`it did not answer`,
  ENETUNREACH: () => t`there is no network`,
  EHOSTUNREACH: () => t`there is no route to it`,
  CERT_HAS_EXPIRED: () => t`its TLS certificate has expired`,
  DEPTH_ZERO_SELF_SIGNED_CERT: () => t`its TLS certificate is self-signed`,
  SELF_SIGNED_CERT_IN_CHAIN: unknownAuthority,
  UNABLE_TO_GET_ISSUER_CERT_LOCALLY: unknownAuthority,
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: unknownAuthority,
  ERR_TLS_CERT_ALTNAME_INVALID: () => t`its TLS certificate is for another name`,
  ERR_SSL_WRONG_VERSION_NUMBER: () => t`it does not speak TLS on that port`,
};

export const errorCode = systemCode;

/** From the code alone, because a library's message can quote what the server sent. */
export function causeOf(code: string | undefined): string {
  return code ? (CAUSES[code]?.() ?? code) : t`the connection failed`;
}

export function unreachable(error: unknown): SourceError {
  if (error instanceof SourceError) return error;
  return new SourceError('unreachable', t`It cannot be reached: ${causeOf(errorCode(error))}.`);
}
