/**
 * A test that cannot run here, for want of a real peer or because it does not apply to this system, says why.
 * The summary names each reason, and even `--no-skips` accepts it. Any other skip fails there.
 */

/** For a skipped test's title in Vitest, or for the description of Playwright's `test.skip`. */
export const notRun = (reason) => `[not run: ${reason}]`;

export const reasonIn = (text) => /\[not run: (.+?)\]/.exec(text)?.[1];

/** Vitest's `test` or `describe` as it is, or, given a reason, one that skips and says why. */
export function unless(reason, define) {
  if (!reason) return define;
  const noting = (skip) => (title, body) => skip(`${title} ${notRun(reason)}`, body);
  return Object.assign(noting(define.skip), { each: (cases) => noting(define.skip.each(cases)) });
}

/** The reason on Windows, and none elsewhere. */
export const windowsLacks = (what) => (process.platform === 'win32' ? `Windows has no ${what}` : undefined);

/** Making a symbolic link there takes an administrator, or the developer mode. */
export const lackOfLinks = () => windowsLacks('symbolic links for ordinary users');
