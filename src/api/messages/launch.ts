import type { SettingsView } from './settings';

/** What a host may send inside the page, so that the first screen need not wait for the wallet's code to load. */
export interface LaunchFacts {
  readonly settings: SettingsView;
  /** False only means that the host will say later. */
  readonly hasLockedWallet: boolean;
}
