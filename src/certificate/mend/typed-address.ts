/** A typed address as the witness for a script. Even a damaged one is a witness, through what is left of its hash. */
import { encodeCashAddress } from '@bitauth/libauth/build/lib/address/cash-address.js';
import { address as addresses } from 'bitcoinjs-lib';
import { networksOfAddress, parseAddress } from '../../bitcoin/addresses';
import { equalBytes } from '../../bitcoin/bytes';
import { NETWORK_PARAMS } from '../../bitcoin/networks';
import type { Vault } from '../../bitcoin/vault/vault';
import { attempt } from '../../common/attempt';
import type { NetworkId } from '../../common/networks';
import { countReadable, likenessOf } from './likeness';

export type HashType = 'p2sh' | 'p2wsh' | 'p2tr';

/** What a script or descriptor would put inside an address of one type. */
export type HashesOf = (type: HashType) => readonly Uint8Array[];

export interface Witness {
  readonly isWhole: boolean;
  /** Enough of it is left that no other script could be found to fit. */
  readonly isProof: boolean;
  readonly types: readonly HashType[];
  /** The address, spelt right, if this is its script. */
  addressFor(hashesOf: HashesOf): string | undefined;
}

/** Characters of an address's hash that must agree. Each is worth 5 bits, whatever its case: 90 in all. */
const PROVING_SCORE = 18;

export function hashIn(outputScript: Uint8Array): { type: HashType; hash: Uint8Array } | undefined {
  const [opcode] = outputScript;
  if (outputScript.length === 23) return { type: 'p2sh', hash: outputScript.slice(2, -1) };
  if (outputScript.length !== 34) return undefined;
  return { type: opcode === 0 ? 'p2wsh' : 'p2tr', hash: outputScript.slice(2) };
}

/** Undefined unless its checksum is right. */
export function outputOf(text: string): Uint8Array | undefined {
  const [network] = attempt(() => networksOfAddress(text)) ?? [];
  return network && parseAddress(text, network).outputScript;
}

interface Spelling {
  readonly type: HashType;
  readonly network: NetworkId;
  /** What every such address starts with, and so proves nothing. */
  readonly start: string;
  readonly length: number;
}

function spell({ type, network }: Pick<Spelling, 'type' | 'network'>, hash: Uint8Array): string {
  const { encoding, cashPrefix: prefix } = NETWORK_PARAMS[network];
  if (prefix) return encodeCashAddress({ prefix, type: 'p2sh', payload: hash }).address;
  if (type === 'p2sh') return addresses.toBase58Check(hash, encoding.scriptHash);
  return addresses.toBech32(hash, type === 'p2wsh' ? 0 : 1, encoding.bech32);
}

const SPELLINGS: readonly Spelling[] = [
  { type: 'p2sh', network: 'btc', start: '3', length: 34 },
  { type: 'p2sh', network: 'btc-testnet3', start: '2', length: 35 },
  ...(['btc', 'btc-testnet3', 'btc-regtest'] as const).flatMap((network) =>
    (['p2wsh', 'p2tr'] as const).map((type) => {
      const start = `${NETWORK_PARAMS[network].encoding.bech32}1${type === 'p2wsh' ? 'q' : 'p'}`;
      return { type, network, start, length: start.length + 58 };
    }),
  ),
  ...(['bch', 'bch-testnet3', 'bch-regtest'] as const).flatMap((network) =>
    [`${NETWORK_PARAMS[network].cashPrefix}:p`, 'p'].map(
      (start) => ({ type: 'p2sh', network, start, length: start.length + 41 }) as const,
    ),
  ),
];

/** By its length, or by its start if it was cut short. Where these leave a doubt, there are several. */
function spellingsOf(text: string): Spelling[] {
  const startScore = ({ start }: Spelling): number => likenessOf(start, text.slice(0, start.length)).score;
  const byLength = SPELLINGS.filter(({ length }) => Math.abs(length - text.length) <= 2);
  const byStart = SPELLINGS.filter((each) => startScore(each) === each.start.length);
  const byBoth = byStart.filter((each) => byLength.includes(each));
  return byBoth.length > 0 && !/^[23]/.test(text) ? byBoth : [...new Set([...byStart, ...byLength])];
}

function damagedWitness(text: string): Witness {
  const spellings = spellingsOf(text);
  const hashPart = ({ start }: Spelling): string => text.slice(start.length);
  const isProof =
    spellings.length > 0 && spellings.every((each) => countReadable(hashPart(each)) >= PROVING_SCORE);
  return {
    isWhole: false,
    isProof,
    types: [...new Set(spellings.map(({ type }) => type))],
    addressFor(hashesOf) {
      let best: { address?: string; score: number } = { score: -Infinity };
      for (const spelling of spellings) {
        for (const hash of hashesOf(spelling.type)) {
          const address = spell(spelling, hash);
          const { score } = likenessOf(hashPart(spelling), address.toLowerCase());
          // What is too little to prove anything must at least not disagree.
          if (score < (isProof ? PROVING_SCORE : countReadable(hashPart(spelling)))) continue;
          // Networks share a hash. The start and the checksum tell them apart.
          const whole = likenessOf(text, address.toLowerCase()).score;
          if (whole > best.score) best = { address, score: whole };
        }
      }
      return best.address;
    },
  };
}

/** Whether a damaged address is plainly none of the vault's, and so no bad copy that could be passed over. */
export function isAnotherAddress(text: string, { addresses: own }: Pick<Vault, 'addresses'>): boolean {
  const witness = witnessOf(text);
  if (witness.isWhole || !witness.isProof) return false;
  const hashes = own.flatMap(({ outputScript }) => hashIn(outputScript) ?? []);
  return (
    !witness.addressFor((wanted) => hashes.filter(({ type }) => type === wanted).map(({ hash }) => hash)) &&
    own.every(({ address }) => likenessOf(text.toLowerCase(), address.toLowerCase()).score < 0)
  );
}

/** `text` has no gaps. */
export function witnessOf(text: string): Witness {
  const output = outputOf(text);
  if (!output) return damagedWitness(text.toLowerCase());
  const stated = hashIn(output);
  return {
    isWhole: true,
    isProof: true,
    types: stated ? [stated.type] : [],
    addressFor: (hashesOf) =>
      stated && hashesOf(stated.type).some((hash) => equalBytes(hash, stated.hash)) ? text : undefined,
  };
}
