import { getDotPath, type BaseIssue } from 'valibot';

/** For programs, in English. It names the field and never its value, which may be a key. */
export function faultOf(issue: BaseIssue<unknown>): { readonly field?: string; readonly message: string } {
  const path = getDotPath(issue) ?? '';
  const field = /^(\w{1,20}\.)*\w{1,20}$/.test(path) ? path : undefined;
  const what = field ? `The field "${field}"` : 'An argument';
  return { field, message: `${what} is missing, unknown or of the wrong kind.` };
}
