/**
 * Large libraries that opening a classic certificate does without. The site's build (scripts/build/late.js) gives the
 * wallet these functions in place of the libraries' own, to which they pass each call unchanged. Every other host, and
 * the recovery kit, has the libraries from the start.
 */
import type * as WordLists from '../../bitcoin/keys/word-lists';
import type * as Descriptors from './descriptor-libraries';
import { LateLibrary } from './late-library';

const descriptors = new LateLibrary(() => import('./descriptor-libraries'));
const wordLists = new LateLibrary(() => import('../../bitcoin/keys/word-lists'));

export const LATE_LIBRARIES: readonly LateLibrary<unknown>[] = [descriptors, wordLists];

export const checksum: typeof Descriptors.checksum = (...args) => descriptors.get().checksum(...args);
export const satisfier: typeof Descriptors.satisfier = (...args) => descriptors.get().satisfier(...args);
export const DescriptorsFactory: typeof Descriptors.DescriptorsFactory = (...args) =>
  descriptors.get().DescriptorsFactory(...args);
export const createBitcoinjsLib: typeof Descriptors.createBitcoinjsLib = (...args) =>
  descriptors.get().createBitcoinjsLib(...args);
export const wordListOf: typeof WordLists.wordListOf = (...args) => wordLists.get().wordListOf(...args);

export async function loadLateLibraries(): Promise<void> {
  await Promise.all(LATE_LIBRARIES.map((library) => library.load()));
}
