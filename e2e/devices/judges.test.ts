/** Each policy, before the libraries that devices use, a Knots wallet and the real node. No device takes part. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { unless } from '../../scripts/lib/not-run.js';
import { lackOfBitcoind } from '../../scripts/lib/peers.js';
import { lackOfJudge } from '../../scripts/lib/python-judges.js';
import { parseAddress } from '../../src/bitcoin/addresses';
import { policyOf, rangeOf } from '../../src/bitcoin/policy/policy';
import { CheckedPsbt } from '../../src/bitcoin/psbt/checked-psbt';
import { buildPsbt } from '../../src/bitcoin/psbt/build';
import { writePsbt } from '../../src/bitcoin/psbt/format';
import { draftSpend } from '../../src/bitcoin/spend/drafts';
import { inputByPath } from '../../src/bitcoin/spend/inputs';
import { REGTEST_DESTINATION } from '../../src/bitcoin/testing/spends';
import { withChecksum } from '../../src/bitcoin/vault/kinds/descriptor-text';
import { signersOf } from '../../src/bitcoin/vault/spend-path';
import { pathsByWay } from '../../src/bitcoin/vault/ways';
import { readCertificate } from '../../src/certificate/read';
import { isHeightLock } from '../../src/common/locks';
import { createVault } from '../../src/wallet/create/create';
import { createPlan } from '../../src/wallet/create/create-plan';
import { checkTrial, makeTrial } from '../../src/wallet/device/trial';
import { buildCommand, refused } from '../harness/command';
import { startNode } from '../harness/node';
import { startElectrum } from '../harness/stand-ins';
import { device, SIGNER_LIBRARIES } from './signer';

const network = 'btc-regtest';
const clock = { now: () => Date.parse('2026-01-01'), timeZone: () => 'UTC' };
const sweepTo = parseAddress(REGTEST_DESTINATION, network);
const devices = [1, 2, 3].map(device);

const vaultUntil = async (lock) =>
  (await createVault({ network, lock, deviceKey: devices[0].key }, clock)).certificate.vault;
const planOf = async (plan, parties = 2) =>
  (await createPlan({ network, plan, keys: devices.slice(0, parties).map(({ key }) => key) }, clock)).vault;

/** `day(n)` and `block(n)` count from the tip. */
const CASES = {
  'one key and a date': ({ day }) => vaultUntil(day(1)),
  'one key and a height': ({ block }) => vaultUntil(block(5)),
  guardian: ({ day }) => planOf({ kind: 'guardian', lock: day(1) }),
  'take-back': ({ day }) => planOf({ kind: 'take-back', lock: day(1), takeBackLock: day(2) }),
  heir: ({ day }) => planOf({ kind: 'heir', lock: day(1), heirLock: day(2) }),
  'dated-inheritance': ({ day }) => planOf({ kind: 'dated-inheritance', heirLock: day(1) }),
  inheritance: () => planOf({ kind: 'inheritance', delay: '4 blocks' }),
  shared: ({ day }) => planOf({ kind: 'shared', lock: day(1), threshold: 2 }, 3),
};

unless(lackOfBitcoind() ?? lackOfJudge(SIGNER_LIBRARIES), describe)('a policy', () => {
  let node;
  let wallets = 0;
  beforeAll(async () => {
    node = await startNode({ medianTimePast: Date.parse('2026-06-01') / 1000, wallet: true });
  });
  afterAll(() => node?.stop());

  /** A spend by each path, of a coin at the vault and of one at a change address. */
  async function spendsOf(vault, places) {
    const deposits = await node.fundMany(places.map(({ outputScript }) => ({ outputScript, sats: 500_000 })));
    const raw = Buffer.from(await node.rpc('getrawtransaction', deposits[0].txid), 'hex');
    await node.mine();
    const paths = places.map((from) => pathsByWay(from).flat());
    return paths[0].map((path, at) => {
      const inputs = places.map((from, place) =>
        inputByPath(vault, from, paths[place][at], { ...deposits[place], valueSats: 500_000n }),
      );
      const [draft] = draftSpend({ network, groups: [{ inputs }], sweepTo, feeRate: 2 }).transactions;
      return {
        path,
        psbt: writePsbt(buildPsbt(draft, new Map([[deposits[0].txid, raw]]))),
        deposit: deposits[0],
      };
    });
  }

  async function signedByKnots({ xpub, xprv }, { descriptor }, psbts) {
    const name = `device-${++wallets}`;
    await node.rpc('createwallet', name, false, true);
    const desc = withChecksum(descriptor.split('#')[0].replace(xpub, xprv));
    const imported = await node.rpc('importdescriptors', [{ desc, timestamp: 'now', range: 5 }]);
    expect(imported).toMatchObject([{ success: true }]);
    const signed = [];
    for (const psbt of psbts)
      signed.push((await node.rpc('walletprocesspsbt', Buffer.from(psbt).toString('base64'))).psbt);
    await node.rpc('unloadwallet', name);
    return signed;
  }

  /** Takes the chain to the last moment at which the path is shut, and returns the step that opens it. */
  async function stopShortOf({ path: { locktime, sequence }, deposit }) {
    const { height, medianTimePast } = await node.tip();
    if (locktime > 0 && !isHeightLock(locktime)) {
      if (medianTimePast > locktime) return undefined;
      await node.setMedianTimePast(locktime);
      return () => node.setMedianTimePast(locktime + 1);
    }
    const blocks = locktime > 0 ? locktime - height : sequence - (await node.confirmations(deposit.txid));
    if (blocks <= 0) return undefined;
    await node.mine(blocks - 1);
    return () => node.mine();
  }

  test.each(Object.keys(CASES))('of %s is derived, signed and accepted by others', async (name) => {
    const tip = await node.tip();
    const vault = await CASES[name]({
      day: (count) => ({ until: String(tip.medianTimePast + count * 86_400) }),
      block: (count) => ({ height: String(tip.height + count) }),
    });
    const policy = policyOf(vault);
    const places = [vault.addresses[0], rangeOf(vault)(3)[1]];
    const spends = await spendsOf(vault, places);
    const psbts = spends.map(({ psbt }) => psbt);

    const replies = { embit: [], knots: [] };
    for (const [position, signer] of devices.slice(0, policy.keys.length).entries()) {
      const { embit, wally } = signer.run(policy, [...psbts, makeTrial(vault, position).psbt]);
      const derived = { hasOwnKey: true, addresses: places.map(({ address }) => address) };
      expect({ embit, wally }).toMatchObject({ embit: derived, wally: derived });
      expect(embit.signed.filter(({ ownsInputs }) => !ownsInputs)).toEqual([]);
      await checkTrial(vault, position, embit.signed.at(-1).psbt);
      replies.embit.push(embit.signed.map(({ psbt }) => psbt));
      replies.knots.push(await signedByKnots(signer, policy, psbts));
    }

    const finished = (at, signed) =>
      Promise.all(
        signed.map(async (byParty) => {
          const psbt = await CheckedPsbt.open(psbts[at], vault);
          for (const { position } of signersOf(spends[at].path)) await psbt.combine(byParty[position][at]);
          return (await psbt.finish()).hex;
        }),
      );
    // Paths that share a lock are all tried before it opens.
    const lockOf = ({ path }) => `${path.locktime} ${path.sequence}`;
    for (const lock of new Set(spends.map(lockOf))) {
      const alike = [...spends.keys()].filter((at) => lockOf(spends[at]) === lock);
      const hexes = (await Promise.all(alike.map((at) => finished(at, Object.values(replies))))).flat();
      const verdicts = () => Promise.all(hexes.map((hex) => node.testAccept(hex)));
      const open = await stopShortOf(spends[alike[0]]);
      expect(open === undefined).toBe(lock === '0 0');
      if (open) {
        const shut = { allowed: false, reason: expect.stringMatching(/^non-(BIP68-)?final/) };
        expect(await verdicts()).toEqual(hexes.map(() => shut));
        await open();
      }
      expect(await verdicts()).toEqual(hexes.map(() => ({ allowed: true })));
    }
  });

  test('goes through the command: made, tried, funded at another address, and redeemed with a made key', async () => {
    const [nestegg, server] = [await buildCommand(), await startElectrum(node)];
    onTestFinished(() => server.stop().then(nestegg.remove));
    const read = (name) => readFileSync(join(nestegg.folder, name));
    const [owner] = devices;
    const made = ['--until', '2026-03-01', '--allow-past', '--network', network];
    const exported = nestegg.file('coldcard-export.json', owner.coldcardExport);

    const vault = await nestegg.json(['create', ...made, '--key', exported, '--out', 'vault.json']);
    expect(vault).toMatchObject({
      kind: 'segwit',
      policy: { keys: [owner.key.replace(/h(?=[/\]])/g, "'")] },
    });
    expect(vault.warnings.map(({ code }) => code).sort()).toEqual([
      'ALREADY_UNLOCKED',
      'CHECK_SEED',
      'NO_TRIAL_SPEND',
    ]);
    await nestegg.json(['policy', 'vault.json', '--out', 'policy.txt', '--qr', 'policy.png']);
    expect(String(read('policy.txt'))).toBe(`${vault.policy.descriptor}\n`);
    expect(await nestegg.json(['inspect', 'policy.png', '--network', network])).toMatchObject({
      address: vault.address,
    });

    expect(await nestegg.json(['trial', 'vault.json', '--out', 'trial.psbt'])).toMatchObject({
      locktime: vault.locktime,
    });
    const check = (file) => nestegg.json(['trial', 'vault.json', '--signed', file]);
    expect(await check('trial.psbt')).toMatchObject(refused('NEEDS_SIGNATURES'));
    const [{ psbt }] = owner.run(vault.policy, [read('trial.psbt')]).embit.signed;
    expect(await check(nestegg.file('signed.psbt', psbt))).toMatchObject({ status: 0, verified: true });

    const plan = await nestegg.json([
      'plan',
      'guardian',
      ...made,
      '--key',
      'new',
      '--key',
      owner.key,
      '--out-dir',
      'plan',
    ]);
    expect(plan.parties.map(({ hasKey }) => hasKey)).toEqual([true, false]);
    const [, change] = owner.run(plan.policy).wally.addresses;
    await node.fund(parseAddress(change, network).outputScript, 300_000);
    await node.fund(readCertificate(read('plan/owner.json')).vault.addresses[0].outputScript, 200_000);
    await node.mine();
    const online = ['--source', server.source, '--to', REGTEST_DESTINATION, '--fee-rate', '2', '--yes'];
    const { amountSats, feeSats, broadcast } = await nestegg.json(['redeem', 'plan/owner.html', ...online]);
    expect([amountSats + feeSats, broadcast]).toEqual([500_000, true]);
  });
});
