/** The vault of a worn page, without its keys: from its script if that can be mended, or else from a key and a lock. */
import { hex } from '@scure/base';
import { networksOfAddress, scriptAddress } from '../../bitcoin/addresses';
import { equalBytes } from '../../bitcoin/bytes';
import { PrivateKey } from '../../bitcoin/keys/keys';
import type { Pass } from '../../bitcoin/search/passes';
import { simpleVault } from '../../bitcoin/vault/kinds/simple';
import type { ScriptAddressType } from '../../bitcoin/vault/recipe';
import { openVault, secretsOf, withoutKeys, type Vault } from '../../bitcoin/vault/vault';
import { showsKey } from '../../certificate/mend/known-parts';
import { countReadable } from '../../certificate/mend/likeness';
import { mendProblems, mendWarnings } from '../../certificate/mend/problems';
import type { MendedRecipe } from '../../certificate/mend/remains';
import { outputOf, witnessOf, type Witness } from '../../certificate/mend/typed-address';
import { publicSideOf, type WholeKey } from '../../certificate/mend/typed-key';
import { addressesOf, scriptsOf, textsOf, type TypedPage } from '../../certificate/mend/typed-page';
import { isTypedDay, lockIn, lockOfScript, readLock } from '../../certificate/mend/values';
import { readWarnings } from '../../certificate/problems';
import { readCertificate } from '../../certificate/read';
import { attempt } from '../../common/attempt';
import type { Warning } from '../../common/errors';
import { KIND_LABELS, SIMPLE_KINDS, type SimpleKind } from '../../common/kinds';
import { t } from '../../common/locale';
import { NETWORKS, REAL_NETWORK_IDS, type NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import { runJob } from '../jobs/run';
import { readLostAddress } from './address';
import { findVault, outlineSearch, type Rescuer, type YearsRequest } from './rescue';

export interface FoundVault {
  readonly vault: Vault;
  /** Its script or descriptor, whole. */
  readonly recipeText: string;
  readonly isConfirmed: boolean;
  readonly warnings: readonly Warning[];
}

interface Wishes extends YearsRequest {
  readonly network?: NetworkId;
  readonly kind?: SimpleKind;
}

const KINDS_BY_TYPE = {
  p2sh: ['classic'],
  p2wsh: ['segwit', 'bip46'],
  p2tr: ['taproot'],
  'p2sh-p2wsh': [],
  either: ['classic'],
} as const;

const TYPE_OF_SCRIPT: Partial<Record<SimpleKind, ScriptAddressType>> = { classic: 'p2sh', bip46: 'p2wsh' };

/** With less than this of a script, no key could be proved by it. */
const MIN_PROVING_LENGTH = 20;
/** The longest script or descriptor with one key, and a little more. */
const MAX_SIMPLE_LENGTH = 190;
/** The passes of a rescue that take a few seconds: to quarter hours, or for Taproot only days. */
const QUICK_PASSES = { p2sh: 4, p2wsh: 4, p2tr: 1 };

export class VaultFinder {
  private readonly scripts: string[];
  private readonly locks: string[];
  private readonly address?: string;
  private readonly witness?: Witness;

  constructor(
    private readonly page: TypedPage,
    private readonly wishes: Wishes,
    private readonly host: Rescuer,
    private readonly task: Task,
  ) {
    const addresses = addressesOf(page);
    const [output, ...others] = addresses.map(outputOf).filter((each) => each !== undefined);
    if (output && others.some((other) => !equalBytes(other, output)))
      throw mendProblems.twoAddresses({ field: 'address' });
    this.scripts = scriptsOf(page);
    // A day alone is no exact lock, so it counts only where the page has kept nothing better.
    const locks = textsOf(page, 'locktime');
    const exact = locks.filter((text) => !isTypedDay(text));
    this.locks = exact.some((text) => lockIn(text) !== undefined) ? exact : locks;
    this.address = addresses.find((address) => countReadable(address) > 0);
    this.witness = this.address === undefined ? undefined : witnessOf(this.address);
  }

  get canProveKey(): boolean {
    return (
      this.witness?.isProof || this.scripts.some((script) => countReadable(script) >= MIN_PROVING_LENGTH)
    );
  }

  /** Whether the script, as it was typed, proves this key. */
  shows(key: WholeKey): boolean {
    return this.scripts.some((script) => showsKey(script, publicSideOf([key])));
  }

  /** In seconds. The vault need not have a part for the keys. */
  async find(keys: readonly WholeKey[]): Promise<FoundVault | undefined> {
    const { scripts, locks, address, page, host, task } = this;
    task.onProgress?.({ step: t`Checking the script and the address`, done: 0, total: 0 });
    const remains = {
      scripts,
      locks,
      address,
      arkLines: page.arkLines ?? '',
      kinds: this.kinds(),
      ...publicSideOf(keys),
    };
    const recipe = await runJob(host.workers, 'rescue.recipe', remains, task);
    if (recipe) return this.open(recipe, keys);
    return keys[0] && this.searchLock(keys[0], (passes, quick) => passes.slice(0, quick));
  }

  /** The rest of a rescue's search, which takes minutes. Only for a page that has lost its lock altogether. */
  async findSlowly(key: WholeKey): Promise<FoundVault | undefined> {
    const hasLock = [...this.locks.map(lockIn), ...this.scripts.map(lockOfScript)].some(Boolean);
    const hasYears = Boolean(this.wishes.fromYear ?? this.wishes.toYear);
    return hasLock && !hasYears ? undefined : this.searchLock(key, (passes, quick) => passes.slice(quick));
  }

  /** Why nothing was found. */
  refusal(): Error {
    if (this.witness?.isProof) {
      const isAlone = this.page.fields.every(({ name }) => name === 'address' || name === 'locktime');
      return isAlone ? mendProblems.tooLittle() : mendProblems.recipeNotFound({ field: 'script' });
    }
    if (this.scripts.length > 0 || this.address) return mendProblems.nothingProvesScript({ field: 'script' });
    // A date that cannot be read has a better sentence of its own.
    for (const lock of this.locks) if (!lock.includes('?')) readLock(lock);
    return mendProblems.tooLittle();
  }

  private kinds(): readonly SimpleKind[] {
    const kind = this.wishes.kind ?? this.page.kind;
    if (kind) return [kind];
    const types = this.page.addressType ? [this.page.addressType] : this.witness?.types;
    return types ? types.flatMap((type) => KINDS_BY_TYPE[type]) : SIMPLE_KINDS;
  }

  private async searchLock(
    { secret, isTestKey }: WholeKey,
    choose: (passes: Pass[], quick: number) => Pass[],
  ): Promise<FoundVault | undefined> {
    const { address, host, task } = this;
    const isPlan = this.scripts.some(({ length }) => length > MAX_SIMPLE_LENGTH) || this.page.arkLines;
    if (!address || !this.witness?.isWhole || !(secret instanceof PrivateKey) || isPlan) return undefined;
    const lost = readLostAddress(address);
    const { passes } = outlineSearch(this.wishes, lost, host.now());
    const vault = await findVault(secret, lost, choose(passes, QUICK_PASSES[lost.type]), host.workers, task);
    if (!vault) return undefined;
    const text =
      vault.recipe.type === 'descriptor' ? vault.recipe.descriptor : hex.encode(vault.script.bytes);
    return this.open({ text, address, isConfirmed: true }, [{ secret, isTestKey }]);
  }

  /** The worker's answer is only believed once the ordinary reader makes the same address of it. */
  private open(recipe: MendedRecipe, keys: readonly WholeKey[]): FoundVault | undefined {
    const { text, address, isConfirmed, kind } = recipe;
    const read = (): Vault => readCertificate(`${text}\n${this.addressToRead(recipe)}`).vault;
    // Unconfirmed, a script that cannot be spent is likelier a slip than the truth.
    const parsed = isConfirmed ? read() : attempt(read);
    if (!parsed) return undefined;
    const { network, isAssumed } = this.chooseNetwork(address, keys, parsed);
    const vault = openVault(network, parsed.recipe, secretsOf(parsed));
    const warnings = [
      ...(isConfirmed ? [] : [mendWarnings.unconfirmed({ address: vault.addresses[0].address })]),
      ...(recipe.isPartlyProved ? [mendWarnings.partlyProved()] : []),
      ...(kind ? this.otherKinds(kind, withoutKeys(vault), keys) : []),
      ...(isAssumed ? [readWarnings.networkAssumed({ network })] : []),
    ];
    return { vault, recipeText: text, isConfirmed, warnings };
  }

  /** A bare script names no type of address, so one is spelt out where the page tells the type. */
  private addressToRead({ text, address, kind }: MendedRecipe): string {
    const type = kind ? TYPE_OF_SCRIPT[kind] : this.page.addressType;
    if (this.page.addressType === 'either') return '';
    if (address || !/^(?:[\da-f]{2})+$/.test(text) || !type || type === 'p2tr' || type === 'either')
      return address ?? '';
    return scriptAddress(hex.decode(text), type, 'btc').address;
  }

  /** A name counts only if the address and the key allow it. Old Bitcoin Cash papers spell addresses as Bitcoin does. */
  private chooseNetwork(
    address: string | undefined,
    keys: readonly WholeKey[],
    parsed: Vault,
  ): { network: NetworkId; isAssumed: boolean } {
    if (this.wishes.network) return { network: this.wishes.network, isAssumed: false };
    const named = this.page.network;
    const spelt = address === undefined ? undefined : networksOfAddress(address);
    const byKey = keys.find(({ isTestKey }) => isTestKey !== undefined)?.isTestKey;
    const isTest =
      spelt || byKey === undefined ? NETWORKS[spelt?.[0] ?? named ?? parsed.network].isTest : byKey;
    const possible = spelt ?? REAL_NETWORK_IDS.filter((id) => NETWORKS[id].isTest === isTest);
    const isOldCash =
      named &&
      NETWORKS[named].chain === 'BCH' &&
      NETWORKS[named].isTest === isTest &&
      /^[23]/.test(address ?? '');
    if (named && (isOldCash || possible.includes(named === 'practice' ? 'btc-regtest' : named)))
      return { network: named, isAssumed: false };
    return { network: possible[0] ?? 'btc', isAssumed: possible.length > 1 };
  }

  private otherKinds(kind: SimpleKind, { network, script }: Vault, [key]: readonly WholeKey[]): Warning[] {
    const owner = key?.secret;
    if (!(owner instanceof PrivateKey)) return [];
    const others = this.kinds()
      .filter((other) => other !== kind)
      .flatMap((other) => attempt(() => simpleVault(other, network, script.locktime, owner)) ?? []);
    const isChainOpen = network === 'btc' && !(this.wishes.network ?? this.page.network ?? this.address);
    const named = [
      ...others.map((other) => `${other.addresses[0].address} (${KIND_LABELS[other.kind]})`),
      ...(isChainOpen && kind === 'classic'
        ? [`${simpleVault(kind, 'bch', script.locktime, owner).addresses[0].address} (${NETWORKS.bch.label})`]
        : []),
    ];
    return named.length > 0
      ? [mendWarnings.otherKinds({ kind: KIND_LABELS[kind], others: named.join(', ') })]
      : [];
  }
}
