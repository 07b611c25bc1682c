/** Makes a vault of a script in loose text. A stated address or lock time picks among its readings. */
import { hex } from '@scure/base';
import { SCRIPT_ADDRESS_TYPES, scriptAddress, type ScriptAddressType } from '../../bitcoin/addresses';
import { equalBytes } from '../../bitcoin/bytes';
import { assembleVault, type Vault } from '../../bitcoin/vault/vault';
import { waysOf } from '../../bitcoin/vault/ways';
import { attempt } from '../../common/attempt';
import { problem } from '../../common/errors';
import { describeWay } from '../../common/kinds';
import { t } from '../../common/locale';
import { formatLock } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import { blame, readProblems, readWarnings } from '../problems';
import { chooseNetwork } from './choose-network';
import { itemsOf, type Finding } from './findings';
import type { Reading } from './reading';
import { isOnlyInPieces } from './script-pieces';
import { isScriptHash, type StatedAddress } from './stated-addresses';
import { agreesWith } from './stated-locks';

const unclearEnds = problem(
  'BAD_CERTIFICATE',
  () =>
    t`It is not clear where the script begins and ends: stray opcodes or part of a second copy may stand beside it, and they change its address. Take out what does not belong, or add the vault’s address.`,
);

export function readingOfScript(findings: readonly Finding[], wanted?: NetworkId): Reading | undefined {
  const scripts = itemsOf(findings, 'script');
  const addresses = itemsOf(findings, 'address').filter(isScriptHash);
  const anyHex = itemsOf(findings, 'unread').flatMap((text) => attempt(() => [hex.decode(text)]) ?? []);
  const confirmed = [...scripts.flatMap(({ readings }) => readings), ...anyHex].find(
    (bytes) => addresses.length > 0 && typesOf(bytes, addresses).length > 0,
  );
  const likeliest = scripts.find(({ readings }) => readings.length === 1) ?? scripts[0];
  const proven = confirmed ?? likeliest?.readings.find((bytes) => hasStatedLock(bytes, findings));
  const script = proven ?? likeliest?.readings[0];
  if (!script) return undefined;

  // Checked first, or a slip in the lock could be reported as coins that are lost for good.
  if (!confirmed && addresses[0]) throw readProblems.textContradictsScript({ address: addresses[0].address });
  if (!confirmed && itemsOf(findings, 'damage').includes('address')) throw readProblems.damagedAddress();
  if (!confirmed && likeliest?.mayBeJoined) throw blame('script', unclearEnds());
  if (!confirmed && isOnlyInPieces(findings)) throw readProblems.scriptPiece();
  const produced = addresses.filter((address) => typesOf(script, [address]).length > 0);
  const types = typesOf(script, produced);
  const { network, isAssumed } = chooseNetwork(produced, findings, wanted);
  const isEither = types.includes('p2sh') && (types.includes('p2wsh') || itemsOf(findings, 'eitherType')[0]);
  const vault = assembleVault({ network, script, addressType: isEither ? undefined : types[0] });
  // What follows a damaged lock can be a whole script by itself, at another address.
  const hasLock = vault.addresses[0].paths.some(({ locktime, sequence }) => locktime > 0 || sequence > 0);
  if (!confirmed && !hasLock && likeliest?.followsDigits) throw readProblems.damagedScript();
  const rival = !proven && likeliest?.isAmbiguous && likeliest.readings[1];
  const other = rival && watchOnly(rival);
  return {
    vault,
    description: t`Time-lock script`,
    warnings: [
      ...(isAssumed ? [readWarnings.networkAssumed({ network })] : []),
      ...(other ? [readWarnings.twoReadings(contrast(vault, other))] : []),
    ],
    produced: produced.filter(({ outputScript }) =>
      vault.addresses.some((own) => equalBytes(own.outputScript, outputScript)),
    ),
    isConfirmed: confirmed !== undefined,
  };
}

/** By their locks where those differ, and otherwise by all that they say. */
function contrast(taken: Vault, other: Vault): { taken: string; other: string } {
  const byLock = taken.script.locktime !== other.script.locktime;
  const describe = (vault: Vault): string =>
    byLock
      ? formatLock(vault.script.locktime, 'UTC')
      : `“${waysOf(vault)
          .map((way) => describeWay(way, 'UTC'))
          .join('; ')}”`;
  return { taken: describe(taken), other: describe(other) };
}

export function typesOf(script: Uint8Array, addresses: readonly StatedAddress[]): ScriptAddressType[] {
  return SCRIPT_ADDRESS_TYPES.filter((type) => {
    const { outputScript } = scriptAddress(script, type, 'btc');
    return addresses.some((address) => equalBytes(address.outputScript, outputScript));
  });
}

const watchOnly = (script: Uint8Array): Vault | undefined =>
  attempt(() => assembleVault({ network: 'btc', script }));

function hasStatedLock(script: Uint8Array, findings: readonly Finding[]): boolean {
  const stated = itemsOf(findings, 'lock').filter(({ form }) => form === 'exact');
  const vault = stated.length > 0 && watchOnly(script);
  return Boolean(vault && stated.every((lock) => agreesWith(lock, vault)));
}
