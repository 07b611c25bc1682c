/** Checks each address that a source calls used against the other sources, and stores its vault. */
import { insist } from '../../bitcoin/verify/interpreter';
import type { Warning } from '../../common/errors';
import { t } from '../../common/locale';
import type { NetworkId } from '../../common/networks';
import type { Explorer } from '../../explorer/explorer';
import { bulkLimits } from '../../explorer/history/summaries';
import { mapLimited } from '../../explorer/pool/waiting';
import { SourceError } from '../../explorer/source';
import { issueCertificate } from '../create/create';
import { listVault, type ChainAccess } from './figures';
import type { VaultRecord } from './file/content';
import type { Wallet } from './file/wallet';
import { cardOf, isWorthListing } from './overview';
import { readinessOf } from './readiness';
import { keychainOf, mergeRecords, newRecord } from './records';
import type { Lead } from './restore-addresses';
import { recordTip } from './sync';
import type { VaultCard } from './views';

/** Each false lead costs the honest sources a full listing, so one that keeps making them up is no longer heard. */
const MAX_FALSE_LEADS = 20;

export class Finds {
  /** The vaults that the wallet did not have. */
  readonly found: VaultCard[] = [];
  readonly warnings: Warning[] = [];
  private readonly falseLeads = new Map<string, number>();

  constructor(
    private readonly wallet: Wallet,
    private readonly network: NetworkId,
    private readonly explorer: Explorer,
    private readonly onFound?: (card: VaultCard) => void,
  ) {}

  async follow(leads: readonly Lead[], operator: string, signal: AbortSignal): Promise<void> {
    const { wallet, network, explorer } = this;
    const own = wallet.content.vaults.filter(
      (record) => record.network === network && record.path && record.key === 'held',
    );
    const known = new Set(own.map(({ addresses }) => addresses[0].address));
    const fresh = leads.filter(({ address }) => !known.has(address));
    if (fresh.length === 0) return;
    // A restore can take hours, so the tip is asked for each time.
    const chain = {
      network,
      explorer,
      now: wallet.now(),
      task: { signal },
      tip: await explorer.tip({ signal }),
    };
    const falseLeads = (): number => this.falseLeads.get(operator) ?? 0;
    await mapLimited(fresh, (await bulkLimits(explorer)).listingsAtOnce, async (lead) => {
      if (falseLeads() >= MAX_FALSE_LEADS)
        throw new SourceError('bad-reply', t`It reports deposits that the other sources do not have.`);
      const record = await this.confirm(chain, lead);
      if (record) await this.store(chain, record);
      else this.falseLeads.set(operator, falseLeads() + 1);
    });
  }

  /** Undefined when the cross-check denies the find. One that could not be checked is kept: its key is ours anyway. */
  private async confirm(chain: ChainAccess, lead: Lead): Promise<VaultRecord | undefined> {
    const listing = await listVault(chain, { watched: [lead], delays: [], known: [], redemptions: [] });
    const warnings = [...listing.warnings, ...listing.figures.warnings];
    this.warnings.push(...warnings);
    const wasCrossChecked = !warnings.some(
      ({ code }) => code === 'SINGLE_SOURCE' || code === 'INCOMPLETE_LIST',
    );
    if (listing.figures.history.length === 0 && wasCrossChecked) return undefined;
    const keychain = keychainOf(this.wallet);
    const derived =
      'slot' in lead ? keychain.funding(lead.branch, lead.slot) : keychain.vault(lead.branch, lead.locktime);
    insist(derived?.vault.addresses[0].address === lead.address, 'a restored vault has another address');
    const issued = await issueCertificate({ vault: derived.vault });
    const record = newRecord(issued, { path: derived.path, addedAt: chain.now });
    const { unlocked } = readinessOf(record, listing.figures, chain.tip);
    return { ...record, figures: { ...listing.figures, unlocked } };
  }

  private async store(chain: ChainAccess, record: VaultRecord): Promise<void> {
    const added = await this.wallet.update((content) => {
      recordTip(content, chain);
      return mergeRecords(content, [record]).map((each) => cardOf(content, each));
    });
    // An emptied funding address is watched from now on, but is no find.
    const found = added.filter(isWorthListing);
    this.found.push(...found);
    found.forEach((card) => this.onFound?.(card));
  }
}
