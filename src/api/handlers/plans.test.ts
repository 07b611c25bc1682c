import { describe, expect, it } from 'vitest';
import { DAY } from '../../common/locks';
import { openPage } from '../testing/page';

const network = 'practice';
const lock = { until: '2030-03-01' };
const G = '0279be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798';
const TPUB =
  'tpubD6NzVbkrYhZ4XgiXtGrdW5XDAPFCL9h7we1vwNCpn8tGbBcgfVYjXyhWo4E1xkh56hjod1RhGjxbaTLV3X4FyWuejifB9jusQ46QzG87VKp';

const heldIn = ({ ways }) => [
  ...new Set(ways.flatMap(({ parties }) => parties.filter(({ held }) => held).map(({ name }) => name))),
];

describe('kinds', () => {
  it('says what each saves, and which cannot hold the lock', async () => {
    const { call } = await openPage();
    const kinds = await call('vault.kinds', { network: 'btc', locktime: Date.parse('2040-03-01') / 1000 });
    expect(kinds.map(({ kind, problem }) => [kind, problem?.includes('2038')])).toEqual([
      ['classic', undefined],
      ['segwit', true],
      ['taproot', true],
      ['bip46', undefined],
    ]);
    expect(kinds.map(({ percentSaved }) => percentSaved > 35)).toEqual([false, true, true, true]);
  });

  it('creates one, and saves its descriptor without the key', async () => {
    const { call, user } = await openPage();
    const vault = await call('vault.create', { network: 'btc', lock, kind: 'segwit' });
    await call('vault.saveDescriptor', { vaultId: vault.vaultId });
    expect(vault).toMatchObject({ kind: 'segwit', key: 'held', isRanged: false });
    expect(user.saved[0].data).toMatch(
      /^wsh\(and_v\(v:pk\(0[23][\da-f]{64}\),after\(1898553600\)\)\)#\w{8}\n$/,
    );
    await expect(call('vault.create', { network: 'bch', lock, kind: 'segwit' })).rejects.toMatchObject({
      code: 'WRONG_NETWORK',
    });
  });

  it('looks further along a ranged descriptor when asked', async () => {
    const { call, session } = await openPage();
    const input = `wsh(and_v(v:pk(${TPUB}/0/*),older(10)))`;
    const { vaultId, isRanged } = (await call('import.open', { input, network })).vault;
    session.practice.deposit(session.vaults.get(vaultId).vault.addressesAt(70)[0].outputScript, 5000n);
    expect(isRanged).toBe(true);
    expect(await call('vault.balance', { vaultId })).toMatchObject({ coins: 0 });
    await call('vault.setRange', { vaultId, range: 80 });
    const { coins, warnings } = await call('vault.balance', { vaultId });
    expect([coins, warnings[0].message]).toEqual([1, expect.stringContaining('first 121')]);
    expect((await call('plan.clocks', { vaultId })).coins).toHaveLength(1);
  });
});

describe('plans', () => {
  it.each([
    [{ kind: 'guardian', lock }, ['Owner', 'Guardian']],
    [{ kind: 'take-back', lock, takeBackLock: { until: '2033-03-01' } }, ['Recipient', 'Giver']],
    [{ kind: 'inheritance', delay: '6 months' }, ['Owner', 'Heir']],
    [{ kind: 'shared', lock, threshold: 2 }, ['Key 1', 'Key 2', 'Key 3']],
  ])('gives each party of %o their own key alone', async (plan, names) => {
    const { call } = await openPage();
    const draft = { network, plan, keys: names.map(() => null) };
    const { parties, warnings } = await call('plan.create', draft);
    expect(parties.map(({ name, vault }) => [name, heldIn(vault)])).toEqual(
      names.map((name) => [name, [name]]),
    );
    expect(warnings).toEqual([]);

    // The screen asks for the keys in the order in which the preview names the parties.
    const { ways } = await call('plan.preview', draft);
    expect([...new Set(ways.flatMap(({ parties }) => parties.map(({ name }) => name)))]).toEqual(names);
  });

  it("takes another's key with a warning, and says whose key is wrong", async () => {
    const { call } = await openPage();
    const draft = (key) => ({ network, plan: { kind: 'guardian', lock }, keys: [null, key] });
    const { parties, warnings } = await call('plan.create', draft(`[d34db33f/48h/1h]${TPUB}`));
    expect(parties.map(({ vault }) => vault.key)).toEqual(['held', 'absent']);
    expect(warnings).toMatchObject([{ code: 'NO_TRIAL_SPEND' }]);
    await expect(call('plan.preview', draft(TPUB))).rejects.toMatchObject({
      message: expect.stringMatching(/^Guardian: An xpub needs its origin/),
    });
    await expect(call('plan.preview', { ...draft(G), keys: [G, G] })).rejects.toMatchObject({
      code: 'BAD_KEY',
    });
  });

  it('reminds the owner a month ahead, and lets only the owner renew', async () => {
    const { call, user } = await openPage();
    const plan = { kind: 'inheritance', delay: '28800 blocks' };
    const { parties } = await call('plan.create', { network, plan, keys: [null, null] });
    const [owner, heir] = parties.map(({ vault }) => ({ vaultId: vault.vaultId }));
    const { address } = parties[0].vault;
    expect(parties[0].vault).toMatchObject({ locktime: 0, unlocksAt: undefined });
    await expect(call('plan.saveReminder', owner)).rejects.toMatchObject({ code: 'NO_FUNDS' });

    await call('practice.deposit', owner);
    expect(await call('plan.clocks', owner)).toMatchObject({
      coins: [{ secondsLeft: 200 * DAY - 600 }],
      secondsUntilRenewal: 170 * DAY - 600,
    });
    await call('plan.saveReminder', owner);
    expect(user.saved[0].data).toContain('DTSTART:20270608T115000Z');
    expect(user.saved[0].data).not.toContain(address);

    await call('practice.skipToUnlock', owner);
    expect(await call('plan.clocks', owner)).toMatchObject({ secondsUntilRenewal: 0 });
    await expect(call('plan.prepareRenewal', { ...heir, feeRate: 2 })).rejects.toMatchObject({
      code: 'NEEDS_SIGNATURES',
    });
    const { redemptionId, destination } = await call('plan.prepareRenewal', { ...owner, feeRate: 2 });
    expect(destination).toBe(address);
    expect(await call('redeem.send', { redemptionId })).toMatchObject({ transactions: [{ sent: true }] });
    expect(user.questions).toHaveLength(1);
  });
});
