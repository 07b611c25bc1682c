import { problem } from '../common/errors';

export const problems = {
  unknownMethod: problem('BAD_MESSAGE', 'The message names no known method.'),
  badParams: problem('BAD_MESSAGE', (v: { method: string }) => `The message does not fit ${v.method}.`),
  busy: problem('BAD_MESSAGE', 'Too many requests are under way, or this one already is.'),
  expired: problem(
    'EXPIRED',
    (v: { what: string }) => `That ${v.what} is no longer open. Please start again.`,
  ),
  desktopOnly: problem('UNSUPPORTED', (v: { what: string }) => `${v.what} needs the desktop app.`),
  practiceOnly: problem('UNSUPPORTED', 'That only works with practice coins.'),
  notSigned: problem('BAD_MESSAGE', 'That redemption has not been signed.'),
};
