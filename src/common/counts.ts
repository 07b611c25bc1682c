/** "1 deposit", "3 deposits". Each form is a message of its own, so that a translation can inflect it. */
import { formatNumber, t } from './locale';

const FORMS = {
  PSBT: (n) => [t`1 PSBT`, t`${n} PSBTs`],
  block: (n) => [t`1 block`, t`${n} blocks`],
  confirmation: (n) => [t`1 confirmation`, t`${n} confirmations`],
  date: (n) => [t`1 date`, t`${n} dates`],
  day: (n) => [t`1 day`, t`${n} days`],
  deposit: (n) => [t`1 deposit`, t`${n} deposits`],
  hour: (n) => [t`1 hour`, t`${n} hours`],
  label: (n) => [t`1 label`, t`${n} labels`],
  line: (n) => [t`1 line`, t`${n} lines`],
  minute: (n) => [t`1 minute`, t`${n} minutes`],
  month: (n) => [t`1 month`, t`${n} months`],
  'more signature': (n) => [t`1 more signature`, t`${n} more signatures`],
  signature: (n) => [t`1 signature`, t`${n} signatures`],
  transaction: (n) => [t`1 transaction`, t`${n} transactions`],
  vault: (n) => [t`1 vault`, t`${n} vaults`],
  year: (n) => [t`1 year`, t`${n} years`],
} satisfies Record<string, (count: string) => [one: string, other: string]>;

export function countOf(count: number, noun: keyof typeof FORMS): string {
  return FORMS[noun](formatNumber(count))[count === 1 ? 0 : 1];
}
