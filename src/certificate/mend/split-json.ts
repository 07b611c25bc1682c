/** The fields of a certificate's JSON text, whatever became of its quotes, commas and names. */
import { SIMPLE_KINDS } from '../../common/kinds';
import { NETWORK_IDS, type NetworkId } from '../../common/networks';
import type { TypedField, TypedFieldName } from '../../common/typed-fields';
import { blockchainOf } from '../certificate';
import { unpackGift } from '../packed-gift';
import { nameFor } from './likeness';
import type { TypedPage } from './typed-page';

const FIELD_OF: Readonly<Record<string, TypedFieldName>> = {
  redeemKey: 'key',
  key: 'key',
  protectedKey: 'key',
  otherKeys: 'key',
  redeemScript: 'script',
  script: 'script',
  descriptor: 'script',
  address: 'address',
  locktime: 'locktime',
};
const ARK_LABELS = {
  userPubkey: 'Public key',
  serverPubkey: 'Server key',
  delegatePubkey: 'Delegate key',
  exitDelay: 'Exit delay',
};
const NAMES = [
  ...Object.keys(FIELD_OF),
  ...Object.keys(ARK_LABELS),
  ...['version', 'blockchain', 'network', 'kind', 'addressType', 'gift'],
];

/** Two of its quotes and its colon are enough. */
const NAME =
  /"([\w?\s]{3,20})"\s?[:?;]|"([\w?]{3,14})[:]|([\w?]{3,14})"\s?:|"([\w?]{3,14})"(?=")|(?<=[{,]\s{0,9})(\w{3,14}):/g;

interface Pair {
  readonly name: string;
  readonly value: string;
  readonly start: number;
  readonly end: number;
}

function pairsIn(text: string): Pair[] {
  const names = [...text.matchAll(NAME)].flatMap(({ 0: whole, index: start }) => {
    const word = whole.replace(/\s?.$/, (last) => (last.endsWith('"') ? last : '')).replace(/["\s]/g, '');
    const name = nameFor(word, NAMES);
    return name ? { name, start, from: start + whole.length } : [];
  });
  return names.map(({ name, start, from }, index) => {
    const [all = '', value = ''] = /^\s*"?([^"]*)/.exec(text.slice(from, names[index + 1]?.start)) ?? [];
    return { name, value: value.replace(/[\s,}]+$/, '').trim(), start, end: from + all.length };
  });
}

/** An exact network, or else the first with that `blockchain`. */
function networkIn(network = '', blockchain = ''): NetworkId | undefined {
  const chain = nameFor(blockchain, ['BTC', 'BCH', 'tBCH']);
  return nameFor(network, NETWORK_IDS) ?? NETWORK_IDS.find((id) => blockchainOf(id) === chain);
}

/** Undefined if the text holds no JSON. `rest` is what stands before and after it. */
export function splitJson(typed: string): { page: TypedPage; rest: string } | undefined {
  const text = typed.replace(/[“”„‟«»″]|\\"/g, '"');
  const pairs = text.includes('"') || text.includes('{') ? pairsIn(text) : [];
  const [first, last] = [pairs[0], pairs.at(-1)];
  if (!first || !last || first === last) return undefined;
  const valueOf = (wanted: string): string | undefined =>
    pairs.find(({ name }) => name === wanted)?.value.replace(/\s/g, '');

  const fields = pairs.flatMap(({ name, value }): TypedField[] => {
    const field = FIELD_OF[name];
    if (!field) return [];
    return (name === 'otherKeys' ? value.split(',') : [value]).map((text) => ({ name: field, text }));
  });
  const isClassicForm = pairs.some(({ name }) => /^redeem|^blockchain/.test(name));
  const packedGift = valueOf('gift');
  const gift = packedGift === undefined ? undefined : unpackGift(packedGift);
  const page = {
    fields,
    network: networkIn(valueOf('network'), valueOf('blockchain')),
    kind: isClassicForm ? 'classic' : nameFor(valueOf('kind') ?? '', SIMPLE_KINDS),
    addressType: isClassicForm
      ? 'p2sh'
      : nameFor(valueOf('addressType') ?? '', ['p2sh', 'p2wsh', 'p2sh-p2wsh', 'either']),
    arkLines: Object.entries(ARK_LABELS)
      .flatMap(([name, label]) =>
        pairs.filter((pair) => pair.name === name).map(({ value }) => `${label}: ${value};`),
      )
      .join('\n'),
    gift,
    hasDamagedGift: packedGift !== undefined && !gift,
  } as const;
  return { page, rest: `${text.slice(0, first.start)}\n${text.slice(last.end)}` };
}
