/** The delayed output of a force-closed Lightning channel: BOLT 3's `to_local`. */
import { sha256 } from '@noble/hashes/sha2.js';
import { hex } from '@scure/base';
import { opcodes as op, script as scripts } from 'bitcoinjs-lib';
import { isPoint, privateAdd } from 'tiny-secp256k1';
import type { NetworkId } from '../../../common/networks';
import { p2wshAddress } from '../../addresses';
import { equalBytes } from '../../bytes';
import { toSequence } from '../../locks/delays';
import { PrivateKey } from '../../keys/keys';
import { keyProblems, scriptProblems } from '../../problems';
import type { Shape } from '../recipe';
import { signerOf } from '../spend-path';
import { requireSegwit } from './script';

const TO_LOCAL = /^6321(0[23].{64})67(.{2,8}?)b27521(0[23].{64})68ac$/;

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

export function lightningShape(network: NetworkId, script: Uint8Array): Shape {
  requireSegwit(network);
  const [, revocationKey, delayPush, delayedKey] = (TO_LOCAL.exec(hex.encode(script)) ?? []).map((part) =>
    hex.decode(part),
  );
  const delay = delayPush && readDelay(delayPush);
  if (
    !revocationKey ||
    !delayedKey ||
    !delay ||
    !equalBytes(script, toLocalScript(revocationKey, delay, delayedKey))
  ) {
    throw scriptProblems.unknown();
  }
  if (!isPoint(delayedKey)) throw scriptProblems.impossibleKey();
  // The empty item picks the ELSE branch.
  const stack = [{ signatureOf: signerOf(delayedKey, 'p2wsh') }, new Uint8Array()];
  const paths = [{ stack, script, locktime: 0, sequence: delay }] as const;
  return { kind: 'lightning', addresses: [{ type: 'p2wsh', ...p2wshAddress(script, network), paths }] };
}

function readDelay(push: Uint8Array): number | undefined {
  const chunks = scripts.decompile(push);
  if (chunks?.length !== 1 || !scripts.isPushOnly(chunks)) return undefined;
  return scripts.number.decode(scripts.toStack(chunks)[0] ?? new Uint8Array(), 4, false);
}
