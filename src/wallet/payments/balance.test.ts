import { hex } from '@scure/base';
import { expect, test } from 'vitest';
import { canonicalCoins } from './balance';
import { begun, FASTER, scriptOf } from './testing/story';

/** A coin is a deposit (`a`) or the change of a named transaction. A `!` marks it as confirmed. */
function balance(story, listed) {
  const coins = listed.split(' ').map((word) => {
    const name = word.replace('!', '');
    const made = name.length > 1 && story.get(name);
    const outpoint = made
      ? { txid: made.txid, vout: 1 }
      : { txid: Buffer.from(name.padEnd(32)).toString('hex'), vout: 0 };
    const valueSats = made ? made.outputs[1].valueSats : 1_000n;
    return {
      ...outpoint,
      valueSats,
      height: word.endsWith('!') ? 9 : null,
      outputScript: hex.decode(scriptOf('vault')),
    };
  });
  return canonicalCoins(coins, story.book.graph)
    .filter(({ outputScript }) => hex.encode(outputScript) === scriptOf('vault'))
    .map(({ valueSats, height }) => `${valueSats}${height ? '!' : ''}`)
    .join(' ');
}

const sent = () => begun().seen('first');
const chained = () => sent().pay('child', 'first:1', { bob: 100, vault: 680 });

test.each([
  ['a coin beside its own change', sent, 'a! first b!', '790 1000!'],
  ['the same, where the look did not find the transaction', begun, 'a! first', '790'],
  ['lists that are behind', sent, 'a!', '790'],
  ['lists that are behind a block', () => begun().seen('first', 9), 'a!', '790!'],
  ['lists that are two payments behind', () => chained().seen('child'), 'a!', '680'],
  ['an unsent child', chained, 'a!', '790'],
  ['an unsent payment', begun, 'a!', '1000!'],
  ['change that something unknown has spent', sent, 'b!', '1000!'],
  ['the change of two rivals', () => begun().pay('faster', 'a', FASTER), 'first faster', '750'],
  [
    'the change of a rival that the look did not find',
    () => sent().pay('faster', 'a', FASTER),
    'first faster',
    '790',
  ],
  [
    'change that is in a block by now',
    () => sent().after(1).pay('faster', 'a', FASTER).seen('faster'),
    'first! faster',
    '790!',
  ],
])('%s', (_, tell, listed, expected) => {
  expect(balance(tell(), listed)).toBe(expected);
});
