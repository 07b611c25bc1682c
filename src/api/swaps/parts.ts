import type { Certificate } from '../../certificate/certificate';
import type { NetworkId } from '../../common/networks';
import type { Explorer } from '../../explorer/explorer';
import type { Redemption } from '../../wallet/redeem/redemption';
import type { Held } from '../held';
import type { Host, Question } from '../host';
import type { Savings } from '../savings/savings';
import type { SettingsFile } from '../settings-file';

/** What swaps use of the session that holds them. */
export interface SwapSession {
  readonly host: Host;
  readonly settings: SettingsFile;
  readonly savings: Savings;
  readonly vaults: Held<Certificate>;
  readonly redemptions: Held<Redemption>;
  readonly ranges: ReadonlyMap<string, number>;
  explorer(network: NetworkId): Explorer;
  confirm(question: Question): Promise<void>;
}
