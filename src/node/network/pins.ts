/**
 * A TLS certificate is trusted if an authority signed it, or if it is pinned. The user pins one by its fingerprint.
 * Many Electrum servers sign their own, and those are pinned on first use.
 */
import { randomUUID, X509Certificate } from 'node:crypto';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import type { TLSSocket } from 'node:tls';
import * as v from 'valibot';
import { t } from '../../common/locale';
import { SourceError } from '../../explorer/source';
import type { CertificatePins } from '../../explorer/transport';
import { causeOf, errorCode } from './failures';

/** Stands in for a fingerprint, since such certificates are renewed every few months. */
const SIGNED_BY_AUTHORITY = 'signed-by-authority';

const refuse = (message: string): SourceError => new SourceError('untrusted', message);

async function rememberAuthority(server: string, pins: CertificatePins): Promise<void> {
  if ((await pins.get(server)) !== SIGNED_BY_AUTHORITY) await pins.set(server, SIGNED_BY_AUTHORITY);
}

export interface ShownCertificate {
  /** As `host:port`. */
  readonly server: string;
  readonly fingerprint: string;
  /** Why no authority vouches for it, as OpenSSL's code. */
  readonly fault?: string;
  readonly isElectrum: boolean;
  readonly isSelfSigned: boolean;
}

export function certificateOf(socket: TLSSocket, server: string, isElectrum: boolean): ShownCertificate {
  const certificate = new X509Certificate(socket.getPeerCertificate().raw);
  return {
    server,
    fingerprint: certificate.fingerprint256,
    fault: socket.authorized ? undefined : String(socket.authorizationError),
    isElectrum,
    isSelfSigned: certificate.verify(certificate.publicKey),
  };
}

/** Throws unless the certificate may be trusted. */
export async function judgeCertificate(shown: ShownCertificate, pins: CertificatePins): Promise<void> {
  const { server, fingerprint, fault, isElectrum, isSelfSigned } = shown;
  // A valid certificate needs no pin, so a read-only disk is no reason to refuse it.
  if (!fault) return isElectrum ? rememberAuthority(server, pins).catch(() => {}) : undefined;

  const pinned = await pins.get(server);
  if (pinned === fingerprint) return;
  if (!isElectrum || !isSelfSigned) {
    throw refuse(
      t`It cannot be trusted: ${causeOf(fault)}. If the server is yours, pin its certificate: add it again in the settings, or run "nestegg sources trust".`,
    );
  }
  if (pinned === undefined) return pins.set(server, fingerprint);
  const change =
    pinned === SIGNED_BY_AUTHORITY
      ? t`${server} used to have a TLS certificate from an authority, and now shows a self-signed one.`
      : t`The TLS certificate of ${server} has changed since it was first used.`;
  const risk = t`Someone may be posing as that server, so nothing was sent to it.`;
  const remedy = pins.location
    ? [t`If its operator confirms the change, remove its line from ${pins.location}.`]
    : [];
  throw refuse([change, risk, ...remedy].join(' '));
}

const PinFile = v.record(v.string(), v.string());

/** A JSON object from `host:port` to fingerprint. A damaged file is never taken for an empty one. */
export function filePins(path: string): CertificatePins {
  let writing: Promise<unknown> = Promise.resolve();

  async function load(): Promise<Record<string, string>> {
    try {
      // Removing the last entry by hand leaves a comma behind.
      const text = (await readFile(path, 'utf8')).trim().replace(/,\s*}$/, '}');
      return v.parse(PinFile, JSON.parse(text || '{}'));
    } catch (error) {
      if (errorCode(error) === 'ENOENT') return {};
      throw refuse(t`The remembered TLS certificates in ${path} cannot be read. Repair or delete that file.`);
    }
  }

  async function store(server: string, fingerprint: string): Promise<void> {
    const text = `${JSON.stringify({ ...(await load()), [server]: fingerprint }, null, 2)}\n`;
    const temporary = `${path}.${randomUUID()}`;
    try {
      await mkdir(dirname(path), { recursive: true, mode: 0o700 });
      await writeFile(temporary, text, { mode: 0o600 });
      await rename(temporary, path);
    } catch (error) {
      throw refuse(t`Its TLS certificate cannot be saved in ${path} (${String(errorCode(error))}).`);
    }
  }

  return {
    location: path,
    get: (server) => writing.then(load).then((pins) => pins[server]),
    set(server, fingerprint) {
      const write = writing.then(() => store(server, fingerprint));
      writing = write.catch(() => {});
      return write;
    },
  };
}

/** Those of the command and the library. The desktop app keeps its own in its profile. */
export function commandPins(): CertificatePins {
  return filePins(join(process.env['NESTEGG_HOME'] ?? join(homedir(), '.nestegg'), 'tls-pins.json'));
}
