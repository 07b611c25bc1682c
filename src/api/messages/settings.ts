import type { Language, Locale, Unit } from '../../common/locale';
import type { NetworkId } from '../../common/networks';
import type { SocksProxy, SourceHealth, SourceMode } from '../../common/sources';
import type { Method, NoParams } from './envelope';

export interface Preferences {
  /** Where new vaults are made. An opened certificate names its own network. */
  readonly network: NetworkId;
  readonly mode: SourceMode;
  /** Desktop only. */
  readonly proxy: SocksProxy | null;
  /** An ISO 4217 code, or `null` to look up no prices. */
  readonly currency: string | null;
  /** `null` follows the system. */
  readonly language: Language | null;
  readonly unit: Unit;
}

export interface SettingsView extends Preferences {
  readonly host: 'desktop' | 'web';
  readonly locale: Locale;
  /** The user's own sources, without their passwords. */
  readonly sources: readonly { readonly network: NetworkId; readonly url: string }[];
  /** The provider of Lightning swaps, on each network where the user has chosen one. */
  readonly swapProviders: readonly { readonly network: NetworkId; readonly url: string }[];
  /** Who is asked for prices. */
  readonly priceOperators: readonly string[];
  /** The saved settings could not be read, so Nestegg stays offline until the user chooses again. */
  readonly wereUnreadable: boolean;
}

export interface NewSource {
  readonly network: NetworkId;
  readonly url: string;
  /** For Core. With `cookie`, the desktop asks the user for the file. */
  readonly login?: 'cookie' | { readonly user: string; readonly password: string };
}

/** A change of language, or to who is contacted, needs the host's confirmation, and is `CANCELLED` without it. */
export interface SettingsMethods {
  'settings.get': Method<NoParams, SettingsView>;
  'settings.update': Method<Partial<Preferences>, SettingsView>;
  'sources.add': Method<NewSource, SettingsView>;
  'sources.remove': Method<{ readonly network: NetworkId; readonly url: string }, SettingsView>;
  /** The sources in use. With `probe`, each one is tested first. */
  'sources.health': Method<{ readonly network: NetworkId; readonly probe: boolean }, readonly SourceHealth[]>;
  /** The price of one coin; `null` on test networks, with prices off, or with no answer. */
  'price.get': Method<
    { readonly network: NetworkId },
    { readonly currency: string; readonly price: number } | null
  >;
  /** For public text only. */
  'clipboard.copy': Method<{ readonly text: string }, null>;
}
