/** A vault: the public recipe for its addresses, and the secret keys that we hold for it. */
import type { NetworkId } from '../../common/networks';
import { arkShape } from './kinds/ark';
import { descriptorShape } from './kinds/descriptor';
import { lightningShape } from './kinds/lightning';
import { scriptShape } from './kinds/script';
import { PrivateKey } from '../keys/keys';
import { buildLockScript } from '../locks/lock-script';
import { keyProblems } from '../problems';
import type { Recipe, ScriptAddressType, Secret, Shape } from './recipe';
import { signerId, signersOf, type AddressType, type Signer } from './spend-path';

export type { AddressType, VaultAddress } from './spend-path';

export interface Vault extends Shape {
  readonly network: NetworkId;
  readonly recipe: Recipe;
  /**
   * For display: the earliest lock time of any path, or 0 if none has one, and that path's script. Other paths
   * may need no lock at all, so only `addresses[].paths` tells who can spend when.
   */
  readonly script: { readonly bytes: Uint8Array; readonly locktime: number };
  readonly key?: PrivateKey;
  /** Extended keys, and any plain ones after the first. */
  readonly otherKeys: readonly Secret[];
}

/** Throws unless the recipe can be spent, and each secret has a part in that. */
export function openVault(network: NetworkId, recipe: Recipe, secrets: readonly Secret[] = []): Vault {
  const shape = shapeOf(network, recipe, secrets);
  const [first] = shape.addresses;
  const fitted = new Map(
    secrets.map((secret) => fit(secret, shape)).map((secret) => [identify(secret), secret]),
  );
  const key = [...fitted.values()].find((secret) => secret instanceof PrivateKey);
  const [earliest] = first.paths
    .filter(({ locktime }) => locktime > 0)
    .sort((a, b) => a.locktime - b.locktime);
  const bytes = (earliest ?? first.paths.find(({ script }) => script))?.script ?? first.outputScript;
  return {
    ...shape,
    network,
    recipe,
    script: { bytes, locktime: earliest?.locktime ?? 0 },
    key,
    otherKeys: [...fitted.values()].filter((secret) => secret !== key),
  };
}

function shapeOf(network: NetworkId, recipe: Recipe, secrets: readonly Secret[]): Shape {
  switch (recipe.type) {
    case 'script':
      return scriptShape(
        network,
        recipe.script,
        recipe.addressType,
        secrets.filter((secret) => secret instanceof PrivateKey),
      );
    case 'descriptor':
      return {
        ...descriptorShape(network, recipe.descriptor),
        ...(recipe.isUnnamed && { kind: 'descriptor' }),
      };
    case 'ark':
      return arkShape(network, recipe.userKey, recipe.serverKey, recipe.delay, recipe.delegateKey);
    case 'lightning':
      return lightningShape(network, recipe.script);
  }
}

/** Some tools wrote a key's WIF in one form and its script in the other, so both are tried. */
function fit(secret: Secret, { addresses, otherPaths = [] }: Shape): Secret {
  const takesPart = (candidate: Secret): boolean =>
    addresses.some(({ paths, type }) =>
      [...paths, ...otherPaths].flatMap(signersOf).some((signer) => keyFrom(candidate, signer, type)),
    );
  if (takesPart(secret)) return secret;
  const otherForm = secret instanceof PrivateKey && secret.withCompression(!secret.compressed);
  if (otherForm && takesPart(otherForm)) return otherForm;
  throw keyProblems.mismatch();
}

function identify(secret: Secret): string {
  return secret instanceof PrivateKey ? signerId(secret.publicKey, 'p2sh') : secret.xpub;
}

function keyFrom(secret: Secret, { id, derivation }: Signer, type: AddressType): PrivateKey | undefined {
  if (secret instanceof PrivateKey) return signerId(secret.publicKey, type) === id ? secret : undefined;
  return derivation?.xpub === secret.xpub ? secret.descend(derivation.path).toPrivateKey() : undefined;
}

export function secretsOf({ key, otherKeys }: Vault): Secret[] {
  return key ? [key, ...otherKeys] : [...otherKeys];
}

/** The key that we hold for one of an address's signers. */
export function heldKey(vault: Vault, signer: Signer, type: AddressType): PrivateKey | undefined {
  for (const secret of secretsOf(vault)) {
    const key = keyFrom(secret, signer, type);
    if (key) return key;
  }
  return undefined;
}

export function withKey(vault: Vault, key: Secret): Vault {
  return openVault(vault.network, vault.recipe, [...secretsOf(vault), key]);
}

export function withoutKeys(vault: Vault): Vault {
  return { ...vault, key: undefined, otherKeys: [] };
}

export interface VaultParts {
  readonly network: NetworkId;
  readonly script: Uint8Array;
  readonly addressType?: ScriptAddressType;
  readonly key?: PrivateKey;
}

/** A vault from a script. */
export function assembleVault({ network, script, addressType, key }: VaultParts): Vault {
  return openVault(network, { type: 'script', script, addressType }, key && [key]);
}

export function classicVault(network: NetworkId, locktime: number, owner: PrivateKey | Uint8Array): Vault {
  const key = owner instanceof PrivateKey ? owner : undefined;
  const { bytes } = buildLockScript(locktime, owner instanceof PrivateKey ? owner.publicKey : owner);
  return assembleVault({ network, script: bytes, addressType: 'p2sh', key });
}
