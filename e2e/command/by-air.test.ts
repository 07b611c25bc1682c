import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { readByThem, theirBbqr } from '../../src/bitcoin/air/testing/judges';
import { altered, signedBy, unsignedSweep } from '../../src/bitcoin/psbt/testing/psbts';
import { testKey } from '../../src/bitcoin/testing/spends';
import { simpleVault } from '../../src/bitcoin/vault/kinds/simple';
import { buildCommand, refused } from '../harness/command';

let nestegg;
beforeAll(async () => (nestegg = await buildCommand()));
afterAll(() => nestegg?.remove());

test('a PSBT goes out as parts, and a trimmed reply in parts is added to it', async () => {
  const vault = simpleVault('segwit', 'btc-regtest', 1_930_089_600, testKey());
  const card = nestegg.file('card.txt', vault.recipe.descriptor);
  const combine = (...args) => nestegg.json(['psbt', 'combine', card, '--network', 'btc-regtest', ...args]);
  const written = (name) => readByThem(readFileSync(join(nestegg.folder, name), 'utf8').trim().split('\n'));
  const { bytes } = unsignedSweep(vault);
  const unsigned = nestegg.file('spend.txt', Buffer.from(bytes).toString('base64'));
  expect(await combine(unsigned, '--parts', 'ur', '--out', 'ur.txt')).toMatchObject({ missing: 1 });
  expect(written('ur.txt')).toEqual({ type: 'crypto-psbt', bytes });

  const signed = await signedBy(vault, bytes);
  const trimmed = altered(signed, ({ inputs }) =>
    inputs.forEach(({ partialSig }, at) => (inputs[at] = { partialSig })),
  );
  const parts = theirBbqr(trimmed, 'P', { minSplit: 3, minVersion: 3 }).reverse();
  const short = nestegg.file('short.txt', parts.slice(1).join('\n'));
  expect(await combine(short, 'ur.txt', '--out', 'none.psbt')).toMatchObject(refused('BAD_PSBT'));
  const reply = nestegg.file('reply.txt', parts.join('\r\n'));
  expect(
    await combine(reply, 'ur.txt', '--parts', 'bbqr', '--small-parts', '--out', 'both.txt'),
  ).toMatchObject({ missing: 0 });
  expect(written('both.txt')).toEqual({ type: 'P', bytes: signed });
});
