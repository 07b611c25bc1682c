import { existsSync, readFileSync } from 'node:fs';

/** The code name of this system's release, if it is Debian itself. */
export function debianRelease() {
  const system = existsSync('/etc/os-release') ? readFileSync('/etc/os-release', 'utf8') : '';
  if (!/^ID=debian$/m.test(system)) return undefined;
  return /^VERSION_CODENAME=(.+)$/m.exec(system)?.[1] ?? 'sid';
}
