/** `nestegg sources`, against stand-ins on loopback. */
import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import net from 'node:net';
import tls from 'node:tls';
import { afterAll, describe, expect, test } from 'vitest';
import { findUntrustedCertificate } from '../../src/explorer/untrusted-certificate';
import { createNodeTransport } from '../../src/node/network';
import { REAL_NETWORK_IDS } from '../../src/common/networks';
import { builtInUrls } from '../../src/explorer/built-in';
import { wellKnownSample } from '../../src/explorer/well-known';
import { buildCommand, refused } from '../harness/command';
import {
  BchChain,
  makeCertificate,
  startBitcore,
  startElectrum,
  startEsplora,
  startHaskoin,
} from '../harness/stand-ins';
import { StandIn } from '../harness/stand-ins/server';
import { freshAddress, started, UNKNOWN_TXID } from './testing/support';

const nestegg = await buildCommand();
afterAll(() => nestegg.remove());

const chain = new BchChain();
const { address, outputScript } = freshAddress(chain);
const { txid } = await chain.fund(outputScript, 50_000);
await chain.mine();

const checkArgs = (servers, ...more) => [
  ...['sources', 'check', '--network', 'bch-regtest', ...more],
  ...servers.flatMap(({ source }) => ['--source', source]),
];
const resultsOf = ({ checks }) =>
  Object.values(checks)
    .map(({ result }) => result)
    .join(' ');
const esplora = () => startEsplora(chain, { flavour: 'bch-explorer' });

describe('check', () => {
  test('asks every API what it can answer', async () => {
    const starting = [esplora(), startHaskoin(chain), startBitcore(chain), startElectrum(chain)];
    const servers = await Promise.all(starting.map(started));
    const { status, sources } = await nestegg.json(checkArgs(servers, '--address', address, '--txid', txid));
    expect(sources.map(resultsOf)).toEqual([
      'ok ok ok ok ok ok ok',
      'ok ok ok ok ok ok unasked',
      'ok ok ok unasked ok unasked ok',
      'ok ok ok ok ok ok ok',
    ]);
    expect(status).toBe(0);
    expect(JSON.stringify(servers.map(({ requests }) => requests))).not.toMatch(/POST|broadcast/);
  });

  test('prints a table that names a reply of the wrong shape, and exits 1', async () => {
    const [good, changed] = [await started(esplora()), await started(startHaskoin(chain))];
    const wrongApi = { source: changed.source.replace('haskoin+', 'esplora+') };
    const { status, stdout } = await nestegg.run(checkArgs([good, wrongApi]));
    expect(stdout).toMatch(
      /^source +chain +tip +coins +history +status +raw +fees\n.* ok +ok +ok +ok +- +- +ok\n.*FAILED/,
    );
    expect(stdout).toContain(`${wrongApi.source}, tip: `);
    expect(stdout).toContain('1 of 2 sources passed.');
    expect(status).toBe(1);
  });

  test('fails a source that denies the transaction', async () => {
    const result = await nestegg.json(
      checkArgs([await started(esplora())], '--address', address, '--txid', UNKNOWN_TXID),
    );
    expect(result).toMatchObject(refused('SOURCES_UNAVAILABLE'));
    expect(resultsOf(result.sources[0])).toBe('ok ok ok failed failed failed ok');
  });

  test('knows the pizzas on both main chains', () => {
    expect(wellKnownSample('btc').watched.address).toBe('17SkEw2md5avVNyYgj6RiXuQKNwkXaxFyQ');
    expect(wellKnownSample('bch')).toMatchObject({ height: 57_043, watched: { address: /^bitcoincash:q/ } });
  });

  test('runs weekly for each network that has built-in sources', () => {
    const networks = REAL_NETWORK_IDS.filter((network) => builtInUrls(network, () => true).length > 0);
    expect(readFileSync('.github/workflows/sources.yml', 'utf8')).toContain(`[${networks.join(', ')}]`);
  });
});

describe('a server under a private authority', () => {
  const authority = makeCertificate();
  const identity = makeCertificate({ authority });
  const { fingerprint256 } = new X509Certificate(identity.cert);

  async function overHttps() {
    const { port } = await started(esplora());
    const quiet = (socket) => socket.on('error', () => {});
    const server = tls.createServer(identity, (socket) =>
      quiet(socket)
        .pipe(quiet(net.connect(port, '127.0.0.1')))
        .pipe(socket),
    );
    return new StandIn(server).open('esplora', (own) => `https://127.0.0.1:${own}/api`);
  }

  test.each([
    ['https', overHttps],
    ['ssl', () => startElectrum(chain, { scheme: 'ssl', identity })],
    ['wss', () => startElectrum(chain, { scheme: 'wss', identity })],
  ])('is reached over %s once it is pinned by its true fingerprint', async (_, start) => {
    const server = await started(start());
    const trust = (fingerprint) =>
      nestegg.json(['sources', 'trust', server.source, '--fingerprint', fingerprint]);
    expect(await trust('00'.repeat(32))).toMatchObject(refused('BAD_SOURCE'));
    expect((await nestegg.run(checkArgs([server]))).stdout).toMatch(
      /authority that this computer does not know.*sources trust/,
    );
    expect(await trust(`sha256 Fingerprint=${fingerprint256.toLowerCase()}`)).toMatchObject({
      status: 0,
      pinned: true,
    });
    expect(await nestegg.json(checkArgs([server]))).toMatchObject({ status: 0 });
  });

  test('is refused again when it shows another certificate', async () => {
    const server = await started(startElectrum(chain, { scheme: 'ssl', identity }));
    await nestegg.json(['sources', 'trust', server.source, '--fingerprint', fingerprint256]);
    server.changeCertificate(makeCertificate({ authority }));
    expect(await nestegg.json(checkArgs([server]))).toMatchObject(refused('SOURCES_UNAVAILABLE'));
    expect(server.requests).toEqual([]);
  });

  test('tells a first certificate from one that takes the place of a pinned one', async () => {
    const server = await started(startElectrum(chain, { scheme: 'ssl', identity }));
    const pins = new Map();
    const transport = createNodeTransport({
      pins: { get: async (name) => pins.get(name), set: async (name, pin) => void pins.set(name, pin) },
    });
    const first = await findUntrustedCertificate(server.source, transport);
    await first.pin();
    server.changeCertificate(makeCertificate({ authority }));
    const second = await findUntrustedCertificate(server.source, transport);
    expect([first.hasChanged, second.hasChanged, server.requests]).toEqual([false, true, []]);
  });

  test.each(['SSL_CERT_FILE', 'NODE_EXTRA_CA_CERTS'])(
    'needs no pin with the authority in %s',
    async (name) => {
      const env = { [name]: nestegg.file('authority.pem', authority.cert) };
      expect(await nestegg.json(checkArgs([await started(overHttps())]), { env })).toMatchObject({
        status: 0,
      });
    },
  );
});
