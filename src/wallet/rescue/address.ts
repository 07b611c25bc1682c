/** The address that a rescue starts from. */
import { networksOfAddress, type Address } from '../../bitcoin/addresses';
import { parseDestination } from '../../bitcoin/spend/destination';
import type { AddressType } from '../../bitcoin/vault/vault';
import { attempt } from '../../common/attempt';
import { hasCode, type Warning } from '../../common/errors';
import { NETWORKS, REAL_NETWORK_IDS, type NetworkId } from '../../common/networks';
import { problems, warnings } from './problems';

export interface LostAddress {
  readonly network: NetworkId;
  readonly type: Exclude<AddressType, 'p2sh-p2wsh'>;
  readonly hash: Uint8Array;
  readonly warnings: readonly Warning[];
}

/** Without a network, the address's spelling decides. */
export function readLostAddress(text: string, network?: NetworkId): LostAddress {
  if (network) return { network, ...commitmentOf(parseOn(text, network)), warnings: [] };
  const guess = REAL_NETWORK_IDS.find((id) => isSpeltFor(text, id)) ?? 'btc';
  const address = parseDestination(text, guess);
  const isSure = networksOfAddress(address.address).length === 1;
  return {
    network: guess,
    ...commitmentOf(address),
    warnings: isSure ? [] : [warnings.networkGuessed({ network: guess })],
  };
}

function isSpeltFor(text: string, network: NetworkId): boolean {
  return attempt(() => parseDestination(text, network)) !== undefined;
}

/** Old Bitcoin Cash papers spell addresses as Bitcoin does. Nothing is paid to this one, so that is safe to take. */
function parseOn(text: string, network: NetworkId): Address {
  try {
    return parseDestination(text, network);
  } catch (error) {
    const { chain, isTest } = NETWORKS[network];
    const twin = isTest ? 'btc-testnet3' : 'btc';
    if (chain === 'BCH' && hasCode(error, 'WRONG_NETWORK') && isSpeltFor(text, twin)) {
      const address = parseDestination(text, twin);
      if (/^[123mn]/.test(address.address)) return address;
    }
    throw error;
  }
}

/** `outputScript` is of a standard type, which its first opcode and its length tell. */
function commitmentOf({ outputScript }: Address): Pick<LostAddress, 'type' | 'hash'> {
  const [OP_0, OP_1, OP_DUP, OP_HASH160] = [0x00, 0x51, 0x76, 0xa9];
  const [opcode, length] = outputScript;
  if (opcode === OP_HASH160) return { type: 'p2sh', hash: outputScript.slice(2, -1) };
  if (opcode === OP_0 && length === 32) return { type: 'p2wsh', hash: outputScript.slice(2) };
  if (opcode === OP_1) return { type: 'p2tr', hash: outputScript.slice(2) };
  throw opcode === OP_0 || opcode === OP_DUP ? problems.ordinaryAddress() : problems.unsupportedAddress();
}
