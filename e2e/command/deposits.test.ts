/** What the command says about a doubtful deposit, and when no server is in reach. */
import { afterAll, expect, test } from 'vitest';
import { buildCommand, refused } from '../harness/command';
import { BchChain, startElectrum } from '../harness/stand-ins';

const nestegg = await buildCommand();
const servers = await Promise.all([1, 2].map(() => startElectrum(new BchChain())));
afterAll(() => Promise.all(servers.map((server) => server.stop())).then(nestegg.remove));

test('a passed lock and a small suggestion are warned of', async () => {
  const made = await nestegg.json(['create', '--until', '2020-01-01', '--allow-past', '--suggest', '0.0001']);
  expect(made.warnings.map(({ code }) => code)).toEqual(['ALREADY_UNLOCKED', 'SMALL_DEPOSIT']);
});

test('servers out of reach make one sentence, with the hosts in the JSON', async () => {
  await nestegg.run(['create', '--until', 'in 5 years', '--network', 'bch-regtest', '--out', 'vault.json']);
  const sources = servers.flatMap((server) => ['--source', server.set({ dead: true }).source]);
  const { stdout, stderr } = await nestegg.run(['balance', 'vault.json', ...sources]);
  expect([stdout, stderr.split('\n')[0]]).toEqual([
    '',
    'nestegg: No server could be reached; your coins are not affected.',
  ]);
  expect(stderr).not.toContain('127.0.0.1');
  const result = await nestegg.json(['balance', 'vault.json', ...sources]);
  expect(result).toMatchObject(refused('SOURCES_UNAVAILABLE'));
  expect(result.error.values).toMatchObject({ cause: 'unreachable', details: { length: 2 } });
});
