/** Which of a text's addresses a vault produces. */
import { equalBytes } from '../../bitcoin/bytes';
import type { Vault } from '../../bitcoin/vault/vault';
import type { Items } from './findings';

export type StatedAddress = Items['address'];

/** How far along a range an address is looked for. Each step compiles the descriptor again. */
export const RANGE_SEARCHED = 50;

export function hasOutput({ addresses }: Pick<Vault, 'addresses'>, outputScript: Uint8Array): boolean {
  return addresses.some((address) => equalBytes(address.outputScript, outputScript));
}

/** Such as `a914` for P2SH, or `0020` for P2WSH. */
const formOf = ({ outputScript: [version, length] }: { outputScript: Uint8Array }): string =>
  `${version} ${length}`;

export function producedBy(
  vault: Vault,
  stated: readonly StatedAddress[],
  range = RANGE_SEARCHED,
): StatedAddress[] {
  let missing = stated.filter((address) => !hasOutput(vault, address.outputScript));
  const couldFollow = (): boolean =>
    missing.some((address) => formOf(address) === formOf(vault.addresses[0]));
  for (let index = 1; vault.addressesAt && index < range && couldFollow(); index++) {
    const outputs = vault.addressesAt(index).map(({ outputScript }) => outputScript);
    missing = missing.filter(
      ({ outputScript }) => !outputs.some((output) => equalBytes(output, outputScript)),
    );
  }
  return stated.filter((address) => !missing.includes(address));
}

/** P2SH or P2WSH. Any other address beside a script is more likely where its coins should go. */
export function isScriptHash({ outputScript }: StatedAddress): boolean {
  return outputScript.length === 23 || (outputScript.length === 34 && outputScript[0] === 0);
}

export function couldBeOf({ addresses }: Vault, address: StatedAddress): boolean {
  return addresses[0].type === 'p2tr' ? formOf(address) === formOf(addresses[0]) : isScriptHash(address);
}
