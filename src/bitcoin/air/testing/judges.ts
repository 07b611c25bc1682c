/** Other projects' encoders and decoders: NGRAVE's bc-ur, and Coinkite's own BBQr. */
import bcUr from '@ngraveio/bc-ur';
import { joinQRs, splitQRs } from 'bbqr';

const { UR, URDecoder, UREncoder } = bcUr;

/** `rounds` times as many parts as there are fragments. */
export function theirUr(type, cbor, { size = 100, rounds = 1, first = 0 } = {}) {
  const encoder = new UREncoder(new UR(Buffer.from(cbor), type), size, first);
  return Array.from({ length: rounds * encoder.fragmentsLength }, () => encoder.nextPart());
}

export const asCbor = (bytes) => UR.fromBuffer(Buffer.from(bytes)).cbor;

export const theirBbqr = (bytes, type, options = {}) =>
  splitQRs(bytes, type, { minVersion: 5, maxVersion: 8, ...options }).parts;

/** Gives nothing while parts are missing. */
export function readByThem(parts) {
  if (parts[0].startsWith('B$')) {
    const distinct = [...new Set(parts)];
    if (distinct.length < parseInt(parts[0].slice(4, 6), 36)) return undefined;
    const { fileType, raw } = joinQRs(distinct);
    return { type: fileType, bytes: Uint8Array.from(raw) };
  }
  const decoder = new URDecoder();
  for (const part of parts) decoder.receivePart(part);
  if (!decoder.isSuccess()) return undefined;
  const ur = decoder.resultUR();
  return { type: ur.type, bytes: Uint8Array.from(ur.decodeCBOR()) };
}
