/** Looks at a source's TLS certificate, so that its owner can choose to pin it. */
import { NesteggError } from '../common/errors';
import { t } from '../common/locale';
import { checkSourceUrl } from './adapters';
import { scoped } from './pool/waiting';
import { SourceError } from './source';
import type { Transport, UntrustedCertificate } from './transport';

const TIMEOUT_MS = 15_000;

function asRefusal(error: unknown): never {
  throw error instanceof SourceError ? new NesteggError('SOURCES_UNAVAILABLE', error.message) : error;
}

/** Undefined if the certificate is trusted already, the source has no TLS, or the host cannot pin. */
export async function findUntrustedCertificate(
  sourceUrl: string,
  transport: Transport,
  signal?: AbortSignal,
): Promise<UntrustedCertificate | undefined> {
  const url = checkSourceUrl(sourceUrl).replace(/^\w+\+/, '');
  const error = (): Error => new SourceError('unreachable', t`It did not answer in time.`);
  const found = await scoped({ parents: [signal], timeout: { ms: TIMEOUT_MS, error } }, async (own) =>
    transport.untrustedCertificate?.(url, own),
  ).catch(asRefusal);
  return found && { ...found, pin: () => found.pin().catch(asRefusal) };
}
