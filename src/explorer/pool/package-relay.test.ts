import { expect, test } from 'vitest';
import { openExplorer } from '..';
import { broadcastPackage } from './package-relay';

const MISSING = [404, 'endpoint does not exist'];
const result = (message, ...errors) => [
  200,
  JSON.stringify({
    package_msg: message,
    'tx-results': Object.fromEntries(errors.map((error, at) => [at, { error }])),
  }),
];

/** Each server is its replies to `/txs/package` and to `/v1/txs/package`. */
async function offerTo(...servers) {
  const http = async ({ url, body }) => {
    expect(JSON.parse(body)).toEqual(['aa', 'bb']);
    const { hostname, pathname } = new URL(url);
    const [status, text] =
      servers[parseInt(hostname.slice(1))][Number(pathname.startsWith('/v1'))] ?? MISSING;
    return { status, headers: {}, body: text };
  };
  const sources = servers.map((_, at) => ({ url: `esplora+https://s${at}.example` }));
  const explorer = openExplorer({
    network: 'btc-regtest',
    mode: 'own',
    sources,
    transport: { http },
    now: Date.now,
  });
  const outcome = await broadcastPackage(explorer, ['aa', 'bb']).finally(() => explorer.close());
  return outcome.sent ? 'sent' : outcome.cause;
}

test.each([
  ['sent', [[], [result('success')]]],
  ['sent', [[[400, 'Failed to submit package'], result('success')]]],
  ['no-relay', [[], [[400, 'submitpackage RPC error: {"code":-32601}']]]],
  ['no-relay', [[result('transaction failed', 'bad-txns-inputs-missingorspent', 'version')]]],
  [
    'inputs',
    [[], [result('transaction failed', 'min relay fee not met, 0 < 13', 'bad-txns-inputs-missingorspent')]],
  ],
  ['fee', [[result('transaction failed', 'min relay fee not met', 'mempool min fee not met')]]],
  ['other', [[result('TRUC-violation, too many ancestors', 'min relay fee not met')]]],
  ['other', [[], [[500, '']]]],
  ['other', [[[200, '<html>']]]],
])('%s: %j', async (outcome, servers) => expect(await offerTo(...servers)).toBe(outcome));
