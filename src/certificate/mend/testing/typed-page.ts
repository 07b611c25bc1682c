import { factsOf } from '../../page/facts';
import { publicPart } from '../../page/public-part';
import { secretPart } from '../../page/secret-part';
import { linesOf } from '../../page/testing/reading';

/** Every line of the printed page, prose and all, in the language that is set. */
export function typedPage(certificate) {
  const facts = factsOf(certificate);
  return [publicPart(facts, certificate.gift, 'UTC'), secretPart(facts, '')]
    .flatMap(({ source }) => linesOf(source.replace(/<\/span>(?=<span>)/g, ' ')))
    .join('\n');
}
