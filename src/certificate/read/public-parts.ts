/** Whether a loose value only repeats a part of the vault, as a public key or a control block beside its script does. */
import { hex } from '@scure/base';
import { crypto } from 'bitcoinjs-lib';
import { signersOf } from '../../bitcoin/vault/spend-path';
import type { Vault } from '../../bitcoin/vault/vault';
import { attempt } from '../../common/attempt';

export const lettersOf = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, '').toLowerCase();

export function partsMatcher({ addresses, recipe }: Vault): (text: string) => boolean {
  let all: string | undefined;
  const gather = (): string => {
    const bytes = [
      ...Object.values(recipe),
      ...addresses.flatMap(({ outputScript, paths }) => [
        outputScript,
        ...new Set(paths.flatMap(({ script, controlBlock }) => [script, controlBlock])),
        ...new Set(paths.flatMap(signersOf).map(({ publicKey }) => publicKey)),
      ]),
    ].filter((part) => part instanceof Uint8Array);
    const descriptor = recipe.type === 'descriptor' ? recipe.descriptor : '';
    return [...bytes.map(hex.encode), descriptor, ...addresses.map(({ address }) => address)]
      .map(lettersOf)
      .join(' ');
  };
  return (text) => formsOf(lettersOf(text)).some((form) => (all ??= gather()).includes(form));
}

/** A script may hold a public key without its first byte, or only its hash. */
function formsOf(text: string): string[] {
  const publicKey = /^(?:0[23].{64}|04.{128})$/.test(text) && attempt(() => hex.decode(text));
  return publicKey ? [text.slice(2, 66), hex.encode(crypto.hash160(publicKey))] : [text];
}
