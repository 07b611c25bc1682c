/** From an input to all that it holds. */
import { attempt } from '../../common/attempt';
import { readProblems } from '../problems';
import { findAddresses, findEitherType, findNetworks } from './addresses';
import { findArk } from './ark';
import { decodeText } from './decode';
import { findDamagedDescriptors, findDescriptors, findSegwitScripts } from './descriptors';
import type { Contents, Finding, Recogniser } from './findings';
import { findKeyForms } from './key-forms';
import { findExtendedKeys, findKeys, findXpubs } from './keys';
import { findLabelled, findNsecKeys } from './labels';
import { findLeftovers, findMailHeaders } from './leftovers';
import { findToLocalScripts } from './lightning';
import { findRecords } from './records';
import { markPieces } from './script-pieces';
import { findDamagedScripts, findKeylessScripts } from './scripts';
import { findScriptsInContext } from './scripts-in-context';
import { Sheet } from './sheet';
import { findScriptOutlines, findStatedLocks } from './stated-locks';
import { findUnsupported } from './unsupported';
import { unwrap } from './unwrap';
import { findWords } from './words';

/** Each sees only what those before it left over, so a format comes before the things that it contains. */
const RECOGNISERS: readonly Recogniser[] = [
  findRecords,
  findDescriptors,
  findUnsupported,
  findXpubs,
  findExtendedKeys,
  findNsecKeys,
  findKeys,
  findArk,
  findToLocalScripts,
  findAddresses,
  findScriptOutlines,
  findScriptsInContext,
  (sheet) => markPieces(sheet, findSegwitScripts(sheet)),
  findKeylessScripts,
  findKeyForms,
  findStatedLocks,
  findWords,
  findLabelled,
  findNetworks,
  findEitherType,
  findDamagedScripts,
  findDamagedDescriptors,
  findMailHeaders,
  findLeftovers,
];

export function recognise(input: string | Uint8Array): Contents {
  const { text, printed, margin } = unwrap(decodeText(input));
  const sheet = Sheet.of(text);
  if (!sheet.text) throw readProblems.empty();
  const findings = findAll(sheet, RECOGNISERS);
  return { findings, printed, margin: margin ? findInMargin(Sheet.of(margin)) : [] };
}

function findAll(whole: Sheet, recognisers: readonly Recogniser[]): Finding[] {
  let sheet = whole;
  let all: Finding[] = [];
  for (const recogniser of recognisers) {
    const findings = recogniser(sheet, all);
    if (findings.length > 0) sheet = sheet.without(findings);
    all = all.concat(findings);
  }
  return all;
}

function findInMargin(sheet: Sheet): Contents['margin'] {
  const neverRefusing = RECOGNISERS.map(
    (recogniser): Recogniser =>
      (rest, earlier) =>
        attempt(() => recogniser(rest, earlier)) ?? [],
  );
  return findAll(sheet, neverRefusing).map((finding) => ({
    ...finding,
    text: sheet.text.slice(finding.start, finding.end),
  }));
}
