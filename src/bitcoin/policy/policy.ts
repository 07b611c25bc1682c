/**
 * Wallet policies (BIP 388), the only form in which hardware wallets take a time lock. A vault's descriptor names one
 * child of each xpub. Its policy ranges over those children, and has the vault as its first receive address.
 */
import type { WalletPolicy } from '../../common/wallet-policy';
import { t } from '../../common/locale';
import { descriptorShape } from '../vault/kinds/descriptor';
import { withChecksum, withoutChecksum } from '../vault/kinds/descriptor-text';
import type { Vault, VaultAddress } from '../vault/vault';
import { insist } from '../verify/interpreter';
import { policyProblems } from './problems';

const EXTENDED_KEY = /(\[[^\]]*\])?\b([xt]pub\w+)([^,)]*)/g;
const BARE_KEY = /[\da-f]{66}/i;
const HARDENED = 2 ** 31;

/** A policy's addresses are followed until this many indexes in a row hold nothing, as wallets do (BIP 44). */
export const POLICY_GAP = 20;

const OBSTACLES = {
  notMiniscript: () =>
    t`A hardware wallet cannot sign for this vault: its script is not of a kind that one can register.`,
  bareKey: () =>
    t`A hardware wallet cannot sign for this vault: it has a plain public key, and a device needs every key to be an xpub.`,
  oddSteps: () =>
    t`A hardware wallet cannot sign for this vault: the steps after an xpub do not lead to its first address.`,
};

type Subject = Pick<Vault, 'recipe'>;

export function policyOf(vault: Subject): WalletPolicy | undefined {
  const found = readPolicy(vault);
  return typeof found === 'string' ? undefined : found;
}

/** A sentence, for a vault that has no policy. */
export function whyNoPolicy(vault: Subject): string | undefined {
  const found = readPolicy(vault);
  return typeof found === 'string' ? OBSTACLES[found]() : undefined;
}

export function requirePolicy(vault: Subject): WalletPolicy {
  const found = readPolicy(vault);
  if (typeof found === 'string') throw policyProblems.noPolicy({ reason: OBSTACLES[found]() });
  return found;
}

function readPolicy({ recipe }: Subject): WalletPolicy | keyof typeof OBSTACLES {
  if (recipe.type !== 'descriptor' || !recipe.descriptor.startsWith('wsh(')) return 'notMiniscript';
  const body = withoutChecksum(recipe.descriptor);
  const isRanged = body.includes('*');
  const keys = new Map<string, string>();
  const branches = new Set<string>();
  let fits = true;
  const template = body.replace(
    EXTENDED_KEY,
    (_, origin: string | undefined, xpub: string, steps: string) => {
      // BIP 388 marks a hardened step with an apostrophe only.
      if (!keys.has(xpub)) keys.set(xpub, (origin ?? '').toLowerCase().replaceAll('h', "'") + xpub);
      const place = [...keys.keys()].indexOf(xpub);
      const pair = (isRanged ? rangedPair(steps) : fixedPair(steps)) ?? [];
      fits &&= pair.length > 0;
      // One xpub may come twice, but never with the same branch.
      for (const branch of pair) {
        fits &&= branch < HARDENED && !branches.has(`${place}/${branch}`);
        branches.add(`${place}/${branch}`);
      }
      return `@${place}/<${pair.join(';')}>/*`;
    },
  );
  if (keys.size === 0 || BARE_KEY.test(template)) return 'bareKey';
  if (!fits) return 'oddSteps';
  const list = [...keys.values()];
  const descriptor = withChecksum(
    template.replace(/@(\d+)/g, (_, place: string) => list[Number(place)] ?? ''),
  );
  return { template, keys: list, descriptor };
}

/** The receive branch and the change branch. */
function fixedPair(steps: string): number[] | undefined {
  const branch = /^\/(\d+)\/0$/.exec(steps)?.[1];
  return branch === undefined ? undefined : [Number(branch), Number(branch) + 1];
}

function rangedPair(steps: string): number[] | undefined {
  return steps === '/**' ? [0, 1] : /^\/<(\d+);(\d+)>\/\*$/.exec(steps)?.slice(1).map(Number);
}

export type AddressRange = NonNullable<Vault['addressesAt']>;

/** By a vault's first address, which is shared by the copies that differ only in their secrets. */
const ranges = new WeakMap<VaultAddress, AddressRange>();

/**
 * Every address that may hold a vault's coins, by index: a ranged descriptor's, or else the receive and change
 * addresses of its policy, which a device will display. Undefined when `vault.addresses` are all there is.
 */
export function rangeOf(vault: Vault): AddressRange | undefined {
  const [first] = vault.addresses;
  const known = vault.addressesAt ?? ranges.get(first);
  const policy = known ? undefined : policyOf(vault);
  if (!policy) return known;
  const { addresses, addressesAt } = descriptorShape(vault.network, policy.descriptor);
  insist(addressesAt && addresses[0].address === first.address, 'the policy names another address');
  const rows = new Map<number, readonly VaultAddress[]>([[0, [first, ...addresses.slice(1)]]]);
  const range: AddressRange = (index) => {
    const row = rows.get(index) ?? addressesAt(index);
    rows.set(index, row);
    return row;
  };
  ranges.set(first, range);
  return range;
}

/** For work that cannot follow a range by its coins: the vault's own addresses, or its policy's first ones. */
export function nearAddressesOf(vault: Vault): readonly VaultAddress[] {
  const range = vault.addressesAt ? undefined : rangeOf(vault);
  return range ? Array.from({ length: POLICY_GAP }, (_, index) => range(index)).flat() : vault.addresses;
}
