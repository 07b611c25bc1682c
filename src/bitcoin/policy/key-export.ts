/** Finds the xpub in what a hardware wallet exports. */
import * as v from 'valibot';
import { attempt } from '../../common/attempt';
import { policyProblems } from './problems';

/** The largest real export has a few thousand characters. */
const MAX_EXPORT_LENGTH = 100_000;

const Account = v.optional(v.object({ deriv: v.string(), xpub: v.string() }));

/** Coldcard's generic export has a section for each account, and its multisig export a pair of fields. */
const ColdcardExport = v.object({
  // An account has an `xfp` too, but that is not the master's, which a PSBT must name.
  xfp: v.string(),
  bip48_2: Account,
  bip84: Account,
  p2wsh_deriv: v.optional(v.string()),
  p2wsh: v.optional(v.string()),
});

/** As `[fingerprint/path]xpub`. Undefined for a text that is no export, and may be a key by itself. */
export function keyInExport(text: string): string | undefined {
  if (text.length > MAX_EXPORT_LENGTH) throw policyProblems.longExport();
  const bare = text.replace(/[\s\p{Cf}]/gu, '');
  if (!bare.includes('{')) return undefined;
  // A mail or a chat may put a line, or a code fence, around it.
  return keyInJson(bare.slice(bare.indexOf('{'), bare.lastIndexOf('}') + 1).replace(/[“”]/g, '"'));
}

function keyInJson(json: string): string {
  const { success, output } = v.safeParse(
    ColdcardExport,
    attempt((): unknown => JSON.parse(json)),
  );
  if (!success) throw policyProblems.unknownExport();
  const { xfp, bip48_2, bip84, p2wsh_deriv: deriv, p2wsh: xpub } = output;
  const account = bip48_2 ?? (deriv && xpub ? { deriv, xpub } : bip84);
  if (!account) throw policyProblems.unknownExport();
  return `[${xfp}${account.deriv.replace(/^m/, '')}]${account.xpub}`;
}
