// Every way of known and of random scripts, before the real node: refused one block early, and taken at the first
// that it may be. SCRIPTS=2000 makes it the long run.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { SCRIPT_ADDRESS_TYPES } from '../../src/bitcoin/addresses';
import { fromSequence } from '../../src/bitcoin/locks/delays';
import { assemble } from '../../src/bitcoin/script/testing/assemble';
import { drawScripts } from '../../src/bitcoin/script/testing/grammar';
import { KNOWN_SCRIPTS } from '../../src/bitcoin/script/testing/known-scripts';
import { scriptVault, signedSpend, withEveryKey } from '../../src/bitcoin/script/testing/spending';
import { REGTEST_DESTINATION } from '../../src/bitcoin/testing/spends';
import { isHeightLock } from '../../src/common/locks';
import { startNode } from '../harness/node';

const COUNT = Number(process.env.SCRIPTS ?? 45);
const IN_SECONDS = 0x40_0000;

/** Where the relay rules bite, or where a simpler spend would be wrong. */
const AWKWARD = [
  ['p2sh', 'DUP 2 EQUAL IF IF A ELSE RETURN ENDIF ELSE DROP b ENDIF CHECKSIG'],
  ['p2sh', 'IF raw:0107 CSV DROP A ELSE B ENDIF CHECKSIG'],
  ['p2sh', 'A CHECKSIG 0 EQUAL IF B CHECKSIG ELSE 1 ENDIF'],
  ['p2sh', '1 A B C D E F G H I J K L M N O 15 CHECKMULTISIG'],
  ['p2wsh', '0 CSV 0 CLTV 2DROP A CHECKSIG'],
  ['p2wsh', `${2 ** 31 + 9} CSV DROP A CHECKSIGVERIFY A CHECKSIG`],
  ['p2wsh', `SIZE 80 EQUALVERIFY DROP ${'2DROP '.repeat(49)}A CHECKSIG`],
  ['p2wsh', '1 a B 2 CHECKMULTISIG'],
];

let node;
beforeAll(async () => {
  node = await startNode();
});
afterAll(() => node?.stop());

function casesAt(locks, delays) {
  const known = Object.values(KNOWN_SCRIPTS).flatMap((make) =>
    SCRIPT_ADDRESS_TYPES.map((type) => [type, make(locks[0], delays[0])[0]]),
  );
  const drawn = drawScripts({ locks, delays, seed: 112, count: COUNT })
    .filter(({ ways }) => ways.some(({ hidden }) => hidden.length === 0))
    .map(({ text }, index) => [SCRIPT_ADDRESS_TYPES[fitsP2sh(text) ? index % 3 : 1 + (index % 2)], text]);
  expect(drawn.length).toBeGreaterThan(COUNT / 2);
  return [...known, ...AWKWARD, ...drawn];
}

/** P2SH takes 15 signature checks, one for each key here, and no empty signature in a script that has a 0. */
const fitsP2sh = (text) =>
  assemble(text).length <= 520 && !text.includes(' 0 ') && text.split(/\b[A-F]\b/).length <= 16;

async function fundAndSign(cases) {
  const vaults = cases.map(([type, text]) => ({ text, vault: withEveryKey(scriptVault(text, { type })) }));
  const coins = await node.fundMany(
    vaults.map(({ vault }) => ({ outputScript: vault.addresses[0].outputScript, sats: 100_000 })),
  );
  await node.mine();
  const spends = [];
  for (const [index, { text, vault }] of vaults.entries()) {
    for (const path of vault.addresses[0].paths) {
      const coin = { ...coins[index], valueSats: coins[index].sats };
      const { hex } = await signedSpend(vault, path, coin, REGTEST_DESTINATION);
      spends.push({ text: `${vault.addresses[0].type} ${text}`, path, hex, index });
    }
  }
  return spends;
}

/** Whether the next block may hold it. `start` is the tip before the deposits' block. */
function isOpen({ locktime, sequence }, tip, start) {
  const { unit, value } = fromSequence(sequence);
  const hasAged =
    unit === 'blocks'
      ? tip.height >= start.height + value
      : tip.medianTimePast >= start.medianTimePast + value;
  return hasAged && (isHeightLock(locktime) ? tip.height >= locktime : tip.medianTimePast > locktime);
}

test(
  `known scripts and ${COUNT} random ones open on time by every way`,
  { timeout: 60_000 + COUNT * 500 },
  async () => {
    const start = await node.tip();
    const [{ height }, now] = [start, start.medianTimePast];
    const times = [now + 3000, now + 3000 + 512];
    const spends = await fundAndSign(
      casesAt([height + 3, height + 5, ...times], [2, 4, IN_SECONDS + 4, IN_SECONDS + 8]),
    );

    // Every block up to the last height, and then each time and the second before it.
    const moments = [now + 2048, times[0] + 1, times[1] + 1, now + 4096].flatMap((time) => [time - 1, time]);
    const steps = [
      ...Array(4).fill(() => node.mine()),
      ...moments.map((time) => () => node.setMedianTimePast(time)),
    ];
    let waiting = spends;
    for (const step of [() => undefined, ...steps]) {
      await step();
      const tip = await node.tip();
      for (const { text, path, hex } of waiting) {
        expect(await node.testAccept(hex), text).toEqual(
          isOpen(path, tip, start)
            ? { allowed: true }
            : { allowed: false, reason: expect.stringMatching(/^non-(BIP68-)?final/) },
        );
      }
      waiting = waiting.filter(({ path }) => !isOpen(path, tip, start));
    }
    expect(waiting).toEqual([]);

    const onePerCoin = new Map(spends.map(({ index, hex }) => [index, hex]));
    for (const hex of onePerCoin.values()) await node.send(hex);
    await node.mine();
    expect(await node.rpc('getrawmempool')).toEqual([]);
    console.info(`The node judged ${spends.length} ways of ${onePerCoin.size} scripts.`);
  },
);
