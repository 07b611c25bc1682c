/** Finds descriptors, and the script of a `segwit` vault, in loose text. */
import { hex } from '@scure/base';
import { script as scripts } from 'bitcoinjs-lib';
import { SCRIPT_ADDRESS_TYPES } from '../../bitcoin/addresses';
import { keyThenLock } from '../../bitcoin/keys/derivation-kinds';
import {
  MAX_DESCRIPTOR_LENGTH,
  splitDescriptor,
  withChecksum,
  withoutChecksum,
} from '../../bitcoin/vault/kinds/descriptor-text';
import { fillTemplate } from '../../bitcoin/vault/kinds/templates';
import { descriptorProblems } from '../../bitcoin/problems';
import type { Recipe } from '../../bitcoin/vault/recipe';
import { blaming, readProblems } from '../problems';
import { attempt } from '../../common/attempt';
import type { Finding, FoundRecipe } from './findings';
import {
  fillPolicy,
  findPolicyKeys,
  isBsms,
  isPolicy,
  withImpliedBranches,
  withPathRestrictions,
} from './policies';
import type { Match, Sheet, Span } from './sheet';

const MAX_DESCRIPTORS = 20;

/** Undoes wrapping, mail quoting and curling. A quoting `>` looks like the end of `<0;1>`, so those are put back. */
export function cleanDescriptor(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/\\u003c/gi, '<')
    .replace(/\\u003e|[\s\p{Cf}>\\]/giu, '')
    .replace(/^Sh\(/, 'sh(')
    .replace(/[‘’′]/g, "'")
    .replace(/<[\d;]+/g, '$&>');
}

export function findDescriptors(sheet: Sheet): Finding[] {
  const openings = sheet.find(/(?:[Ss]h\()?(?:wsh|tr)\((?:[\w:]{2,20}\(|\w{8}|@\d)/g, {
    accept: ({ start }) => sheet.isBoundary(start),
  });
  if (openings.length > MAX_DESCRIPTORS) throw readProblems.tooCrowded();
  return blaming('descriptor', () => {
    const written = openings
      .map(({ start }) => ({ start, end: endOf(sheet, start) }))
      .map((span) => ({ span, text: cleanDescriptor(sheet.originalOf(span)) }));
    const hasPolicy = written.some(({ text }) => isPolicy(text));
    const keys = hasPolicy ? findPolicyKeys(sheet.without(written.map(({ span }) => span))) : [];
    const descriptors = written.map(({ span, text }) => ({
      ...span,
      descriptor: readDescriptor(isPolicy(text) ? fillPolicy(text, keys) : text, sheet, span),
    }));
    return [...descriptors, ...keys.map(({ start, end }) => ({ start, end }))];
  });
}

function readDescriptor(text: string, sheet: Sheet, { end }: Span): FoundRecipe {
  const { descriptor, secrets, isTest } = splitDescriptor(text);
  const isInBsms = isBsms(sheet);
  const written = withoutChecksum(descriptor);
  const body = isInBsms ? withPathRestrictions(written, sheet.text.slice(end, end + 60)) : written;
  const bodies = [...new Set([body, withImpliedBranches(body)])];
  const wrapped = body.startsWith('wsh(') ? bodies.map((each) => `sh(${each})`) : [];
  return {
    recipe: recipeOf(body),
    alternatives: [...bodies.slice(1), ...wrapped].map(recipeOf),
    secrets,
    isTest,
    hasChecksum: text.includes('#'),
    needsAddress: isInBsms && bodies.length > 1,
  };
}

const recipeOf = (body: string): Recipe => ({ type: 'descriptor', descriptor: withChecksum(body) });

/** What is left of one whose start is lost. */
const REMAINS = /(?:after|older)\(\d|(?:and_v|andor|or_[di]|thresh)\(\w|v:pkh?\(/gi;

export function findDamagedDescriptors(sheet: Sheet): Finding[] {
  return sheet.find(REMAINS).map(({ start, end }) => ({ start, end, damage: 'descriptor' }));
}

function endOf(sheet: Sheet, start: number): number {
  const text = sheet.text.slice(start, start + MAX_DESCRIPTOR_LENGTH);
  let depth = 0;
  for (const { 0: bracket, index } of text.matchAll(/[()]/g)) {
    depth += bracket === '(' ? 1 : -1;
    if (depth === 0) return start + index + (/^\)(?:#\w{0,8})?/.exec(text.slice(index))?.[0].length ?? 1);
  }
  throw descriptorProblems.unreadable();
}

const KEY = '(0[23][0-9a-f]{64})';
const IN_HEX = new RegExp(`(?<!ac64)21${KEY}ad(5[1-9a-f]|60|01\\w{2}|02\\w{4}|03\\w{6}|04\\w{8})b1`, 'gi');
const IN_OPCODES = new RegExp(
  `(?<!IF)${KEY}(?:OP_)?CHECKSIGVERIFY([1-9]\\d{0,9})(?:OP_)?(?:CHECKLOCKTIMEVERIFY|CLTV|NOP2)(?!OP_|DROP|ELSE|ENDIF)`,
  'gi',
);

export function findSegwitScripts(sheet: Sheet): Finding[] {
  const accept = ({ start, end }: { start: number; end: number }): boolean =>
    sheet.isBoundary(start, /[0-9a-f]/i) && sheet.isBoundary(end);
  return [
    ...sheet
      .find(IN_HEX, { accept })
      .flatMap((match) => segwitRecipe(match, numberPushedBy(match.groups[1]?.toLowerCase() ?? ''))),
    ...sheet.find(IN_OPCODES, { accept }).flatMap((match) => segwitRecipe(match, Number(match.groups[1]))),
  ];
}

/** Undefined unless the push is the shortest for its number, so that a script made from it has the same bytes. */
export function numberPushedBy(push: string): number | undefined {
  return attempt(() => {
    const value = scripts.number.decode(scripts.toStack(hex.decode(push))[0] ?? new Uint8Array());
    return hex.encode(scripts.compile([scripts.number.encode(value)])) === push && value > 0
      ? value
      : undefined;
  });
}

function segwitRecipe({ start, end, groups: [key = ''] }: Match, lock: number | undefined): Finding[] {
  if (!lock) return [{ start, end, damage: 'script' }];
  const descriptor = fillTemplate('segwit', [key.toLowerCase(), lock]);
  const script = keyThenLock(hex.decode(key.toLowerCase()), lock);
  const alternatives = SCRIPT_ADDRESS_TYPES.map((addressType): Recipe => ({
    type: 'script',
    script,
    addressType,
  }));
  return [
    { start, end, descriptor: { recipe: { type: 'descriptor', descriptor }, alternatives, secrets: [] } },
  ];
}
