import { parseAddress } from '../../addresses';
import { draftSpend } from '../../spend/drafts';
import { inputByPath } from '../../spend/inputs';
import { signTransaction } from '../../spend/sign';
import { checkSigned } from '../../verify/check';
import { signerId, signersOf } from '../../vault/spend-path';
import { openVault } from '../../vault/vault';
import { assemble, keyNamed } from './assemble';

const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTabc'];
const letters = new Map(LETTERS.map((letter) => [signerId(keyNamed(letter).publicKey, 'p2sh'), letter]));

/** The test keys that sign a path, in the order of the alphabet. */
export const lettersOf = (path) =>
  signersOf(path)
    .map(({ id }) => letters.get(id))
    .sort();

/** `held` are the letters of the keys that it holds. */
export const scriptVault = (text, { network = 'btc-regtest', type = 'p2wsh', held = '' } = {}) =>
  openVault(
    network,
    { type: 'script', script: assemble(text), addressType: type === 'either' ? undefined : type },
    [...held].map(keyNamed),
  );

/** Each path as its keys, `#` if it has a hidden value, `@` and its lock, `+` and its sequence, and `!` for a miner. */
export const outlineOf = ({ addresses, otherPaths = [] }) =>
  [...addresses[0].paths, ...otherPaths]
    .map((path) => {
      const { needsHiddenValue, locktime, sequence, needsMiner } = path;
      const marks = [
        needsHiddenValue && '#',
        locktime && `@${locktime}`,
        sequence && `+${sequence}`,
        needsMiner && '!',
      ];
      return [...lettersOf(path), ...marks.filter(Boolean)].join('');
    })
    .sort();

/** The same vault, with the key of every signer of a path that Nestegg can take. */
export function withEveryKey({ network, recipe, addresses }) {
  return openVault(network, recipe, [...new Set(addresses[0].paths.flatMap(lettersOf))].map(keyNamed));
}

/** Signs by the real planner and signer, and has the interpreter check the result. */
export async function signedSpend(vault, path, coin, destination) {
  const groups = [{ inputs: [inputByPath(vault, vault.addresses[0], path, coin)] }];
  const sweepTo = parseAddress(destination, vault.network);
  const [draft] = draftSpend({ network: vault.network, groups, sweepTo, feeRate: 2 }).transactions;
  const signed = await signTransaction(draft);
  await checkSigned(signed, draft);
  return { ...signed, draft };
}
