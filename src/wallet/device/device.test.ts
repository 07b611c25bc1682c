import { describe, expect, test } from 'vitest';
import { base58check } from '../../bitcoin/addresses';
import { ExtendedKey } from '../../bitcoin/keys/extended-key';
import { policyOf, rangeOf } from '../../bitcoin/policy/policy';
import { CheckedPsbt } from '../../bitcoin/psbt/checked-psbt';
import { publicHex, testMaster, testXpub } from '../../bitcoin/testing/vaults';
import { secretsOf, withKey } from '../../bitcoin/vault/vault';
import { MAX_CODE_LENGTH } from '../../certificate/page/qr';
import { readCertificate } from '../../certificate/read';
import { createVault, issueCertificate } from '../create/create';
import { createPlan } from '../create/create-plan';
import { ANN, codes, saver } from '../payments/testing/saver';
import { checkBalance } from '../redeem/balance';
import { prepareRedemption } from '../redeem/prepare-redemption';
import { exportPsbts, summarisePsbt } from '../redeem/psbt';
import * as savings from '../savings';
import { checkTrial, makeTrial } from './trial';

const network = 'btc-regtest';
const clock = { now: () => Date.parse('2026-01-01'), timeZone: () => 'UTC' };
const lock = { until: '2026-02-01' };
const LOCKTIME = Date.parse('2026-02-01') / 1000;
const planOf = (plan, keys) => createPlan({ network, plan, keys }, clock);
const guardian = (keys, until = lock) => planOf({ kind: 'guardian', lock: until }, keys);
const secretOf = (n) => ExtendedKey.fromXprv(testMaster(n).toBase58()).descend('/48h/1h/0h/2h');
const withoutParent = (xpub) => base58check.encode(base58check.decode(xpub).fill(0, 5, 9));

describe('a plan with an xpub', () => {
  test('puts each made secret on one certificate, which fits its code', async () => {
    const keys = [testXpub(1), ...Array(8).fill(null)];
    const { vault, parties, warnings } = await planOf({ kind: 'shared', lock, threshold: 8 }, keys);
    expect(policyOf(vault).keys).toHaveLength(9);
    expect(warnings).toMatchObject([
      { code: 'NO_TRIAL_SPEND', message: expect.stringContaining('hardware') },
    ]);
    const secrets = parties.map(({ text }) => text.match(/tprv\w+/g) ?? []);
    expect(secrets.map(({ length }) => length)).toEqual([0, ...Array(8).fill(1)]);
    expect(new Set(secrets.flat()).size).toBe(8);
    expect(Math.max(...parties.map(({ text }) => text.length))).toBeLessThanOrEqual(MAX_CODE_LENGTH);
  });

  test('reads a made key back from the lines of its page', async () => {
    const { vault } = (await guardian([null, testXpub(2)])).parties[0].certificate;
    const xprv = secretsOf(vault)[0].revealXprv();
    const typed = [xprv.replace(/.{4}/g, '$& '), vault.recipe.descriptor, vault.addresses[0].address];
    expect(secretsOf(readCertificate(typed.join('\n')).vault)[0].revealXprv()).toBe(xprv);
  });

  test('warns that a plain key rules devices out', async () => {
    expect(codes((await guardian([testXpub(1), publicHex(2)])).warnings)).toEqual([
      'NO_TRIAL_SPEND',
      'NO_DEVICE',
    ]);
  });
});

describe('a device’s vault', () => {
  test.each([
    ['whose export left out the parent', (key) => key.replace(/tpub\w+/, withoutParent)],
    ['whose origin was mistyped', (key) => key.replace('/1h/0h/', '/1h/7h/')],
  ])('%s opens with the device’s master key', async (_, alter) => {
    const { text } = await createVault({ network, lock, deviceKey: alter(testXpub(1)) }, clock);
    const { vault } = readCertificate(`${text}\n${testMaster(1).toBase58()}`);
    expect(secretsOf(vault)).toHaveLength(1);
    expect((await issueCertificate({ vault })).warnings).toEqual([]);
  });

  test('is kept with a warning when another has its xpub', async () => {
    const { wallet } = await saver();
    async function isWarned(until, device) {
      const issued = await createVault({ network, lock: { until }, deviceKey: testXpub(device) }, clock);
      return codes((await savings.keepCertificate(wallet, issued)).warnings).includes('SHARED_KEY');
    }
    expect(await isWarned('2027-01-01', 1)).toBe(false);
    expect(await isWarned('2027-01-01', 1)).toBe(false);
    expect(await isWarned('2028-01-01', 2)).toBe(false);
    expect(await isWarned('2028-01-01', 1)).toBe(true);
  });
});

describe('a trial', () => {
  async function signed(vault, position, signer) {
    const psbt = await CheckedPsbt.open(makeTrial(vault, position).psbt, withKey(vault, secretOf(signer)));
    await psbt.sign();
    return psbt.toBytes();
  }

  test('has the lock that the party will meet, and takes only that party’s signature of it', async () => {
    const { vault } = await guardian([testXpub(1), testXpub(2)]);
    expect([0, 1].map((position) => makeTrial(vault, position).locktime)).toEqual([LOCKTIME, 0]);
    await checkTrial(vault, 0, await signed(vault, 0, 1));
    await checkTrial(vault, 1, await signed(vault, 1, 2));

    const check = async (reply) => checkTrial(vault, 0, await reply);
    await expect(check(makeTrial(vault, 0).psbt)).rejects.toMatchObject({ code: 'NEEDS_SIGNATURES' });
    await expect(check(signed(vault, 0, 2))).rejects.toMatchObject({ code: 'NEEDS_SIGNATURES' });
    // The owner's signature of a spend with no lock proves nothing about dates.
    await expect(check(signed(vault, 1, 1))).rejects.toThrow('not this vault’s trial');

    const damaged = Buffer.from(await signed(vault, 0, 1));
    const { publicKey } = secretOf(1).descend('/0/0').toPrivateKey();
    damaged[damaged.indexOf(Uint8Array.of(2, ...publicKey)) + 50] ^= 1;
    await expect(check(damaged)).rejects.toThrow(/signature/);
  });
});

describe('coins at a policy’s other addresses', () => {
  async function funded(furthest = 19) {
    const world = await saver();
    const { parties } = await guardian([null, testXpub(2)]);
    const { vault } = readCertificate(parties[0].text);
    const range = rangeOf(vault);
    for (const place of [range(0)[0], range(15)[1], range(furthest)[0]]) await world.deposit(100_000n, place);
    await world.network.mine(0);
    return { ...world, vault, parties };
  }

  test('count in the wallet, are redeemed from it, and can be sped up', async () => {
    const { vault, wallet, explorer, sync, send, totalSats, network: chain } = await funded();
    const { savedId } = await savings.keepCertificate(wallet, await issueCertificate({ vault }));
    await sync();
    expect(totalSats()).toBe(1_300_000n);
    const vaults = savings.vaultsOf(wallet, [savedId]);
    const redemption = await prepareRedemption({ vaults, destination: ANN, feeRate: 2 }, explorer);
    expect(redemption.summary.amountSats + redemption.summary.feeSats).toBe(300_000n);
    await send(redemption);
    await send(await savings.prepareSpeedUp({ vaults, feeRate: 9 }, explorer));
    await chain.mine(0);
    await sync();
    expect(totalSats()).toBe(1_000_000n);
  });

  test('are not redeemed to another of them, which a device displays as its own', async () => {
    const { vault, explorer } = await funded();
    const request = { vaults: [vault], destination: rangeOf(vault)(1)[0].address, feeRate: 2 } as const;
    await expect(prepareRedemption(request, explorer)).rejects.toThrow('own address');
    const renewal = await prepareRedemption({ ...request, allowOwnAddress: true }, explorer);
    const [psbt] = await exportPsbts(renewal, explorer);
    expect(summarisePsbt(await CheckedPsbt.open(psbt, vault)).payments).toMatchObject([
      { isThisVault: true },
    ]);
  });

  test('are followed past the first gap, and do not stop the first address’s own key', async () => {
    const { vault, parties, explorer } = await funded(30);
    expect((await checkBalance(vault, explorer)).confirmedSats).toBe(300_000n);
    const child = secretsOf(vault)[0].descend('/0/0').toPrivateKey();
    const balance = await checkBalance(withKey(parties[1].certificate.vault, child), explorer);
    expect([balance.confirmedSats, codes(balance.warnings)]).toEqual([
      100_000n,
      expect.arrayContaining(['COINS_ELSEWHERE']),
    ]);
  });
});
