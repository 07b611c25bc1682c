import { inject, Injectable, signal } from '@angular/core';
import { RedirectCommand, Router, type ResolveFn } from '@angular/router';
import type { VaultView } from '../../api/messages/vaults';
import { HostClient } from '../host/host-client';

/** The vault that was on screen last, so that a visit to the settings does not mean opening it again. */
@Injectable({ providedIn: 'root' })
export class OpenVault {
  readonly id = signal<string | undefined>(undefined);
}

export const resolveVault: ResolveFn<VaultView> = async ({ paramMap }) => {
  const [host, router, open] = [inject(HostClient), inject(Router), inject(OpenVault)];
  const vault = await host.call('vault.view', { vaultId: paramMap.get('id') ?? '' }).catch(() => undefined);
  open.id.set(vault?.vaultId);
  return vault ?? new RedirectCommand(router.parseUrl('/vault/closed'), { replaceUrl: true });
};
