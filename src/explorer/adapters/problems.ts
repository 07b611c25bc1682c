import { problem } from '../../common/errors';
import { formatNumber, t } from '../../common/locale';

// None of these repeats the URL, which may hold a password.
export const problems = {
  unknownApi: problem(
    'BAD_SOURCE',
    (v: { prefixes: string }) =>
      t`A source starts with the kind of server: ${v.prefixes}. For example, esplora+https://example.com/api.`,
  ),
  wrongScheme: problem('BAD_SOURCE', (v: { forms: string }) => t`Start that kind of source with ${v.forms}.`),
  credentialsInUrl: problem(
    'BAD_SOURCE',
    () =>
      t`Leave the user name and password out of the source’s address. Give them separately, or use a cookie file.`,
  ),
  queryInUrl: problem(
    'BAD_SOURCE',
    () => t`A source’s address ends before any “?” or “#”. Remove that part.`,
  ),
  badHost: problem('BAD_SOURCE', () => t`The source’s host name or port is not valid.`),
  pathOnSocket: problem(
    'BAD_SOURCE',
    () => t`That source is a host and a port only, like example.com:50002.`,
  ),
  urlTooLong: problem(
    'BAD_SOURCE',
    (v: { max: number }) => t`A source has at most ${formatNumber(v.max)} characters.`,
  ),
};
