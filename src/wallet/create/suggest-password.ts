import { generateWords } from '../../bitcoin/keys/words';

/** 66 bits. Six words with hyphens cannot be taken for recovery words, and are easy to copy by hand. */
export function suggestPassword(): string {
  return generateWords().slice(0, 6).join('-');
}
