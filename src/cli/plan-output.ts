/** How `plan` and `renew` hand over a certificate for each party. */
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { secretsOf } from '../bitcoin/vault/vault';
import type { Paper } from '../certificate/page/sheet';
import { fileError, writeSecretFile } from '../node/files';
import type { IssuedPlan } from '../wallet/create/create-plan';
import { refuseExisting, writePage } from './certificate-output';

export interface WrittenParty {
  readonly party: string;
  readonly file: string;
  readonly hasKey: boolean;
}

/** Every file is on the disk when this resolves. */
export async function writeCertificates(
  { parties }: IssuedPlan,
  { outDir, paper }: { readonly outDir: string; readonly paper: Paper },
): Promise<WrittenParty[]> {
  const pathOf = (party: string): string => join(outDir, party.toLowerCase().replace(' ', '-'));
  refuseExisting(parties.flatMap(({ party }) => [`${pathOf(party)}.json`, `${pathOf(party)}.html`]));
  await mkdir(outDir, { recursive: true, mode: 0o700 }).catch((error: unknown) => {
    throw fileError('write', outDir, error);
  });
  for (const { party, text, certificate } of parties) {
    await writeSecretFile(`${pathOf(party)}.json`, `${text}\n`);
    await writePage(`${pathOf(party)}.html`, certificate, paper);
  }
  return parties.map(({ party, certificate }) => ({
    party,
    file: `${pathOf(party)}.json`,
    hasKey: secretsOf(certificate.vault).length > 0,
  }));
}

export const describeParty = ({ party, file, hasKey }: WrittenParty): string =>
  `${party}: ${file}${hasKey ? '' : ' (without a key)'}`;
