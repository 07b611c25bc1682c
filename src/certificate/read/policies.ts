/** Wallets' ways to write a descriptor in parts: a BIP 388 policy, a BSMS record (BIP 129), and receive beside change. */
import { ANY_SPELLING } from '../../bitcoin/keys/slip132';
import { branchesOf, withChecksum, withoutChecksum } from '../../bitcoin/vault/kinds/descriptor-text';
import { t } from '../../common/locale';
import { readProblems } from '../problems';
import type { FoundRecipe } from './findings';
import type { Sheet, Span } from './sheet';

/** On the squeezed text, where brackets are gone and an apostrophe is a quote. */
const POLICY_KEY = new RegExp(
  `(?:@(\\d{1,2})[":=,]{0,3})?([0-9a-fA-F]{8}(?:/\\d{1,10}["hH]?){0,20})?(${ANY_SPELLING}pub[0-9A-Za-z]{107})`,
  'g',
);

export interface PolicyKey extends Span {
  readonly expression: string;
  readonly number?: number;
}

export const isPolicy = (descriptor: string): boolean => /[(,]@\d/.test(descriptor);

export function findPolicyKeys(sheet: Sheet): PolicyKey[] {
  const matches = sheet.find(POLICY_KEY);
  return matches.map(({ start, end, groups: [attached, origin, key = ''] }, at) => {
    const number = attached ?? numberInLabel(sheet, start, matches[at - 1]);
    const hasOrigin = origin !== undefined && sheet.originalOf({ start, end }).includes(']');
    const expression = hasOrigin ? `[${origin.replaceAll('"', "'")}]${key}` : key;
    return { start, end, expression, number: number === undefined ? undefined : Number(number) };
  });
}

/** As in "Key @1 (heir):". What ends the line of the key before belongs to that one. */
function numberInLabel(sheet: Sheet, start: number, previous?: Span): string | undefined {
  const gap = sheet.unread.slice(previous ? sheet.offsetOf(previous.end - 1) + 1 : 0, sheet.offsetOf(start));
  const label = (previous ? gap.replace(/^.*[\r\n]/, '') : gap).slice(-60);
  return [...label.matchAll(/(?:@|\bkey ?#?)(\d{1,2})\b/gi)].at(-1)?.[1];
}

/** Empty where the numbers leave the order in doubt. People count from 0 or from 1. */
function inOrder(keys: readonly PolicyKey[]): string[] {
  const listed = [...new Set(keys.map(({ expression }) => expression))];
  const numbers = listed.map(
    (each) => keys.find(({ expression, number }) => expression === each && number !== undefined)?.number,
  );
  if (numbers.every((number, at) => number === undefined || number === at)) return listed;
  for (const first of [0, 1]) {
    const sorted = listed.flatMap((_, at) => listed[numbers.indexOf(first + at)] ?? []);
    if (sorted.length === listed.length) return sorted;
  }
  return [];
}

/** Keys go by their numbers where they have them, and otherwise by their order. */
export function fillPolicy(template: string, keys: readonly PolicyKey[]): string {
  const body = withoutChecksum(template);
  const expressions = [...new Set(keys.map(({ expression }) => expression))];
  const ordered = inOrder(keys);
  const needed = new Set(body.match(/@\d+/g)).size;
  return body.replace(/@(\d+)/g, (_, digits: string) => {
    const key = ordered[Number(digits)];
    if (key && expressions.length === needed) return key;
    throw readProblems.incomplete({
      output: t`That wallet policy`,
      what: t`its keys in order: it has places for ${needed}, and the text holds ${expressions.length}`,
    });
  });
}

export const isBsms = (sheet: Sheet): boolean => /BSMS1\.0/i.test(sheet.text);

/** In a BSMS record, the line after the descriptor says what `/**` stands for. */
export function withPathRestrictions(body: string, after: string): string {
  const steps = /^(?:\/\d+\/\*,?){1,4}/.exec(after)?.[0].match(/\d+/g);
  if (!steps || steps.join() === '0,1') return body;
  return body.replaceAll('/**', steps.length > 1 ? `/<${steps.join(';')}>/*` : `/${steps.join()}/*`);
}

/** Some wallets write `xpub/*`, or the xpub alone, for the receive and change addresses under it. */
export function withImpliedBranches(body: string): string {
  return body.replace(/\b([xt]pub\w{107})(?:\/\*)?(?=[,)])/g, '$1/<0;1>/*');
}

const LAST_STEP = /\/(\d+)\/\*/g;
const MAX_BRANCHES = 4;

const bodyOf = ({ recipe }: FoundRecipe): string =>
  recipe.type === 'descriptor' ? withoutChecksum(recipe.descriptor) : '';

/** Descriptors that differ only in the step before `/*` are the branches of one wallet, and become one (BIP 389). */
export function joinBranches(found: readonly FoundRecipe[]): FoundRecipe[] {
  const wallets = new Map<string, FoundRecipe[]>();
  for (const each of found) {
    const outline = (branchesOf(bodyOf(each))[0] ?? '').replace(LAST_STEP, '/#/*');
    wallets.set(outline, [...(wallets.get(outline) ?? []), each]);
  }
  return [...wallets].flatMap(([outline, parts]) => {
    const branches = [...new Set(parts.flatMap((part) => branchesOf(bodyOf(part))))];
    if (branches.length > MAX_BRANCHES) return parts;
    const whole = parts.find((part) => branchesOf(bodyOf(part)).length === branches.length);
    const shared = {
      secrets: parts.flatMap(({ secrets }) => secrets),
      isTest: parts.find(({ isTest }) => isTest !== undefined)?.isTest,
    };
    if (whole) return { ...whole, ...shared, hasChecksum: parts.some((part) => part.hasChecksum) };
    const recipe = { type: 'descriptor', descriptor: withChecksum(multipathOf(outline, branches)) } as const;
    return { recipe, ...shared, hasChecksum: parts.every((part) => part.hasChecksum) };
  });
}

function multipathOf(outline: string, branches: readonly string[]): string {
  const steps = branches
    .map((branch) => [...branch.matchAll(LAST_STEP)].map(([, step]) => Number(step)))
    .sort((a, b) => a.map((step, at) => step - (b[at] ?? 0)).find(Boolean) ?? 0);
  let position = 0;
  return outline.replaceAll('#', () => {
    const column = steps.map((row) => row[position]);
    position++;
    return new Set(column).size > 1 ? `<${column.join(';')}>` : String(column[0]);
  });
}
