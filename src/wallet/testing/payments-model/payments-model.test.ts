/** Random lives of a wallet, against the rules in oracle.ts. e2e/savings/model.test.ts plays them on the real node. */
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { checkSequences } from './check';
import { INSTANT_GLOBALS, waitTurn } from './instant';
import { KNOWN_SEQUENCES } from './known-sequences';
import { Network } from './network';
import { newHousehold, Play, type Household } from './play';
import { memorySource } from './sources';
import type { Sequence } from './steps';

beforeEach(() => Object.entries(INSTANT_GLOBALS).forEach(([name, value]) => vi.stubGlobal(name, value)));
afterEach(() => void vi.unstubAllGlobals());

let household: Promise<Household>;
const tally = {};

async function play(sequence: Sequence) {
  const network = new Network(sequence.sources.length);
  const source = (node: number) => memorySource(network, node, sequence.sources[node]);
  await new Play(await (household ??= newHousehold()), network, { source, waitTurn }, tally).run(sequence);
}

test.each(Object.entries(KNOWN_SEQUENCES))('the rules hold when %s', async (_, sequence) => {
  await expect(play(sequence)).resolves.toBeUndefined();
});

test('the rules hold through random sequences', async () => {
  await checkSequences(80, play);
  // The rules would also hold for a wallet that did nothing.
  const actions = [
    'pay',
    'pay part',
    'speed up',
    'speed up from paper',
    'stop',
    'evict',
    'outside spend',
    'crash',
  ];
  const shown = ['unsent', 'sent', 'paid', 'stopped', 'failed', 'unknown', 'PAID_BEFORE'];
  expect(Object.keys(tally)).toEqual(expect.arrayContaining([...actions, ...shown]));
}, 3_600_000);
