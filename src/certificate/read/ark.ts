/** An Ark output, from the user's key, the server's key, the exit delay and any delegate's key. */
import { hex } from '@scure/base';
import { ExtendedKey } from '../../bitcoin/keys/extended-key';
import { fromSequence, parseDelay } from '../../bitcoin/locks/delays';
import type { PrivateKey } from '../../bitcoin/keys/keys';
import { decodeArkAddress } from '../../bitcoin/vault/kinds/ark';
import { xOnly } from '../../bitcoin/vault/spend-path';
import { readWords } from '../../bitcoin/keys/words';
import type { Delay } from '../../common/kinds';
import { t } from '../../common/locale';
import { readProblems } from '../problems';
import { itemsOf, labelled, type Finding, type FoundRecipe } from './findings';
import { arkKeyPath, seedsOf } from './derived-keys';
import { numberPushedBy } from './descriptors';
import { keyFromHex, need } from './labels';
import type { ReadOptions } from './reading';
import type { Sheet } from './sheet';

const output = (): string => t`An Ark output`;
const EXIT_LEAF = /(5[1-9a-f]|60|01\w{2}|02\w{4}|03\w{6})b27520([0-9a-f]{64})ac/g;

export function findArk(sheet: Sheet): Finding[] {
  const addresses = sheet.find(/tark1[a-z0-9]{110}|ark1[a-z0-9]{110}|t?ark1q[a-z0-9]{60}/gi);
  const leaves = sheet.find(EXIT_LEAF, { overlap: true, accept: ({ start }) => sheet.isBoundary(start) });
  return [
    ...addresses.map(({ start, end, text }) => ({ start, end, arkAddress: decodeArkAddress(text) })),
    ...leaves.map(({ start, end, groups: [push = '', userKey = ''] }): Finding => {
      const sequence = numberPushedBy(push);
      if (!sequence) return { start, end, damage: 'script' };
      return { start, end, exitLeaf: { delay: fromSequence(sequence), userKey } };
    }),
  ];
}

/** Words give one key for mainnet and one for the test networks, the likelier first. */
export function arkRecipes(
  findings: readonly Finding[],
  isTestLikely: boolean,
  options: ReadOptions,
): FoundRecipe[] {
  const [[address], [leaf]] = [itemsOf(findings, 'arkAddress'), itemsOf(findings, 'exitLeaf')];
  const serverHex = labelled(findings, 'server key') ?? (address && hex.encode(address.serverKey));
  const delegateHex = labelled(findings, 'delegate key');
  if (!serverHex && !leaf && !delegateHex) return [];

  const keys = keysIn(findings, address?.isTest ?? isTestLikely, options);
  const publicHex = leaf?.userKey ?? labelled(findings, 'public key');
  if (keys.length === 0 && !publicHex)
    throw readProblems.incomplete({
      output: output(),
      what: t`your secret key or recovery words, and the exit delay`,
    });
  const serverKey = toXOnly(need(serverHex, t`the server’s public key, or your Ark address`, output()));
  const delay = leaf?.delay ?? readExitDelay(need(labelled(findings, 'delay'), t`the exit delay`, output()));
  // A wallet with a delegate has outputs without one too: its boarding outputs, and those from before.
  const delegations = delegateHex ? [{ delegateKey: toXOnly(delegateHex) }, {}] : [{}];
  const found = (userKey: Uint8Array, secrets: PrivateKey[]): FoundRecipe[] =>
    delegations.map((delegation) => ({
      recipe: { type: 'ark', userKey, serverKey, delay, ...delegation },
      secrets,
      isTest: address?.isTest,
    }));
  if (!publicHex) return keys.flatMap((key) => found(xOnly(key.withCompression(true).publicKey), [key]));
  const userKey = toXOnly(publicHex);
  const fitting = keys.filter((key) => hex.encode(key.publicKey).includes(hex.encode(userKey)));
  return found(userKey, (fitting.length > 0 ? fitting : keys).slice(0, 1));
}

function keysIn(findings: readonly Finding[], isTest: boolean, options: ReadOptions): PrivateKey[] {
  const digits = labelled(findings, 'secret key');
  const plain = [...itemsOf(findings, 'key').map(({ key }) => key), ...(digits ? [keyFromHex(digits)] : [])];
  if (plain.length > 0) return plain;
  const [[words], tooFew] = [itemsOf(findings, 'words'), labelled(findings, 'words')];
  if (words?.problem) throw words.problem;
  const phrases = words?.phrases ?? (tooFew ? [readWords(tooFew)] : []);
  return phrases
    .flatMap((phrase) => seedsOf(phrase, findings, options))
    .map((seed) => ExtendedKey.fromSeed(seed, isTest))
    .flatMap((master) =>
      (isTest ? [1, 0] : [0, 1]).map((coin) => master.descend(arkKeyPath(coin)).toPrivateKey()),
    );
}

function toXOnly(digits: string): Uint8Array {
  if (digits.length % 2) throw readProblems.damagedValue({ what: t`A public key` });
  return hex.decode(digits.slice(-64));
}

/** Ark servers state a bare number, which means seconds from 512 on. */
function readExitDelay(text: string): Delay {
  const isBare = /^[\d,]+$/.test(text);
  const unit = Number(text.replaceAll(',', '')) < 512 ? 'blocks' : 'seconds';
  return parseDelay(isBare ? `${text} ${unit}` : text);
}
