import { memoryStorage } from '../../wallet/savings/testing/wallets';
import { inThreadWorkers } from '../../wallet/testing/in-thread-workers';
import { Dispatcher } from '../dispatcher';
import { Session } from '../session';

/** A page talking to a pretend desktop that has no network. `user` holds what the person sees and answers. */
export async function openPage({ settings = undefined, host: overrides = {} } = {}) {
  const user = { agrees: true, questions: [], saved: [], settings, requests: [], notifications: [] };
  const unreachable = async ({ url }) => {
    user.requests.push(url);
    throw new Error('No network in this test.');
  };
  const session = await Session.start({
    kind: 'desktop',
    settingsStore: { read: async () => user.settings, write: async (text) => void (user.settings = text) },
    walletStorage: memoryStorage(),
    passwordCost: { memoryKib: 8, passes: 1 },
    workers: inThreadWorkers(),
    now: () => Date.parse('2026-12-20T12:00Z'),
    timeZone: () => 'Europe/Madrid',
    systemLocale: () => 'en-GB',
    transport: () => ({
      socketSchemes: ['tcp'],
      http: unreachable,
      connect: unreachable,
      readCookieFile: unreachable,
    }),
    confirm: async (question) => user.questions.push(question) && user.agrees,
    saveFile: async (file) => user.saved.push(file) > 0,
    desktop: {
      pickCookieFile: async () => '/chosen/by/the/user',
      notify: (title) => user.notifications.push(title),
    },
    ...overrides,
  });
  const heard = [];
  const dispatcher = new Dispatcher(session, (message) => heard.push(structuredClone(message)));
  let lastId = 0;

  async function call(method, params = {}) {
    const id = ++lastId;
    await dispatcher.receive({ nestegg: 'request', id, method, params });
    const reply = heard.findLast(
      (message) => message.id === id && ('result' in message || 'error' in message),
    );
    if (reply.error) throw reply.error;
    return reply.result;
  }
  return { user, session, dispatcher, heard, call };
}
