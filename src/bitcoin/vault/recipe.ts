/** What a vault is made from, and what each kind makes of it. */
import type { Delay, VaultKind } from '../../common/kinds';
import type { ScriptAddressType } from '../addresses';
import type { ExtendedKey } from '../keys/extended-key';
import type { PrivateKey } from '../keys/keys';
import type { OtherPath, VaultAddress } from './spend-path';

export type { ScriptAddressType };

/** Holds no secret. */
export type Recipe =
  /** Any script that `script/` can walk. Without a type, it stands for both P2SH and P2WSH. */
  | { readonly type: 'script'; readonly script: Uint8Array; readonly addressType?: ScriptAddressType }
  /** With its checksum. An unnamed one is of the kind `descriptor`, even though it has a plan's form. */
  | { readonly type: 'descriptor'; readonly descriptor: string; readonly isUnnamed?: boolean }
  | {
      readonly type: 'ark';
      readonly userKey: Uint8Array;
      readonly serverKey: Uint8Array;
      readonly delay: Delay;
      readonly delegateKey?: Uint8Array;
    }
  | { readonly type: 'lightning'; readonly script: Uint8Array };

/** What a recipe comes to on one network. */
export interface Shape {
  readonly kind: VaultKind;
  /** The first is the one to show. */
  readonly addresses: readonly [VaultAddress, ...VaultAddress[]];
  /** For a ranged descriptor, whose `addresses` are those at index 0. */
  readonly addressesAt?: (index: number) => readonly VaultAddress[];
  /** Revealing a hash's preimage may spend it too. Those paths are not among the addresses'. */
  readonly hasHashPaths?: boolean;
  readonly otherPaths?: readonly OtherPath[];
}

export type Secret = PrivateKey | ExtendedKey;
