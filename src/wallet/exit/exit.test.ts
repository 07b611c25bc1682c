import { hex } from '@scure/base';
import { Transaction } from 'bitcoinjs-lib';
import fc from 'fast-check';
import { randomBytes } from 'node:crypto';
import { beforeAll, describe, expect, test } from 'vitest';
import { addressOfScript } from '../../bitcoin/addresses';
import { REGTEST_DESTINATION as sweepAddress, testKey } from '../../bitcoin/testing/spends';
import { simpleVault } from '../../bitcoin/vault/kinds/simple';
import { NesteggError } from '../../common/errors';
import { DAY } from '../../common/locks';
import { poolOf } from '../../explorer';
import { shortfall, signFeeChild } from './fee-child';
import { lookAtChain, uncheckedSteps, withRoots } from './look';
import { readExit } from './read';
import { exitPackageText } from './recognise';
import { expiryWarnings, progressOf } from './stages';
import { summaryOf, totalFeeOf } from './summary';
import { arkadeUser, BLOCK_DELAY, SECONDS_DELAY } from './testing/arkade';

const THIEF = Uint8Array.of(0, 20, ...new Uint8Array(20).fill(7));
const roots = new Map();
const explorer = { fundingTransaction: async (txid) => roots.get(txid) ?? null };
let exportPackage, text, exit;

beforeAll(async () => {
  exportPackage = await arkadeUser((script, sats) => {
    const root = new Transaction();
    root.addInput(randomBytes(32), 0);
    root.addOutput(script, BigInt(sats));
    roots.set(root.getId(), root.toBuffer());
    return { txid: root.getId(), vout: 0 };
  });
  text = await exportPackage({ sweepAddress });
  exit = await readExit(text);
});

/** Changes one transaction, and names it by its new txid. */
function rewrite(step, part, change) {
  const [hexField, idField] = part ? [`${part}Hex`, `${part}Txid`] : ['hex', 'txid'];
  const transaction = Transaction.fromHex(step[hexField]);
  change(transaction);
  Object.assign(step, { [hexField]: transaction.toHex(), [idField]: transaction.getId() });
}
const spoil = (index) => (transaction) => (transaction.ins[index].witness[0][9] ^= 1);

async function readChanged(change) {
  const json = JSON.parse(text);
  change(json, json.steps);
  return withRoots(await readExit(JSON.stringify(json)), explorer, {});
}

describe('reading', () => {
  test.each(['funded', 'graph'])('the figures of a %s package are the SDK’s', async (mode) => {
    const exported = await exportPackage({ sweepAddress, mode });
    const summary = summaryOf(await withRoots(await readExit(exported), explorer, {}));
    const { totals } = JSON.parse(exported);
    const amountSats = BigInt(totals.recoveredSats);
    expect(summary).toMatchObject({
      mode,
      amountSats,
      destination: sweepAddress,
      coinCount: 2,
      levelCount: 5,
    });
    // Our fee vault's input is a little larger than the SDK's.
    const extraSats = Number(totalFeeOf(summary)) - totals.totalFeeSats;
    expect(mode === 'funded' ? extraSats === 0 : extraSats > 0 && extraSats < 200).toBe(true);
  });

  test('coins that are already unrolled need only their sweeps, which must fit the stated amounts', async () => {
    const exported = await exportPackage({ sweepAddress, isUnrolled: true });
    expect(summaryOf(await readExit(exported))).toMatchObject({
      levelCount: 0,
      unrollFeeSats: 0n,
      coinCount: 2,
    });
    await expect(readExit(exported.replace('"value":120000', '"value":120001'))).rejects.toThrow(/signature/);
  });

  test('a coin that is said to be unrolled counts as checked only once a source shows it', async () => {
    const claimed = await readExit(await exportPackage({ sweepAddress, isUnrolled: true }));
    const shownAs = (change) => ({
      async fundingTransaction(txid) {
        const copy = exit.levels.find((level) => level.txid === txid).transaction.clone();
        copy.outs.forEach(change);
        return copy.toBuffer();
      },
    });
    expect(uncheckedSteps(await withRoots(claimed, explorer, {}))).toHaveLength(2);
    expect(
      uncheckedSteps(
        await withRoots(
          claimed,
          shownAs(() => {}),
          {},
        ),
      ),
    ).toEqual([]);
    await expect(
      withRoots(
        claimed,
        shownAs((out) => (out.value = 330n)),
        {},
      ),
    ).rejects.toThrow(/not of the amount/);
    await expect(
      withRoots(
        claimed,
        shownAs((out) => (out.script = THIEF)),
        {},
      ),
    ).rejects.toThrow(/signature/);
  });

  test.each([
    ['UTF-16 with CRLF', (json) => Buffer.from(`\ufeff${json.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['wrapped and quoted in a mail', (json) => `Here it is:\n${json.replace(/.{1,60}/g, '> $&\n')}\nBye`],
    ['curly quotes in a code fence', (json) => `\`\`\`json\n${json.replace(/"([^"]*)"/g, '“$1”')}\n\`\`\``],
  ])('%s gives the same exit', async (_, save) => {
    const saved = save(JSON.stringify(JSON.parse(text), null, 2));
    expect((await readExit(exitPackageText(saved))).id).toBe(exit.id);
  });

  test('its stored text gives the same exit', async () => expect(await readExit(exit.text)).toEqual(exit));

  test.each([
    [/but a sweep in it pays/, (json) => (json.sweepAddress = addressOfScript(THIEF, 'btc-regtest'))],
    [/but a sweep in it pays/, (_, steps) => rewrite(steps[7], '', ({ outs }) => (outs[0].script = THIEF))],
    [/promises another amount/, ({ totals }) => totals.recoveredSats++],
    [/Step 7.*not of the amount/, ({ vtxos }) => vtxos[0].value++],
    [/Step 7.*delay/, (_, steps) => steps[6].delay.value++],
    [/Step 7.*one Ark coin/, (_, steps) => (steps[6].dependsOnTxid = steps[1].parentTxid)],
    [/Step 7.*signature/, (_, steps) => rewrite(steps[6], '', ({ outs }) => outs[0].value--)],
    [/Step 7.*pays out more/, (_, steps) => rewrite(steps[6], '', ({ outs }) => (outs[0].value *= 2n))],
    [/Step 6.*signature/, (_, steps) => rewrite(steps[5], 'parent', spoil(0))],
    [/Step 3.*signature/, (_, steps) => rewrite(steps[2], 'child', spoil(1))],
    [/Step 2.*signature/, (_, steps) => rewrite(steps[1], 'parent', spoil(0))],
    [/Step 1.*signature/, (_, steps) => rewrite(steps[0], '', spoil(0))],
    [
      /Step 2.*another address/,
      (_, steps) => rewrite(steps[1], 'child', ({ outs }) => (outs[0].script = THIEF)),
    ],
    [/Step 2.*version 3/, (_, steps) => rewrite(steps[1], 'parent', (parent) => (parent.version = 2))],
    [/Step 2.*fee child/, (_, steps) => rewrite(steps[1], 'child', ({ ins }) => (ins[0].index = 0))],
    [/Step 2.*not the one that it names/, (_, steps) => (steps[1].parentTxid = steps[2].parentTxid)],
    [/Step 2.*cannot be read/, (_, steps) => (steps[1].parentHex += '00')],
    [/Step 2.*comes before/, (_, steps) => steps.splice(1, 2, steps[2], steps[1])],
    [/Step 9.*another step spends/, (_, steps) => steps.push(steps[7])],
    [/sweeps no coin/, (_, steps) => steps.splice(6)],
    [/over 500 steps/, (json) => (json.steps = Array(501).fill({}))],
    [/“sweepAddress” is missing or not valid/, (json) => (json.sweepAddress += 'q')],
    [/“version” is missing or not valid/, (json) => (json.version = '1')],
    [/has version 2/, (json) => (json.version = 2)],
    [/the mode “lazy”/, (json) => (json.mode = 'lazy')],
    [/a step of the kind “wait”/, (_, steps) => (steps[3].kind = 'wait')],
    [/“steps.3.childHex” is missing/, (_, steps) => delete steps[3].childHex],
    [/test network/, (json) => (json.network = 'bitcoin')],
  ])('refuses: %s', (cause, change) => expect(readChanged(change)).rejects.toThrow(cause));

  test('levels that lead to no sweep are named, and left out', async () => {
    const { levels, warnings } = await readChanged(({ totals }, steps) => {
      totals.recoveredSats -= Number(Transaction.fromHex(steps.pop().hex).outs[0].value);
    });
    expect([levels.length, warnings.map(({ code }) => code)]).toEqual([
      2,
      ['EXIT_LEAVES_COINS', 'EXIT_NEEDLESS_STEPS'],
    ]);
  });

  test('damage is refused in our own words, or changes no transaction', () =>
    fc.assert(
      fc.asyncProperty(
        fc.nat(text.length - 1),
        fc.constantFrom('', '0', 'f', '"', '-', '}'),
        async (at, slip) => {
          const damaged = text.slice(0, at) + slip + text.slice(at + 1);
          const read = await readExit(damaged).catch((error) => error);
          if (!(read instanceof NesteggError)) expect(read.id).toBe(exit.id);
        },
      ),
      { numRuns: 60 },
    ));
});

describe('stages', () => {
  const tip = { height: 100, medianTimePast: 1_800_000_000 };
  const at = (entries, { height = 100, startTime = tip.medianTimePast } = {}) =>
    progressOf(exit, {
      tip: { ...tip, height },
      heights: new Map(entries),
      startTimes: new Map(exit.sweeps.map(({ coin }) => [coin.txid, startTime])),
    });
  const brief = ({ stage, steps }) => `${stage} ${steps.map(({ state }) => state[0]).join('')}`;
  const all = (steps, height) => steps.map(({ txid }) => [txid, height]);

  test('follow the chain', () => {
    const { funding, levels, sweeps } = exit;
    const unrolled = all(levels, 100);
    const startTime = tip.medianTimePast - SECONDS_DELAY;
    expect(
      [
        at([]),
        at(all([funding], null)),
        at(all([funding], 99)),
        at([...all([funding], 99), ...all([levels[0]], null)]),
        at(all([funding, levels[0]], 99)),
        at(unrolled, { height: 100 + BLOCK_DELAY - 2, startTime: startTime + 1 }),
        at(unrolled, { height: 100 + BLOCK_DELAY - 1, startTime }),
        at([...unrolled, ...all(sweeps, null)]),
        // All that a node with no index still sees.
        at(all(sweeps, 110)),
      ].map(brief),
    ).toEqual([
      'unrolling rqqqqqqq',
      'unrolling sqqqqqqq',
      'unrolling crqqqqqq',
      'unrolling csqqqqqq',
      'unrolling ccrrqqqq',
      'waiting cccccdd',
      'sweeping cccccrr',
      'sweeping cccccss',
      'done ccccccc',
    ]);
    expect(at([]).secondsLeft).toBe(5 * 600 + SECONDS_DELAY);
  });

  test('do not end on one operator’s word while another is silent', async () => {
    const confirming = async () => ({ known: true, height: 50 });
    async function stageWith(second) {
      const sources = [confirming, second].map((transactionStatus, at) => ({
        source: { blockHash: async () => null, tip: async () => tip, transactionStatus, close() {} },
        url: `stand-in ${at}`,
        operator: `operator ${at}`,
      }));
      const pool = poolOf({ network: 'practice', now: () => 1000 * tip.medianTimePast, sources });
      return progressOf(exit, await lookAtChain(exit, pool, [], {})).stage;
    }
    expect(await stageWith(confirming)).toBe('done');
    expect(await stageWith(() => Promise.reject(new Error('down')))).toBe('sweeping');
  });

  test('warn of expiry, by time or by height, until the last level is confirmed', () => {
    const codes = (validUntil, progress = at([])) =>
      expiryWarnings({ ...exit, validUntil }, progress, tip, 1000 * tip.medianTimePast)
        .map(({ code }) => code)
        .join();
    const inDays = (days) => tip.medianTimePast + days * DAY;
    expect([inDays(4), inDays(3), inDays(0), 1000, 200, 100, undefined].map((each) => codes(each))).toEqual([
      '',
      'EXIT_EXPIRES_SOON',
      'EXIT_EXPIRED',
      '',
      'EXIT_EXPIRES_SOON',
      'EXIT_EXPIRED',
      'EXIT_EXPIRY_UNKNOWN',
    ]);
    expect(codes(inDays(-1), at(all(exit.levels, 100)))).toBe('');
  });
});

test('a fee vault that got what it lacked pays for every level, at the rate and little more', () => {
  const vault = simpleVault('segwit', 'btc-regtest', 1, testKey());
  const [{ outputScript }] = vault.addresses;
  const coinOf = (valueSats) => ({ txid: hex.encode(randomBytes(32)), vout: 0, valueSats, outputScript });
  const levels = exit.levels.map((level) => ({ ...level, child: undefined }));
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 200 }),
      fc.array(fc.bigInt(330n, 20_000n), { maxLength: 4 }),
      (feeRate, values) => {
        const [payer, purse] = [{ vault, feeRate }, values.map(coinOf)];
        purse.push(coinOf(shortfall(levels, purse, payer)));
        expect(shortfall(levels, purse, payer)).toBe(0n);
        for (const level of levels) {
          const held = () => purse.reduce((sum, { valueSats }) => sum + valueSats, 0n);
          const before = held();
          const child = signFeeChild(level, purse, payer);
          purse.push(coinOf(child.outs[0].value));
          const paidRate = Number(before - held()) / (level.transaction.virtualSize() + child.virtualSize());
          expect(paidRate / feeRate).toSatisfy((ratio) => ratio >= 1 && ratio < 1.02);
        }
      },
    ),
    { numRuns: 20 },
  );
});
