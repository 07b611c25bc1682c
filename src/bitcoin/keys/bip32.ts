import { BIP32Factory, type BIP32API } from 'bip32';
import * as ecc from 'tiny-secp256k1';

let factory: BIP32API | undefined;

/** Making it tests the curve library, so it is made once, and only when a key is derived. */
export const bip32 = (): BIP32API => (factory ??= BIP32Factory(ecc));
