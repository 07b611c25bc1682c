/** The command among broken pipes, missing parts and carelessly made files. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { buildCommand, refused } from '../harness/command';

const nestegg = await buildCommand();
afterAll(() => nestegg.remove());

const create = ['create', '--until', 'in 5 years'];
const walletWith = (name, password) => [
  '--wallet',
  name,
  '--password-file',
  nestegg.file('password', password),
];

test('a reader that leaves early is no crash', async () => {
  const child = spawn(process.execPath, [nestegg.bin, '--help']);
  child.stdout.destroy();
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  expect([...(await once(child, 'close')), stderr]).toEqual([0, null, '']);
});

test.each(['{}', '{ getRandomValues() { throw new Error(); } }'])(
  'a random source like %s is NO_RANDOM',
  async (source) => {
    const preload = nestegg.file(
      'no-random.cjs',
      `Object.defineProperty(globalThis, 'crypto', { value: ${source} });`,
    );
    const env = { NODE_OPTIONS: `--require ${JSON.stringify(join(nestegg.folder, preload))}` };
    expect(await nestegg.json(create, { env })).toMatchObject(refused('NO_RANDOM'));
  },
);

test('a weak password is named, a suggested one is not, and a stray space gets a hint', async () => {
  const weak = await nestegg.json(['wallet', 'init', ...walletWith('weak', 'password\n')]);
  expect(weak).toMatchObject({ status: 0, warnings: [{ code: 'WEAK_PASSWORD' }] });
  const { password } = await nestegg.json(['password']);
  expect(password).toMatch(/^([a-z]+-){5}[a-z]+$/);
  expect(
    (await nestegg.json(['wallet', 'init', ...walletWith('strong', password)])).warnings,
  ).toBeUndefined();

  const padded = await nestegg.json(['wallet', 'list', ...walletWith('strong', `${password}  \r\n`)]);
  expect(padded.error).toEqual({
    code: 'WRONG_PASSWORD',
    message: expect.stringContaining('ends with a space'),
  });
  expect(await nestegg.json(['wallet', 'list', ...walletWith('strong', '')])).toMatchObject(
    refused('WRONG_PASSWORD'),
  );
});
