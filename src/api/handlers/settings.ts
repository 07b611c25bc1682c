import * as v from 'valibot';
import { cancelled, hasCode } from '../../common/errors';
import { locale, localeFor, t, type Language } from '../../common/locale';
import { NETWORKS } from '../../common/networks';
import type { SourceMode, SourceSetting } from '../../common/sources';
import type { Task } from '../../common/task';
import { fetchPrice } from '../../explorer';
import { checkSourceUrl, isReachableWith } from '../../explorer/adapters';
import { findUntrustedCertificate } from '../../explorer/untrusted-certificate';
import type { NewSource, Preferences, SettingsMethods, SettingsView } from '../messages/settings';
import { problems } from '../problems';
import type { Session } from '../session';
import { preferenceFields, type Settings } from '../settings-file';
import { viewOfSettings } from '../settings-view';
import { field, noParams, text, type Handlers } from './handler';

const MODE_IN_WORDS: Readonly<Record<SourceMode, () => string>> = {
  public: () => t`Public servers will be asked, and will learn the addresses that you look up.`,
  own: () => t`Only your own servers will be asked.`,
  offline: () => t`No server will be asked.`,
};

function settingsView({ host, settings }: Session): SettingsView {
  return viewOfSettings(host.kind, settings, locale());
}

type Connection = Partial<Pick<Settings, 'mode' | 'proxy'>>;

/** Only what differs. Other changes may be confirmed first, and this one must not undo them unsaid. */
function connectionChange(current: Settings, { mode, proxy }: Partial<Preferences>): Connection {
  const isSameProxy = proxy?.host === current.proxy?.host && proxy?.port === current.proxy?.port;
  return {
    ...(mode && mode !== current.mode && { mode }),
    ...(proxy !== undefined && !isSameProxy && { proxy }),
  };
}

function describeChange({ mode, proxy }: Connection): string {
  return [
    mode && MODE_IN_WORDS[mode](),
    proxy && t`Every connection will go through the proxy at ${proxy.host}:${proxy.port}.`,
    proxy === null && t`Connections will no longer go through a proxy, so servers will see your IP address.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** The dialogs follow the language, and must not turn into one that the user cannot read. */
async function confirmLanguage(session: Session, wanted: Language | null): Promise<void> {
  const { language } = localeFor(session.host.systemLocale(), wanted, locale().unit);
  const name = new Intl.DisplayNames(language, { type: 'language' }).of(language) ?? language;
  const detail = t`Nestegg, and questions like this one, will be in: ${name}`;
  await session.confirm({ title: t`Change the language?`, detail, confirmLabel: t`Change` });
}

async function loginFor(
  { login, network }: NewSource,
  { host }: Session,
): Promise<Omit<SourceSetting, 'url'>> {
  if (login !== 'cookie') return login ?? {};
  if (!host.desktop) throw problems.desktopOnly({ what: t`A cookie file` });
  const cookieFile = await host.desktop.pickCookieFile(network);
  if (!cookieFile) throw cancelled();
  return { cookieFile };
}

/** A server that is down is added all the same, and so is one whose certificate the user does not pin. */
async function offerToPin(url: string, { host, settings }: Session, { signal }: Task): Promise<void> {
  const { mode, proxy } = settings.current;
  if (mode === 'offline') return;
  const found = await findUntrustedCertificate(url, host.transport(proxy ?? undefined), signal).catch(
    (error: unknown) => {
      if (!hasCode(error, 'SOURCES_UNAVAILABLE')) throw error;
    },
  );
  if (!found) return;
  const isTrusted = await host.confirm({
    title: t`Trust this server's certificate?`,
    detail: [
      ...(found.hasChanged
        ? [t`The TLS certificate of ${found.server} has changed since it was first used.`]
        : []),
      t`No authority that this computer knows vouches for the TLS certificate of ${found.server}. Its SHA-256 fingerprint is:`,
      found.fingerprint,
      t`Trust it only if the server itself shows the same fingerprint. Otherwise someone may be posing as it.`,
    ].join('\n\n'),
    confirmLabel: t`Trust this certificate`,
  });
  if (isTrusted) await found.pin();
}

function without(settings: Settings, network: string, url: string): Settings['sources'] {
  return settings.sources.filter((source) => source.network !== network || source.url !== url);
}

export const settingsHandlers: Handlers<SettingsMethods> = {
  'settings.get': { params: noParams, run: (_, { session }) => settingsView(session) },

  'settings.update': {
    params: v.partial(v.strictObject(preferenceFields)),
    async run(wanted, { session }) {
      if (wanted.proxy && !session.host.desktop) throw problems.desktopOnly({ what: t`A proxy` });
      const { network, currency, unit } = wanted;
      const language = wanted.language === session.settings.current.language ? undefined : wanted.language;
      if (language !== undefined) await confirmLanguage(session, language);
      const change = connectionChange(session.settings.current, wanted);
      const detail = describeChange(change);
      if (detail) {
        const risk =
          change.mode && change.mode !== 'public' && session.swaps.mustStayOpen
            ? [
                t`A Lightning deposit has not ended. If Nestegg has no source to claim it through, its coins could be lost.`,
              ]
            : [];
        await session.confirm({
          title: t`Change who Nestegg talks to?`,
          detail: [detail, ...risk].join('\n\n'),
          confirmLabel: t`Change`,
        });
        await session.reconnect((old) => ({ ...old, ...change }));
      }
      await session.settings.update((old) => ({
        ...old,
        network: network ?? old.network,
        currency: currency === undefined ? old.currency : currency,
        language: language === undefined ? old.language : language,
        unit: unit ?? old.unit,
      }));
      await session.followLocale();
      return settingsView(session);
    },
  },

  'sources.add': {
    params: v.strictObject({
      network: preferenceFields.network,
      url: text(500),
      login: v.optional(
        v.union([v.literal('cookie'), v.strictObject({ user: text(500), password: text(500) })]),
      ),
    }),
    async run(source, { session, task }) {
      const { network } = source;
      const url = checkSourceUrl(source.url);
      if (!isReachableWith(url, session.host.transport()))
        throw problems.desktopOnly({ what: t`That kind of source` });
      await session.confirm({
        title: t`Add this source?`,
        detail:
          `${url}\n\n` +
          t`It will learn the ${NETWORKS[network].label} addresses that you look up. Add a node ("core") only if it is your own: its word is taken without a check.`,
        confirmLabel: t`Add source`,
      });
      const added = { network, url, ...(await loginFor(source, session)) };
      await offerToPin(url, session, task);
      await session.reconnect((old) => ({ ...old, sources: [...without(old, network, url), added] }));
      return settingsView(session);
    },
  },

  'sources.remove': {
    params: v.strictObject({ network: field.network, url: text(500) }),
    async run({ network, url }, { session }) {
      const { current } = session.settings;
      if (without(current, network, url).length < current.sources.length) {
        await session.confirm({ title: t`Remove this source?`, detail: url, confirmLabel: t`Remove` });
        await session.reconnect((old) => ({ ...old, sources: without(old, network, url) }));
      }
      return settingsView(session);
    },
  },

  'sources.health': {
    params: v.strictObject({ network: field.network, probe: v.boolean() }),
    run({ network, probe }, { session, task }) {
      const explorer = session.explorer(network);
      return probe ? explorer.probe(task) : explorer.health();
    },
  },

  'price.get': {
    params: v.strictObject({ network: field.network }),
    async run({ network }, { session, task }) {
      const { currency, mode, proxy } = session.settings.current;
      const { chain, isTest } = NETWORKS[network];
      if (!currency || isTest || mode !== 'public') return null;
      const price = await fetchPrice(chain, currency, session.host.transport(proxy ?? undefined), task);
      return price === null ? null : { currency, price };
    },
  },

  'clipboard.copy': {
    // A standard transaction is at most 400 kB, and a large redemption has several.
    params: v.strictObject({ text: text(16_000_000) }),
    async run({ text }, { session }) {
      await session.host.copyText(text);
      return null;
    },
  },
};
