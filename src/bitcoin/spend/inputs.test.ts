import { expect, test } from 'vitest';
import { cheapestFirst, heldSigners, inputFor, signablePaths } from './inputs';
import { buildLockScript } from '../locks/lock-script';
import { signerOf } from '../vault/spend-path';
import { brokenRule } from '../testing/rules';
import { madeUpCoins, testKey } from '../testing/spends';
import { assembleVault } from '../vault/vault';

const script = buildLockScript(1000, testKey().publicKey).bytes;
const vault = assembleVault({ network: 'btc', script, key: testKey() });
const [ours, theirs] = [1, 2].map((n) => signerOf(testKey(n).publicKey, 'p2sh'));

const pathBy = (signers, scriptBytes, sequence = 0) => ({
  stack: signers.map((signatureOf) => ({ signatureOf })),
  script: new Uint8Array(scriptBytes),
  locktime: 0,
  sequence,
});
const withPaths = (...paths) => ({ ...vault, addresses: [{ ...vault.addresses[0], paths }] });
const inputOf = (each) => inputFor(each, madeUpCoins(each, [5000])[0]);

test('a coin is spent from whichever address it was sent to', () => {
  const sizes = [
    { scriptSigBytes: 138, witnessBytes: 0 },
    { scriptSigBytes: 0, witnessBytes: 139 },
  ];
  for (const [index, size] of sizes.entries()) {
    const from = vault.addresses[index];
    const [{ outputScript, ...coin }] = madeUpCoins(vault, [5000], from);
    expect(inputFor(vault, { ...coin, outputScript })).toEqual({
      ...coin,
      ...size,
      vault,
      from,
      path: from.paths[0],
      locktime: 1000,
      sequence: 0xffff_fffd,
    });
  }
});

test("another address's coin is refused", () => {
  const [coin] = madeUpCoins(vault, [5000], { outputScript: new Uint8Array(23) });
  expect(brokenRule(() => inputFor(vault, coin))).toBe('a coin belongs to another address');
});

test('the cheapest path that we can sign is taken, with its own sequence', () => {
  const paths = [
    pathBy([theirs], 1),
    pathBy([ours], 300),
    pathBy([ours, theirs], 2),
    pathBy([ours], 200, 144),
  ];
  const mixed = withPaths(...paths);
  const [address] = mixed.addresses;
  expect(heldSigners(mixed, address)).toEqual(new Set([ours.id]));
  expect(signablePaths(mixed, address)).toEqual([paths[1], paths[3]]);
  expect(cheapestFirst(paths, address).map((path) => paths.indexOf(path))).toEqual([0, 2, 3, 1]);
  expect(inputOf(mixed)).toMatchObject({ path: paths[3], sequence: 144 });
});

test('with no key, the first path stands in', () => {
  const paths = [pathBy([theirs], 9), pathBy([theirs], 1)];
  expect(inputOf(withPaths(...paths)).path).toBe(paths[0]);
});
