// Random scripts against what they were built to be. The real node judges them in e2e/spends/any-script.test.ts.
import { expect, test } from 'vitest';
import { signTransaction } from '../spend/sign';
import { BCH_DESTINATION, judgeOnBch, madeUpCoins } from '../testing/spends';
import { assemble } from './testing/assemble';
import { drawScripts, isNoHarder } from './testing/grammar';
import { lettersOf, scriptVault, signedSpend, withEveryKey } from './testing/spending';

const COUNT = Number(process.env.SCRIPTS ?? 120);
const LIMITS = { timeout: 30_000 + COUNT * 200 };
const scripts = drawScripts({
  locks: [7, 200, 850_000, 900_000, 2_000_000_000],
  delays: [1, 144, 65_535, 0x40_0005],
  seed: 65,
  count: COUNT,
});

const isKeysOnly = ({ hidden }) => hidden.length === 0;
const asWay = (path) => ({ keys: lettersOf(path), locktime: path.locktime, sequence: path.sequence });

test(`of ${COUNT} random scripts, no way is missed and none is made up`, LIMITS, () => {
  for (const { text, ways } of scripts) {
    if (!ways.some(isKeysOnly)) {
      expect(() => scriptVault(text), text).toThrow(
        ways.length > 0 ? 'hidden value' : 'in blocks and one in time',
      );
      continue;
    }
    const { addresses, otherPaths = [] } = scriptVault(text);
    const [found, others] = [addresses[0].paths.map(asWay), otherPaths.map(asWay)];
    const missed = ways.filter(
      (way) => !(isKeysOnly(way) ? found : [...found, ...others]).some((each) => isNoHarder(each, way)),
    );
    const madeUp = [
      ...found.filter((each) => !ways.filter(isKeysOnly).some((way) => isNoHarder(way, each))),
      ...others.filter((each) => !ways.some((way) => isNoHarder(way, each))),
    ];
    expect({ missed, madeUp, byMiners: otherPaths.filter((path) => path.needsMiner) }, text).toEqual({
      missed: [],
      madeUp: [],
      byMiners: [],
    });
  }
});

/** The same transaction with its lock time or its sequence one lower, signed afresh. */
const oneEarly = (path) =>
  ['locktime', 'sequence'].flatMap((field) => (path[field] > 0 ? [{ [field]: path[field] - 1 }] : []));

test(
  "on Bitcoin Cash, libauth's virtual machine takes every way, and none a step early",
  LIMITS,
  async () => {
    let judged = 0;
    for (const { text, ways } of scripts.filter((_, index) => index % 3 === 0)) {
      if (!ways.some(isKeysOnly) || assemble(text).length > 520) continue;
      const vault = withEveryKey(scriptVault(text, { network: 'bch', type: 'p2sh' }));
      const [coin] = madeUpCoins(vault, [100_000]);
      for (const path of vault.addresses[0].paths) {
        const { hex, draft } = await signedSpend(vault, path, coin, BCH_DESTINATION);
        expect(judgeOnBch(hex, draft.inputs), text).toBe(true);
        for (const change of oneEarly(path)) {
          const early = { ...draft, ...change, inputs: [{ ...draft.inputs[0], ...change }] };
          expect(judgeOnBch((await signTransaction(early)).hex, early.inputs), text).toMatch(
            /locktime|sequence/i,
          );
        }
        judged++;
      }
    }
    expect(judged).toBeGreaterThan(COUNT / 3);
  },
);
