/** The user's settings, as stored. They hold no key; a node's password, if given, is the only secret. */
import * as v from 'valibot';
import { LANGUAGES } from '../common/locale';
import { REAL_NETWORK_IDS } from '../common/networks';
import type { TextStore } from './host';

export const preferenceFields = {
  network: v.picklist(REAL_NETWORK_IDS),
  mode: v.picklist(['public', 'own', 'offline']),
  proxy: v.nullable(
    v.strictObject({
      host: v.pipe(v.string(), v.regex(/^[\w.:-]{1,253}$/)),
      port: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(65_535)),
    }),
  ),
  currency: v.nullable(v.pipe(v.string(), v.regex(/^[A-Z]{3}$/))),
  language: v.nullable(v.picklist(LANGUAGES)),
  unit: v.picklist(['coin', 'sats']),
};

const Stored = v.object({
  version: v.literal(1),
  ...preferenceFields,
  language: v.optional(preferenceFields.language, null),
  unit: v.optional(preferenceFields.unit, 'coin'),
  sources: v.array(
    v.object({
      network: preferenceFields.network,
      url: v.string(),
      cookieFile: v.optional(v.string()),
      user: v.optional(v.string()),
      password: v.optional(v.string()),
    }),
  ),
  // At most one for each network. Earlier releases pass over it.
  swapProviders: v.optional(v.array(v.object({ network: preferenceFields.network, url: v.string() })), []),
});

export type Settings = Readonly<v.InferOutput<typeof Stored>>;

const DEFAULTS: Settings = {
  version: 1,
  network: 'btc',
  mode: 'public',
  proxy: null,
  currency: null,
  language: null,
  unit: 'coin',
  sources: [],
  swapProviders: [],
};

export class SettingsFile {
  private lastWrite: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly store: TextStore,
    public current: Settings,
    public wereUnreadable = false,
  ) {}

  static async load(store: TextStore): Promise<SettingsFile> {
    try {
      const text = await store.read();
      const stored: unknown = text === undefined ? DEFAULTS : JSON.parse(text.replace(/^\uFEFF/, ''));
      return new SettingsFile(store, v.parse(Stored, stored));
    } catch {
      // The lost settings may have said "only my own server", so the defaults would leak addresses.
      return new SettingsFile(store, { ...DEFAULTS, mode: 'offline' }, true);
    }
  }

  /** Changes apply one after another, each only once it is stored. */
  update(change: (settings: Settings) => Settings): Promise<void> {
    const write = this.lastWrite.then(async () => {
      const next = change(this.current);
      await this.store.write(JSON.stringify(next, null, 2));
      this.current = next;
      this.wereUnreadable = false;
    });
    this.lastWrite = write.catch(() => undefined);
    return write;
  }
}
