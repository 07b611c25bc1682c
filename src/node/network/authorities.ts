/** The authorities that a TLS certificate may come from: Node's own list, and the system's, which can hold a private one. */
import { readFileSync } from 'node:fs';
import tls from 'node:tls';
import { attempt } from '../../common/attempt';

/** Debian and Arch, Fedora, openSUSE, then Alpine and macOS. */
const SYSTEM_BUNDLES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
];

/** From Node 22.15. It also reads the stores of Windows and macOS. */
type StoreReader = { getCACertificates?: (store: 'system') => string[] };

function certificatesIn(path: string | undefined): string[] {
  const text = path && attempt(() => readFileSync(path, 'utf8'));
  return text?.match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g) ?? [];
}

function systemCertificates(): string[] {
  const fromStore = attempt(() => (tls as StoreReader).getCACertificates?.('system')) ?? [];
  const bundles = [process.env['SSL_CERT_FILE'], ...(fromStore.length > 0 ? [] : SYSTEM_BUNDLES)];
  return [...fromStore, ...bundles.flatMap(certificatesIn)];
}

let context: tls.SecureContext | undefined;

/** Made once, since it parses hundreds of certificates. */
export function trustedAuthorities(): tls.SecureContext {
  // Giving a list replaces Node's, together with its extra certificates.
  const all = (): string[] => [
    ...tls.rootCertificates,
    ...certificatesIn(process.env['NODE_EXTRA_CA_CERTS']),
    ...systemCertificates(),
  ];
  const distinct = (): string[] => [...new Map(all().map((pem) => [pem.replace(/\s/g, ''), pem])).values()];
  return (context ??= tls.createSecureContext({ ca: distinct() }));
}
