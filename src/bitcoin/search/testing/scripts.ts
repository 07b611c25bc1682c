import { script as scripts } from 'bitcoinjs-lib';
import { createHash } from 'node:crypto';

const digest = (name, bytes) => createHash(name).update(bytes).digest();

export const HASHES = {
  sha256: (bytes) => digest('sha256', bytes),
  hash160: (bytes) => digest('ripemd160', digest('sha256', bytes)),
};

/** As bitcoinjs-lib pushes the number. */
export const push = (locktime) => scripts.compile([scripts.number.encode(locktime)]);

export const scriptOf = ({ before, after }, number) => Uint8Array.from([...before, ...number, ...after]);

export const PLAIN = { before: new Uint8Array(), after: Uint8Array.of(0xb1, 0x75), hash: 'hash160' };

/** Both sides of each place where a number's size or spelling changes. */
export const EDGES = [0, 16, 0x7f, 0xff, 0x7fff, 0xffff, 0x7fffff, 0xffffff, 0x7fffffff, 0xfffffffe].flatMap(
  (edge) => [edge, edge + 1],
);
