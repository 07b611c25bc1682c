import { sha256 } from '@noble/hashes/sha2.js';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  addVault,
  certificateOf,
  changeVault,
  createWallet,
  overview,
  paymentsOf,
  setWalletAside,
  Wallet,
} from '..';
import { PASSWORD, testPorts, testWallet } from '../testing/wallets';
import { writeContent } from './content';
import { readEnvelope, unseal } from './envelope';
import { stretch } from './password';

const vaultOn = (until, more = {}) => ({ network: 'btc', lock: { until }, ...more });
const addresses = (wallet) => overview(wallet).vaults.map(({ address }) => address);
const code = (code) => expect.objectContaining({ code });

async function filled() {
  const ports = testPorts();
  const wallet = await testWallet(ports);
  const { savedId } = await addVault(wallet, vaultOn('2031-01-01', { label: 'Roof', standAlone: true }));
  return { ports, wallet, savedId, slots: ports.storage.slots };
}

/** Changes the header as another program would, with a checksum to match. */
function rewritten(bytes, edit) {
  const copy = Buffer.from(bytes);
  edit(copy);
  copy.set(sha256(copy.subarray(0, -32)), copy.length - 32);
  return copy;
}

test('the frozen sample of version 1 opens', async () => {
  const ports = testPorts();
  ports.storage.slots.current = readFileSync(new URL('../fixtures/version-1.nestegg', import.meta.url));
  const wallet = await Wallet.open(ports, 'crème brûlée');
  const [derived, standAlone] = overview(wallet).vaults;
  expect(derived).toMatchObject({
    label: 'Roof 🏠',
    goalSats: 5_000_000n,
    coveredByWords: true,
    locktime: 1_924_992_000,
  });
  expect(standAlone).toMatchObject({ network: 'bch', coveredByWords: false, key: 'held' });
  expect(certificateOf(wallet, standAlone.id).vault.addresses[0].address).toBe(standAlone.address);
});

test('the frozen sample of version 2 opens, with a payment in each state', async () => {
  const ports = testPorts();
  ports.storage.slots.current = readFileSync(new URL('../fixtures/version-2.nestegg', import.meta.url));
  const wallet = await Wallet.open(ports, PASSWORD);
  const shapes = paymentsOf(wallet).map(
    ({ state, attempts }) => `${state} ${attempts.map(({ transactions }) => transactions.length)}`,
  );
  expect(shapes).toEqual(['unsent 2', 'stopped 1', 'sent 1,1', 'unknown 1', 'failed 1', 'paid 1,1']);
  for (const { id, address } of overview(wallet).vaults)
    expect(certificateOf(wallet, id).vault.addresses[0].address).toBe(address);
});

test('the frozen sample of version 3 opens whole, with a ladder, a gift, two swaps and an exit', async () => {
  const ports = testPorts();
  const bytes = readFileSync(new URL('../fixtures/version-3.nestegg', import.meta.url));
  ports.storage.slots.current = bytes;
  const wallet = await Wallet.open(ports, PASSWORD);
  expect(wallet.content).toMatchObject({
    ladders: [{ label: 'Rent', rungIds: { length: 2 } }],
    gifts: [{ recipient: 'Sam' }],
    swaps: [
      { direction: 'in', facts: { length: 6 } },
      { direction: 'out', facts: { length: 9 } },
    ],
    exits: [{ stage: 'unrolling', fees: { certificate: wallet.content.vaults[3].certificate } }],
  });
  const { vault } = certificateOf(wallet, wallet.content.ladders[0].fundingId);
  expect(vault.addresses[0].address).toBe('3CLj2s1qz2CEFq8p3qWLqzSFYX2X3Xjzvp');

  const envelope = readEnvelope(bytes);
  const { key } = await stretch(ports.workers, PASSWORD, envelope);
  expect(JSON.parse(writeContent(wallet.content))).toMatchObject(JSON.parse(unseal(envelope, key)));
});

test('nothing readable is stored', async () => {
  const { wallet, slots } = await filled();
  const stored = Buffer.concat([slots.current, slots.previous]).toString('latin1');
  for (const secret of ['Roof', 'abandon', ...addresses(wallet)]) expect(stored).not.toContain(secret);
});

test('a password opens in any Unicode form, and a wrong one is called wrong', async () => {
  const ports = testPorts();
  await createWallet(ports, { password: 'cafe\u0301 Ａ' });
  await expect(Wallet.open(ports, 'caf\u00e9 A')).resolves.toBeInstanceOf(Wallet);
  await expect(Wallet.open(ports, 'cafe A')).rejects.toEqual(code('WRONG_PASSWORD'));
  await expect(createWallet(testPorts(), { password: '' })).rejects.toEqual(code('BAD_INPUT'));
});

describe('damage', () => {
  test('a flipped bit in any byte, and any truncation, is damage', async () => {
    const { current } = (await filled()).slots;
    for (let at = 0; at < current.length; at += at < 100 || at > current.length - 60 ? 1 : 37) {
      const flipped = Uint8Array.from(current);
      flipped[at] ^= 1 << (at % 8);
      for (const bytes of [flipped, current.subarray(0, at)])
        expect(() => readEnvelope(bytes)).toThrow(code('WALLET_DAMAGED'));
    }
  });

  test('the spare copy has the newest vault, and the damaged one is kept', async () => {
    const { ports, wallet, slots } = await filled();
    const damaged = (slots.current = slots.current.subarray(0, 500));
    const reopened = await Wallet.open(ports, PASSWORD);
    expect([reopened.needsRepair, addresses(reopened)]).toEqual([true, addresses(wallet)]);
    for (const each of [wallet, reopened])
      await expect(addVault(each, vaultOn('2032-01-01'))).rejects.toEqual(code('WALLET_DAMAGED'));
    expect(slots.current).toBe(damaged);

    await reopened.repair();
    await addVault(reopened, vaultOn('2032-01-01'));
    expect(ports.storage.setAside).toEqual([damaged]);
    expect(addresses(await Wallet.open(ports, PASSWORD))).toHaveLength(2);
  });

  test('with both copies damaged, nothing is made in their place until they are set aside', async () => {
    const { ports, slots } = await filled();
    slots.current = slots.previous = new Uint8Array();
    await expect(Wallet.open(ports, PASSWORD)).rejects.toEqual(code('WALLET_DAMAGED'));
    await expect(testWallet(ports)).rejects.toEqual(code('FILE_ERROR'));
    await setWalletAside(ports.storage);
    await testWallet(ports);
    expect(ports.storage.setAside).toHaveLength(2);
  });

  test('a newer file is neither opened, passed over nor repaired', async () => {
    const { ports, wallet, slots } = await filled();
    const newer = (slots.current = rewritten(slots.current, (bytes) => (bytes[15] = 4)));
    await expect(Wallet.open(ports, PASSWORD)).rejects.toEqual(code('UNSUPPORTED'));
    await expect(addVault(wallet, vaultOn('2032-01-01'))).rejects.toEqual(code('UNSUPPORTED'));
    await expect(wallet.repair()).rejects.toEqual(code('UNSUPPORTED'));
    expect(slots.current).toBe(newer);
  });

  test.each([16, 20])('a ruinous cost at byte %i is refused unspent', async (offset) => {
    const bytes = rewritten((await filled()).slots.current, (copy) => copy.writeUInt32BE(2 ** 31, offset));
    expect(() => readEnvelope(bytes)).toThrow(code('WALLET_DAMAGED'));
  });
});

test("two writers keep each other's changes", async () => {
  const { ports, wallet, savedId } = await filled();
  const other = await Wallet.open(ports, PASSWORD);
  const outcomes = await Promise.allSettled([
    addVault(wallet, vaultOn('2032-01-01')),
    addVault(other, vaultOn('2032-01-01')),
    addVault(other, vaultOn('2033-01-01')),
    changeVault(wallet, savedId, { label: 'Boat' }),
  ]);
  expect(outcomes.flatMap(({ reason }) => reason?.code ?? [])).toEqual(['VAULT_EXISTS']);
  expect(overview(await Wallet.open(ports, PASSWORD)).vaults.map(({ label }) => label)).toEqual([
    'Boat',
    '',
    '',
  ]);
});

test('an older copy put over the wallet does not cost the spare one its newer keys', async () => {
  const { ports, wallet, slots } = await filled();
  const older = slots.current;
  await addVault(wallet, vaultOn('2032-01-01', { standAlone: true }));
  const newer = slots.previous;
  slots.current = older;
  await addVault(await Wallet.open(ports, PASSWORD), vaultOn('2033-01-01'));
  expect(ports.storage.setAside).toEqual([newer]);
});

test('a change that could not be stored is not shown', async () => {
  const { ports, wallet } = await filled();
  ports.storage.exclusively = (work) => work({ write: () => Promise.reject(new Error('full')) });
  await expect(addVault(wallet, vaultOn('2032-01-01'))).rejects.toThrow('full');
  expect(addresses(wallet)).toHaveLength(1);
});

test('after a change of password the old one opens no generation, and writes nothing', async () => {
  const { ports, wallet, savedId, slots } = await filled();
  const other = await Wallet.open(ports, PASSWORD);
  await expect(wallet.changePassword('guess', 'new')).rejects.toEqual(code('WRONG_PASSWORD'));
  await wallet.changePassword(PASSWORD, 'new');
  await expect(changeVault(other, savedId, { label: 'x' })).rejects.toEqual(code('WRONG_PASSWORD'));
  delete slots.current;
  await expect(Wallet.open(ports, PASSWORD)).rejects.toEqual(code('WRONG_PASSWORD'));
  expect(addresses(await Wallet.open(ports, 'new'))).toHaveLength(1);
});

test('locking during a write leaves the wallet locked, and the file whole', async () => {
  const { ports, wallet } = await filled();
  const outcome = wallet.update(() => wallet.close());
  await expect(outcome).rejects.toEqual(code('EXPIRED'));
  expect(() => overview(wallet)).toThrow(code('EXPIRED'));
  expect(addresses(await Wallet.open(ports, PASSWORD))).toHaveLength(1);
});
