/** TLS certificates for 127.0.0.1 and localhost, made afresh by openssl. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface TlsIdentity {
  key: string;
  cert: string;
}

/** Self-signed, unless an earlier one is given as its authority. */
export function makeCertificate({
  authority,
  names = 'DNS:localhost,IP:127.0.0.1',
}: { authority?: TlsIdentity; names?: string } = {}): TlsIdentity {
  const cwd = mkdtempSync(join(tmpdir(), 'nestegg-tls-'));
  const openssl = (command: string) => execFileSync('openssl', command.split(' '), { cwd, stdio: 'pipe' });
  try {
    openssl('ecparam -name prime256v1 -genkey -noout -out key');
    openssl(`req -new -key key -subj /CN=${authority ? 'server' : 'self-signed'} -out request`);
    writeFileSync(
      join(cwd, 'extensions'),
      `subjectAltName=${names}\nbasicConstraints=CA:${authority ? 'FALSE' : 'TRUE'}\n`,
    );
    if (authority) writeFileSync(join(cwd, 'authority'), authority.cert + authority.key);
    const signer = authority ? '-CA authority -set_serial 1' : '-signkey key';
    openssl(`x509 -req -sha256 -in request -days 2 -extfile extensions ${signer} -out cert`);
    return { key: readFileSync(join(cwd, 'key'), 'utf8'), cert: readFileSync(join(cwd, 'cert'), 'utf8') };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
