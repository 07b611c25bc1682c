import { problem } from '../../common/errors';

// None of these repeats the URL, which may hold a password.
export const problems = {
  unknownApi: problem(
    'BAD_SOURCE',
    (v: { prefixes: string }) =>
      `A source starts with the kind of server: ${v.prefixes}. For example, esplora+https://example.com/api.`,
  ),
  wrongScheme: problem('BAD_SOURCE', (v: { forms: string }) => `Start that kind of source with ${v.forms}.`),
  credentialsInUrl: problem(
    'BAD_SOURCE',
    'Leave the user name and password out of the source’s address. Give them separately, or use a cookie file.',
  ),
  queryInUrl: problem('BAD_SOURCE', 'A source’s address ends before any “?” or “#”. Remove that part.'),
  badHost: problem('BAD_SOURCE', 'The source’s host name or port is not valid.'),
  pathOnSocket: problem('BAD_SOURCE', 'That source is a host and a port only, like example.com:50002.'),
  urlTooLong: problem('BAD_SOURCE', (v: { max: number }) => `A source has at most ${v.max} characters.`),
};
