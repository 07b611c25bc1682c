/**
 * An address proves a descriptor's keys and locks, but not where its keys came from, or which other addresses it has.
 * A slip there gives the same first address, so only the typed checksum can show it.
 */
import { checksum } from '@bitcoinerlab/descriptors-core';
import { candidateOf } from './candidates';
import { descriptorVariantsOf, partsOf } from './descriptor-variants';
import { countReadable, likenessOf } from './likeness';
import type { Witness } from './typed-address';
import { isDescriptor } from './values';

/** A key's origin, or an extended key and so a path. */
const BEYOND_THE_ADDRESS = /\[|pub|prv/;
/** Five characters of the checksum, which are 25 bits, or all of it but for one slip. */
const PROVING_SCORE = 5;

/** `found` gives the witness's address. The result does too, and is the one that a typed checksum proves, if any. */
export function proveWhole(
  found: string,
  scripts: readonly string[],
  witness: Witness,
): { text: string; isPartlyProved?: true } {
  if (!isDescriptor(found) || !BEYOND_THE_ADDRESS.test(found)) return { text: found };
  const typed = scripts.filter(isDescriptor).map(partsOf);
  const isProved = (body: string): boolean =>
    typed.some(({ sum }) => likenessOf(checksum(body), sum).score >= PROVING_SCORE);
  const { body } = partsOf(found);
  if (isProved(body)) return { text: found };
  // The found one has its keys put right already, and the typed one still shows where its `?` were.
  const starts = typed.flatMap((each) => [...new Set([each.body, body])].map((text) => ({ ...each, text })));
  for (const { text, sum } of starts.filter(({ sum }) => countReadable(sum) >= PROVING_SCORE)) {
    for (const variant of descriptorVariantsOf(text, sum)) {
      const candidate = isProved(variant) ? candidateOf(variant) : undefined;
      if (candidate && witness.addressFor(candidate.hashesOf)) return { text: candidate.text() };
    }
  }
  return { text: found, isPartlyProved: true };
}
