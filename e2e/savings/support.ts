import { expect, onTestFinished } from 'vitest';
import { openExplorer } from '../../src/explorer';
import { createNodeTransport } from '../../src/node/network';
import { addVault } from '../../src/wallet/savings';

export const code = (code: string) => expect.objectContaining({ code });

export function explorerOf(servers, network = 'btc-regtest') {
  const explorer = openExplorer({
    network,
    mode: 'own',
    sources: servers.map(({ source, cookieFile }) => ({ url: source, cookieFile })),
    transport: createNodeTransport({ pins: { get: async () => undefined, set: async () => undefined } }),
    now: Date.now,
  });
  onTestFinished(() => explorer.close());
  return explorer;
}

export async function vaultUntil(wallet, until: string, more = {}) {
  const request = { network: 'btc-regtest', lock: { until }, allowPast: true, allowDistant: true, ...more };
  const { savedId, certificate, text } = await addVault(wallet, request);
  return { id: savedId, vault: certificate.vault, text, ...certificate.vault.addresses[0] };
}
