import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { GIFT, sampleVault } from '../../certificate/page/testing/samples';
import { Session } from '../session';
import { paperHandlers } from './paper';

const vault = sampleVault();
const wif = vault.key.revealWif('btc');

async function start({ agrees = true, isDesktop = true } = {}) {
  const desktop = { renderPdf: async (html) => html, readRecoveryKit: async () => Uint8Array.of(1) };
  const host = {
    settingsStore: { read: async () => undefined },
    now: () => Date.parse('2026-03-01'),
    timeZone: () => 'UTC',
    systemLocale: () => 'en-GB',
    confirm: vi.fn(async () => agrees),
    saveFile: vi.fn(async () => agrees),
    print: vi.fn(async () => agrees),
    desktop: isDesktop ? desktop : undefined,
  };
  const session = await Session.start(host);
  const call = async (method, params) => {
    const handler = paperHandlers[method];
    return handler.run(v.parse(handler.params, params), { session, task: {} });
  };
  return { host, call, vaultId: session.vaults.add({ vault, gift: GIFT }) };
}

test.each(['pdf', 'html', 'text'])(
  'as %s, the key goes only into a file that is marked secret',
  async (outlet) => {
    const { host, call, vaultId } = await start();
    for (const part of ['full', 'public']) {
      expect(await call('certificate.deliver', { vaultId, part, outlet, paper: 'A4' })).toEqual({
        done: true,
      });
    }
    const files = host.saveFile.mock.calls.map(([{ data, isSecret }]) => [data.includes(wif), isSecret]);
    expect(files).toEqual([
      [true, true],
      [false, false],
    ]);
  },
);

test('the page gets the secret text only with a yes', async () => {
  const [declining, agreeing] = [await start({ agrees: false }), await start()];
  await expect(declining.call('certificate.reveal', { vaultId: declining.vaultId })).rejects.toMatchObject({
    code: 'CANCELLED',
  });
  expect((await agreeing.call('certificate.reveal', { vaultId: agreeing.vaultId })).text).toContain(wif);
});

test.each([true, false])("a recipient's public key comes only with a backup (made: %s)", async (agrees) => {
  const { call } = await start({ agrees });
  const made = await call('giftKey.create', { network: 'btc' });
  expect(Object.keys(made)).toEqual(['keyId']);
  const result = await call('giftKey.backUp', { ...made, outlet: 'print', paper: 'Letter' });
  expect(result).toEqual(agrees ? { publicKey: expect.stringMatching(/^0[23][0-9a-f]{64}$/) } : {});
});

test('the recovery kit and PDFs need the desktop', async () => {
  const { call, vaultId } = await start({ isDesktop: false });
  const unsupported = { code: 'UNSUPPORTED' };
  await expect(call('certificate.saveRecoveryKit', {})).rejects.toMatchObject(unsupported);
  await expect(
    call('certificate.deliver', { vaultId, part: 'full', outlet: 'pdf', paper: 'A4' }),
  ).rejects.toMatchObject(unsupported);
  expect(await (await start()).call('certificate.saveRecoveryKit', {})).toEqual({ done: true });
});
