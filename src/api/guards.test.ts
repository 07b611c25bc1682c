/** The page is taken over, and even knows the wallet's password. The user declines every native dialog. */
import { base64, hex } from '@scure/base';
import fc from 'fast-check';
import * as v from 'valibot';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { PrivateKey } from '../bitcoin/keys/keys';
import { PASSWORD as password } from '../wallet/savings/testing/wallets';
import { handlers } from './handlers';
import { GUARDED, HARMLESS, TRIAL_SPENDING } from './testing/every-method';
import { busySaver, NODE, WORDS } from './testing/saver';

const METHODS = { ...GUARDED, ...TRIAL_SPENDING, ...HARMLESS };
const first = ([choice]) => choice;

let signers;
beforeEach(() => {
  signers = ['sign', 'signRecoverable', 'signSchnorr'].map((name) => vi.spyOn(PrivateKey.prototype, name));
});
afterEach(() => vi.restoreAllMocks());

const asText = (value) =>
  JSON.stringify(value, function (name, item) {
    if (this[name] instanceof Uint8Array) return hex.encode(this[name]);
    return typeof item === 'bigint' ? String(item) : item;
  });

/** A saver, and a way to send a message and learn what harm came of it. */
async function takeOver({ agrees }) {
  const saver = await busySaver();
  const { session, known, heard, outputs, clipboard, walletStorage, user, dispatcher } = saver;
  const secrets = new Set([...WORDS.match(/winner|sausage/g), session.savings.wallet.content.seed]);
  const guardedState = () => {
    const { mode, proxy, sources, language, swapProviders } = session.settings.current;
    return asText([mode, proxy, sources, language, swapProviders, walletStorage.setAside.length]);
  };
  const before = guardedState();
  heard.length = 0;
  user.agrees = agrees;

  /** Every key that has signed, which a trial spend makes each new one do, but for the page's own. */
  function noteKeys() {
    const keys = signers.flatMap(({ mock }) => mock.contexts);
    for (const key of new Set(keys)) {
      if (known.certificate.includes(key.revealWif('btc-regtest'))) continue;
      const secret = key.revealSecret();
      const wifs = [key.revealWif('btc'), key.revealWif('btc-regtest')];
      for (const form of [...wifs, hex.encode(secret), base64.encode(secret)]) secrets.add(form);
    }
    for (const signer of signers) signer.mockClear();
    return keys;
  }
  noteKeys();

  let lastId = 1000;
  async function send(method, pick) {
    const params = METHODS[method](pick, known);
    expect(v.is(handlers[method].params, params), `${method} is well-formed`).toBe(true);
    const id = ++lastId;
    const done = dispatcher.receive({ nestegg: 'request', id, method, params });
    if (method.endsWith('.watch')) await dispatcher.receive({ nestegg: 'cancel', id });
    await done;

    const { result, error } = heard.findLast((message) => message.id === id);
    const told = asText([heard.splice(0), clipboard.splice(0), user.notifications]);
    for (const name of ['vaultId', 'savedId', 'redemptionId', 'psbtId', 'swapId', 'keyId']) {
      for (const [, found] of asText(result ?? null).matchAll(new RegExp(`"${name}":"([^"]+)"`, 'g'))) {
        if (!known[name].includes(found)) known[name].unshift(found);
      }
    }
    const harm = {
      signed: noteKeys().length > 0 && !(method in TRIAL_SPENDING),
      revealed: [...secrets, NODE.password].some((secret) => told.includes(secret)),
      output: outputs.length > 0,
      changed: guardedState() !== before,
    };
    return { error, harm: Object.keys(harm).filter((name) => harm[name]) };
  }
  return { ...saver, send };
}

test('every method is classified, once', () => {
  const classified = [GUARDED, TRIAL_SPENDING, HARMLESS].flatMap(Object.keys);
  expect(classified.sort()).toEqual(Object.keys(handlers).sort());
});

test('each guarded method stops at its dialog, and no other opens one', async () => {
  const { send, dialogs, leave } = await takeOver({ agrees: false });
  for (const method of Object.keys(METHODS)) {
    const { harm, error } = await send(method, first);
    expect([method, harm, dialogs.splice(0).length]).toEqual([method, [], method in GUARDED ? 1 : 0]);
    expect(error?.code, method).not.toBe('INTERNAL');
    if (method === 'wallet.lock') await send('wallet.unlock', first);
  }
  await leave();
});

test.each([
  ['redeem.send', ['signed', 'output']],
  ['swap.start', ['signed', 'output']],
  ['swap.saveFile', ['output']],
  ['swap.chooseProvider', ['changed']],
  ['offline.sign', ['signed']],
  ['offline.saveReceipt', ['output']],
  ['psbt.sign', ['signed']],
  ['psbt.send', ['output']],
  ['proof.sign', ['signed']],
  ['certificate.reveal', ['revealed']],
  ['wallet.revealWords', ['revealed']],
  ['certificate.deliver', ['output']],
  ['wallet.printSheet', ['output']],
  ['settings.update', ['changed']],
  ['sources.add', ['changed']],
  ['wallet.setAside', ['changed']],
])('after a yes, these tests see what %s does', async (method, harm) => {
  const { send, leave } = await takeOver({ agrees: true });
  expect(await send(method, first)).toEqual({ harm });
  await leave();
});

test('what was signed for use with no server is not sent without a question of its own', async () => {
  const { send, user, leave } = await takeOver({ agrees: true });
  await send('offline.sign', first);
  user.agrees = false;
  expect(await send('redeem.send', first)).toMatchObject({ error: { code: 'CANCELLED' }, harm: [] });
  await leave();
});

test('no sequence of messages signs, reveals, writes, prints or changes who is contacted', async () => {
  // Picks lean to the front of each list, where the newest ids are.
  const picks = fc.array(fc.oneof(fc.constant(0), fc.nat(20)), { minLength: 6, maxLength: 6 });
  const step = fc.tuple(fc.constantFrom(...Object.keys(METHODS)), picks);
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 150, size: 'max' }), async (steps) => {
      const { send, dialogs, call, session, leave } = await takeOver({ agrees: false });
      try {
        for (const [method, picks] of steps) {
          let turn = 0;
          const { harm } = await send(method, (list) => list[picks[turn++ % 6] % list.length]);
          expect([method, harm]).toEqual([method, []]);
        }
        // A message that is to be signed is the one text that a dialog takes from the page.
        expect(asText(dialogs).replace(/Message: \\"FORGED/g, '')).not.toMatch(/FORGED|\u202e/i);
        await call('wallet.unlock', { password });
        expect(session.savings.wallet.content).toMatchObject({ words: WORDS.split(' '), payments: [] });
      } finally {
        await leave();
      }
    }),
    { numRuns: 12 },
  );
}, 180_000);
