/** Checks the fields of one JSON certificate against each other, and makes its vault. */
import { hex } from '@scure/base';
import { parseAddress, SCRIPT_ADDRESS_TYPES, scriptAddress } from '../../bitcoin/addresses';
import { isProtectedKey } from '../../bitcoin/keys/bip38';
import { equalBytes } from '../../bitcoin/bytes';
import { parseDelay } from '../../bitcoin/locks/delays';
import { ExtendedKey } from '../../bitcoin/keys/extended-key';
import { PrivateKey } from '../../bitcoin/keys/keys';
import { splitDescriptor, withoutChecksum } from '../../bitcoin/vault/kinds/descriptor-text';
import { isLaterKind, kindOfDescriptor } from '../../bitcoin/vault/kinds/templates';
import { keyProblems } from '../../bitcoin/problems';
import { fitsVault } from '../../bitcoin/vault/protected-key';
import type { Recipe, Secret } from '../../bitcoin/vault/recipe';
import { openVault } from '../../bitcoin/vault/vault';
import type { Gift } from '../../common/gift';
import { provenDay } from '../../common/gift-day';
import { t } from '../../common/locale';
import { NETWORK_IDS, NETWORKS, type NetworkId } from '../../common/networks';
import { blockchainOf, FORMAT_VERSION } from '../certificate';
import { unpackGift } from '../packed-gift';
import { blame, blaming, readProblems, readWarnings } from '../problems';
import { attempt } from '../../common/attempt';
import type { Items } from './findings';
import { damageProblem } from './account';
import { cleanDescriptor } from './descriptors';
import { keyDamage } from './leftovers';
import { findScripts } from './scripts';
import { Sheet } from './sheet';

export type Fields = Readonly<Record<string, unknown>>;

interface Form {
  readonly network: NetworkId;
  readonly recipe: Recipe;
  readonly address?: string;
  readonly wif?: string;
  readonly protectedKey?: string;
}

const SCRIPT_KINDS = ['classic', 'cltv', 'bip46', 'script'];
const DESCRIPTOR_KINDS = [
  'segwit',
  'taproot',
  'guardian',
  'take-back',
  'heir',
  'inheritance',
  'dated-inheritance',
  'shared',
  'descriptor',
];
const KNOWN_FIELDS = [
  ...['kind', 'network', 'address', 'key', 'protectedKey', 'otherKeys', 'gift'],
  ...['descriptor', 'script', 'addressType', 'userPubkey', 'serverPubkey', 'delegatePubkey', 'exitDelay'],
];
const KEY_LIKE = /^(?:[59KLc]\w{49,52}|[xt]prv\w{105,109})$/;
const OPEN_SAVINGS_NETWORKS = ['btc', 'btc-testnet3', 'bch', 'bch-testnet3'] as const;

/** `isWhole`: the closing brace is there, so no field can have been cut off. */
export function readRecord(fields: Fields, isWhole: boolean): Items['certificate'] {
  const version = Number(fields['version']);
  if (version > FORMAT_VERSION) throw readProblems.newerVersion();
  if (version !== FORMAT_VERSION) throw readProblems.missingField({ field: 'version' });

  const isClassicForm = 'redeemKey' in fields || 'blockchain' in fields;
  const form = isClassicForm ? classicForm(fields) : generalForm(fields);
  const { network, recipe, address, wif, protectedKey } = form;
  if (!isWhole && !(address && 'network' in fields)) throw readProblems.cutOff();
  // The address goes first: a damaged script must be called that, not unspendable or someone else's.
  if (address !== undefined) checkAddress(address, form);

  const given = wif === undefined ? undefined : readWif(wif);
  if (given && given.isTestKey !== NETWORKS[network].isTest)
    throw readProblems.networksDisagree({ field: isClassicForm ? 'redeemKey' : 'key' });
  if (protectedKey !== undefined && !isProtectedKey(protectedKey)) throw damageProblem('key');
  const secrets = [
    ...(given ? [given.key] : []),
    ...blaming('key', () => otherKeysIn(fields, isClassicForm)),
  ];
  const vault = blaming('key', () => openVault(network, recipe, secrets));
  if (protectedKey !== undefined && !fitsVault(protectedKey, vault))
    throw blame('key', keyProblems.mismatch());

  const gift = giftIn(fields, vault.script.locktime);
  return {
    vault,
    gift,
    protectedKey,
    description: address
      ? gift
        ? t`Nestegg gift certificate`
        : t`Nestegg certificate`
      : t`Open Savings redeem data`,
    warnings: 'gift' in fields && !gift ? [readWarnings.damagedGift()] : [],
    statesAddress: address !== undefined,
  };
}

/** Its day counts only if the lock bears it out. */
function giftIn({ gift: packed }: Fields, locktime: number): Gift | undefined {
  const gift = typeof packed === 'string' ? unpackGift(Sheet.of(packed).text) : undefined;
  return gift?.day && !provenDay(gift.day, locktime) ? { ...gift, day: undefined } : gift;
}

function readWif(wif: string): ReturnType<typeof PrivateKey.fromWif> {
  const read = attempt(() => PrivateKey.fromWif(wif));
  if (!read) throw damageProblem(keyDamage(wif));
  return read;
}

function classicForm(fields: Fields): Form {
  const blockchain = required(fields, 'blockchain');
  const home = OPEN_SAVINGS_NETWORKS.find((id) => blockchainOf(id) === blockchain);
  if (!home) throw readProblems.unknownValue({ field: 'blockchain' });
  const wif = required(fields, 'redeemKey');
  const script = scriptIn(fields, 'redeemScript');
  const network = 'network' in fields ? oneOf(fields, 'network', NETWORK_IDS) : home;
  if (blockchainOf(network) !== blockchain) throw readProblems.networksDisagree({ field: 'blockchain' });
  const recipe = { type: 'script', script, addressType: 'p2sh' } as const;
  return { network, recipe, wif, address: optional(fields, 'address') };
}

function generalForm(fields: Fields): Form {
  const kind = oneOf(fields, 'kind', [...SCRIPT_KINDS, ...DESCRIPTOR_KINDS, 'ark', 'lightning']);
  return {
    network: oneOf(fields, 'network', NETWORK_IDS),
    recipe: recipeIn(fields, kind),
    address: required(fields, 'address'),
    wif: optional(fields, 'key'),
    protectedKey:
      optional(fields, 'protectedKey') ??
      misnamed(fields).find((text) => /^6P\w{56}$/.test(text) && isProtectedKey(text)),
  };
}

/** The values under unknown names. A slip in typing a key's field name must not pass for a missing key. */
function misnamed(fields: Fields): string[] {
  return Object.entries(fields).flatMap(([name, value]) =>
    !KNOWN_FIELDS.includes(name) && typeof value === 'string' ? Sheet.of(value).text.split(',') : [],
  );
}

function recipeIn(fields: Fields, kind: string): Recipe {
  if (kind === 'lightning') return { type: 'lightning', script: bytesIn(fields, 'script') };
  if (kind === 'ark') {
    const [userKey, serverKey] = [bytesIn(fields, 'userPubkey'), bytesIn(fields, 'serverPubkey')];
    const delegation = 'delegatePubkey' in fields && { delegateKey: bytesIn(fields, 'delegatePubkey') };
    return {
      type: 'ark',
      userKey,
      serverKey,
      delay: parseDelay(required(fields, 'exitDelay')),
      ...delegation,
    };
  }
  if (DESCRIPTOR_KINDS.includes(kind)) {
    required(fields, 'descriptor');
    const { descriptor } = blaming('descriptor', () =>
      splitDescriptor(cleanDescriptor(String(fields['descriptor']))),
    );
    const isUnnamed = kind === 'descriptor' && isLaterKind(kindOfDescriptor(withoutChecksum(descriptor)));
    return { type: 'descriptor', descriptor, ...(isUnnamed && { isUnnamed }) };
  }
  const type = oneOf(fields, 'addressType', [...SCRIPT_ADDRESS_TYPES, 'either'] as const);
  return {
    type: 'script',
    script: kind === 'script' ? bytesIn(fields, 'script') : scriptIn(fields, 'script'),
    addressType: type === 'either' ? undefined : type,
  };
}

function otherKeysIn(fields: Fields, isClassicForm: boolean): Secret[] {
  const strays = isClassicForm ? [] : misnamed(fields).filter((text) => KEY_LIKE.test(text));
  return [...strays, ...(optional(fields, 'otherKeys')?.split(',') ?? [])].map((text) =>
    /^[xt]prv/.test(text) ? ExtendedKey.fromXprv(text) : PrivateKey.fromWif(text).key,
  );
}

function bytesIn(fields: Fields, field: string): Uint8Array {
  const digits = required(fields, field).toLowerCase();
  if (!/^(?:[0-9a-f]{2})+$/.test(digits)) throw readProblems.missingField({ field });
  return hex.decode(digits);
}

function checkAddress(address: string, { network, recipe }: Form): void {
  const stated = attempt(() => parseAddress(address, network));
  if (!stated) throw readProblems.damagedAddress();
  const actual =
    recipe.type === 'script'
      ? scriptAddress(recipe.script, recipe.addressType ?? 'p2sh', network)
      : openVault(network, recipe).addresses[0];
  if (!equalBytes(stated.outputScript, actual.outputScript))
    throw readProblems.scriptContradictsAddress({ address: stated.address });
}

function scriptIn(fields: Fields, field: string): Uint8Array {
  const sheet = Sheet.of(required(fields, field));
  const [found] = findScripts(sheet);
  const isAll = found?.start === 0 && found.end === sheet.text.length;
  const [bytes] = isAll && found.script && !found.script.isAmbiguous ? found.script.readings : [];
  if (!bytes) throw readProblems.damagedScript();
  return bytes;
}

function oneOf<T extends string>(fields: Fields, field: string, known: readonly T[]): T {
  const text = required(fields, field);
  const value = known.find((candidate) => candidate === text);
  if (!value) throw readProblems.unknownValue({ field });
  return value;
}

function required(fields: Fields, field: string): string {
  const value = fields[field];
  if (typeof value !== 'string' || !value) throw readProblems.missingField({ field });
  return Sheet.of(value).text;
}

function optional(fields: Fields, field: string): string | undefined {
  return field in fields ? required(fields, field) : undefined;
}
