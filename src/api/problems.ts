import { problem } from '../common/errors';
import { t } from '../common/locale';

const NO_LONGER_OPEN = {
  vault: () => t`That vault is no longer open. Please start again.`,
  redemption: () => t`That redemption is no longer open. Please start again.`,
  key: () => t`That key is no longer open. Please start again.`,
  PSBT: () => t`That PSBT is no longer open. Please start again.`,
};

export type HeldThing = keyof typeof NO_LONGER_OPEN;

export const problems = {
  unknownMethod: problem('BAD_MESSAGE', () => t`The message names no known method.`),
  badParams: problem('BAD_MESSAGE', (v: { method: string }) => t`The message does not fit ${v.method}.`),
  busy: problem('BAD_MESSAGE', () => t`Too many requests are under way, or this one already is.`),
  expired: problem('EXPIRED', (v: { what: HeldThing }) => NO_LONGER_OPEN[v.what]()),
  desktopOnly: problem('UNSUPPORTED', (v: { what: string }) => t`${v.what} needs the desktop app.`),
  practiceOnly: problem('UNSUPPORTED', () => t`That only works with practice coins.`),
  testAndReal: problem('WRONG_NETWORK', () => t`A vault cannot move between test coins and real ones.`),
  notSigned: problem('BAD_MESSAGE', () => t`That redemption has not been signed.`),
};
