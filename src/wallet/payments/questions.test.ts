import { expect, test } from 'vitest';
import { prepareSpeedUp } from '../savings';
import { questionsFor } from './questions';
import { ANN, saver } from './testing/saver';
import { PART, Story } from './testing/story';

test("an address's coins are listed once, and a list that is cut short says so", async () => {
  const calls = [];
  const signal = new AbortController().signal;
  const coins = async (places, task) => {
    calls.push([places.length, task]);
    return {
      coins: [{ txid: 'a', vout: 1 }],
      warnings: [{ code: 'OTHER' }, { code: calls.length > 1 && 'INCOMPLETE_LIST' }],
    };
  };
  const ask = questionsFor({ coins }, 'btc', { signal });
  const [one, two, other] = ['a', 'a b ?x', 'c'].map((spends) => new Story().draft('t', spends, PART));
  other.inputs[0].coin.outputScript = other.outputs[0].outputScript;
  const answers = await Promise.all([one, two, other].map(ask.unspentAround));
  expect(answers).toEqual([true, true, false].map((isComplete) => ({ coins: new Set(['a:1']), isComplete })));
  expect(calls).toEqual(Array(2).fill([1, { signal, allowUnverifiedAmounts: true }]));
  expect(() => ask.whereIs(new Story().draft('t', '?x', PART))).toThrow('not in this wallet');
});

test('a node with no index finds a mined speed-up from paper, through its payee', async () => {
  const { network, explorer, home, pay, fromPaper, sync } = await saver(['node']);
  await pay({ destination: ANN, part: undefined });
  await fromPaper(await prepareSpeedUp({ vaults: [home.vault], feeRate: 9 }, explorer));
  await network.mine(0);
  expect(await sync()).toEqual(['paid']);
});
