/** The delayed output of a force-closed Lightning channel: BOLT 3's `to_local`. */
import { sha256 } from '@noble/hashes/sha2.js';
import { hex } from '@scure/base';
import { opcodes as op, script as scripts } from 'bitcoinjs-lib';
import { privateAdd } from 'tiny-secp256k1';
import { attempt } from '../../../common/attempt';
import type { NetworkId } from '../../../common/networks';
import { equalBytes } from '../../bytes';
import { toSequence } from '../../locks/delays';
import { PrivateKey } from '../../keys/keys';
import { keyProblems, scriptProblems } from '../../problems';
import { instructionsOf, toNumber } from '../../script/instructions';
import type { Shape } from '../recipe';
import { signerId, signersOf } from '../spend-path';
import { requireSegwit, scriptShape } from './script';

const TO_LOCAL = /^63210[23].{64}67.{2,8}b275210[23].{64}68ac$/;

export function toLocalScript(
  revocationKey: Uint8Array,
  delayBlocks: number,
  delayedKey: Uint8Array,
): Uint8Array {
  const delay = scripts.number.encode(toSequence({ unit: 'blocks', value: delayBlocks }));
  const delayed = [delay, op.OP_CHECKSEQUENCEVERIFY, op.OP_DROP, delayedKey];
  return scripts.compile([op.OP_IF, revocationKey, op.OP_ELSE, ...delayed, op.OP_ENDIF, op.OP_CHECKSIG]);
}

/** BOLT 3's `local_delayedprivkey`, from the delayed-payment base secret. */
export function delayedPaymentKey(baseSecret: PrivateKey, perCommitmentPoint: Uint8Array): PrivateKey {
  const basepoint = baseSecret.withCompression(true).publicKey;
  const secret = privateAdd(
    baseSecret.revealSecret(),
    sha256(Uint8Array.of(...perCommitmentPoint, ...basepoint)),
  );
  if (!secret) throw keyProblems.badPrivateKey();
  return PrivateKey.fromSecret(secret);
}

/** Whether the script is just as BOLT 3 writes it. */
export function isToLocalScript(script: Uint8Array): boolean {
  const [, revocationKey, , delay, , , delayedKey] = (instructionsOf(script) ?? []).map(({ data }) => data);
  if (!revocationKey || !delay || !delayedKey || !TO_LOCAL.test(hex.encode(script))) return false;
  const rebuilt = attempt(() => toLocalScript(revocationKey, toNumber(delay), delayedKey));
  return rebuilt !== undefined && equalBytes(script, rebuilt);
}

/** The script's delayed path alone. The other is the channel partner's, and opens only if the state was revoked. */
export function lightningShape(network: NetworkId, script: Uint8Array): Shape {
  requireSegwit(network);
  if (!isToLocalScript(script)) throw scriptProblems.unknown();
  const [address] = scriptShape(network, script, 'p2wsh').addresses;
  const delayedKey = signerId(script.subarray(-35, -2), 'p2wsh');
  const delayed = address.paths.find((path) => signersOf(path)[0]?.id === delayedKey);
  if (!delayed) throw scriptProblems.impossibleKey();
  const stack = delayed.stack.map((item) =>
    'signatureOf' in item ? { signatureOf: { ...item.signatureOf, position: 0 } } : item,
  );
  return { kind: 'lightning', addresses: [{ ...address, paths: [{ ...delayed, stack }] }] };
}
