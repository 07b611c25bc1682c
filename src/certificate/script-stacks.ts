/** What a programmer must put in an input to spend a script of any shape, for the printed page. */
import { hex } from '@scure/base';
import { heldSigners } from '../bitcoin/spend/inputs';
import { signersOf, type SpendPath, type StackItem } from '../bitcoin/vault/spend-path';
import type { Vault } from '../bitcoin/vault/vault';
import { partyNamer, pathsByWay } from '../bitcoin/vault/ways';
import { isPlanKind } from '../common/kinds';
import { t } from '../common/locale';

/** The script itself tells the rest. */
const MAX_STACKS = 4;

/** One line for each way, those of the keys that the vault holds first. A party to a plan gets only their own. */
export function stacksInWords(vault: Vault): string[] {
  const [address] = vault.addresses;
  const held = heldSigners(vault, address);
  const lacking = (path: SpendPath): number => signersOf(path).filter(({ id }) => !held.has(id)).length;
  const nearestFirst = (paths: readonly SpendPath[]): SpendPath[] =>
    [...paths].sort((a, b) => lacking(a) - lacking(b));
  const nameOf = partyNamer(vault);
  const spell = (item: StackItem): string => {
    if ('signatureOf' in item) return t`signature of ${nameOf(item.signatureOf)}`;
    if ('publicKeyOf' in item) return t`public key of ${nameOf(item.publicKeyOf)}`;
    return item.length > 0 ? hex.encode(item) : t`empty`;
  };
  const isOthers = (path: SpendPath): boolean =>
    isPlanKind(vault.kind) && held.size > 0 && lacking(path) === signersOf(path).length;
  return nearestFirst(pathsByWay(address).flatMap((paths) => nearestFirst(paths).slice(0, 1)))
    .filter((path) => !isOthers(path))
    .slice(0, MAX_STACKS)
    .map(({ stack, locktime, sequence }) => {
      const items = [...stack.map(spell), t`script`].map((item) => `<${item}>`).join(' ');
      return `nLockTime ${locktime}, nSequence ${sequence || '0xfffffffd'}, ${items}`;
    });
}
