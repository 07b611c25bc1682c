import { build } from 'esbuild';
import { execFile } from 'node:child_process';
import dns from 'node:dns';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import tls from 'node:tls';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { filePins } from '../../src/node/network';
import {
  BchChain,
  makeCertificate,
  startElectrum,
  startEsplora,
  startSocksProxy,
} from '../harness/stand-ins';
import { StandIn } from '../harness/stand-ins/server';
import { nodeTransport, signal, sourceAt, started } from './testing/support';

const chain = new BchChain();
const { height, medianTimePast } = await chain.tip();
const TIP = { height, medianTimePast };
const authority = makeCertificate();

afterEach(() => vi.restoreAllMocks());

/** As if it were among the system's. */
function trustAuthority() {
  const { connect } = tls;
  vi.spyOn(tls, 'connect').mockImplementation((options) =>
    connect({ ...options, secureContext: tls.createSecureContext({ ca: authority.cert }) }),
  );
}

function scratchFile(name) {
  const folder = mkdtempSync(join(tmpdir(), 'nestegg-network-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, name);
}

const serve = (server, scheme = 'http') =>
  started(new StandIn(server).open('', (port) => `${scheme}://127.0.0.1:${port}`));
const get = (url, transport = nodeTransport()) =>
  transport.http({ url, method: 'GET', maxBytes: 1000, signal });

describe('certificates', () => {
  /** Each call is like a new run of the app. */
  const tipWithPins = (server, path) =>
    sourceAt(server, chain, { transport: nodeTransport({ pins: filePins(path) }) }).tip(signal);

  test('a self-signed one is pinned, and a changed one refused until its line is removed', async () => {
    const path = scratchFile('pins.json');
    const server = await started(startElectrum(chain, { scheme: 'ssl' }));
    await filePins(path).set('other.invalid:50002', 'AA');
    expect(await tipWithPins(server, path)).toEqual(TIP);
    expect(await tipWithPins(server, path)).toEqual(TIP);

    server.reset();
    server.changeCertificate();
    await expect(tipWithPins(server, path)).rejects.toThrow(/has changed.*remove its line from .*pins\.json/);
    expect(server.requests).toEqual([]);

    writeFileSync(path, readFileSync(path, 'utf8').replace(/.*127\.0\.0\.1.*\n/, ''));
    expect(await tipWithPins(server, path)).toEqual(TIP);
    expect(await filePins(path).get('other.invalid:50002')).toBe('AA');
  });

  test('one from an authority may be renewed, but not swapped for a self-signed one', async () => {
    trustAuthority();
    const path = scratchFile('pins.json');
    const server = await started(
      startElectrum(chain, { scheme: 'ssl', identity: makeCertificate({ authority }) }),
    );
    expect(await tipWithPins(server, path)).toEqual(TIP);
    server.changeCertificate(makeCertificate({ authority }));
    expect(await tipWithPins(server, path)).toEqual(TIP);
    server.changeCertificate();
    await expect(tipWithPins(server, path)).rejects.toThrow('now shows a self-signed one');
  });

  test.each(['ssl', 'wss'])('one for another name is refused on %s', async (scheme) => {
    trustAuthority();
    const identity = makeCertificate({ authority, names: 'DNS:other.invalid' });
    const server = await started(startElectrum(chain, { scheme, identity }));
    await expect(sourceAt(server, chain).tip(signal)).rejects.toThrow('for another name');
  });

  test('https and wss take none that is self-signed', async () => {
    const web = await serve(https.createServer(makeCertificate()), 'https');
    await expect(get(web.url)).rejects.toThrow('self-signed');
    const electrum = await started(startElectrum(chain, { scheme: 'wss' }));
    await expect(sourceAt(electrum, chain).tip(signal)).rejects.toThrow('self-signed');
  });

  test('a damaged pin file is neither trusted nor overwritten', async () => {
    const path = scratchFile('pins.json');
    writeFileSync(path, '{"127.0');
    const server = await started(startElectrum(chain, { scheme: 'ssl' }));
    await expect(tipWithPins(server, path)).rejects.toThrow('cannot be read');
    expect(readFileSync(path, 'utf8')).toBe('{"127.0');
  });

  test('pins set together are all kept', async () => {
    const path = scratchFile('new-folder/pins.json');
    const pins = filePins(path);
    await Promise.all([pins.set('a:1', 'A'), pins.set('b:1', 'B')]);
    expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual({ 'a:1': 'A', 'b:1': 'B' });
  });
});

describe('HTTP', () => {
  const answering = (handle) => serve(http.createServer((_, response) => handle(response)));
  const zipped = (text) => (response) => response.setHeader('content-encoding', 'gzip').end(gzipSync(text));

  test.each([
    ['plain and never ending', (response) => response.write('x'.repeat(1001))],
    ['small only while compressed', zipped('x'.repeat(100_000))],
  ])('a reply past the limit fails: %s', async (_, handle) => {
    await expect(get((await answering(handle)).url)).rejects.toMatchObject({ fault: 'bad-reply' });
  });

  test('a reply at the limit is read', async () => {
    expect((await get((await answering(zipped('é'.repeat(500)))).url)).body).toBe('é'.repeat(500));
  });

  test('half a reply is a failure', async () => {
    const server = await answering((response) =>
      response.setHeader('content-length', 9).write('[]', () => response.destroy()),
    );
    await expect(get(server.url)).rejects.toMatchObject({ fault: 'unreachable' });
  });

  test('a redirect is not followed', async () => {
    const server = await answering((response) => response.writeHead(302, { Location: '/elsewhere' }).end());
    expect(await get(server.url)).toMatchObject({ status: 302, headers: { location: '/elsewhere' } });
  });

  test('a connection is reused, replaced once stale, and does not hold the process open', async () => {
    const server = await started(startEsplora(chain));
    const source = sourceAt(server, chain);
    // The pool aborts each question's signal once it is answered.
    const answered = new AbortController();
    await source.tip(answered.signal);
    answered.abort();
    await source.tip(signal);
    expect(server.connections).toBe(1);
    server.dropConnections();
    expect(await source.tip(signal)).toEqual(TIP);

    const outfile = scratchFile('program.cjs');
    const contents = `import { createNodeTransport } from './src/node/network';
      const request = { url: '${server.url}/blocks/tip/height', method: 'GET', maxBytes: 99 };
      createNodeTransport({}).http({ ...request, signal: new AbortController().signal }).then(({ body }) => console.log(body));`;
    await build({ stdin: { contents, resolveDir: '.' }, bundle: true, platform: 'node', outfile });
    const { stdout } = await promisify(execFile)(process.execPath, [outfile], { timeout: 60_000 });
    expect(Number(stdout)).toBe(height);
  });
});

describe('sockets', () => {
  async function converse(url, message?) {
    const messages = [];
    const cause = await new Promise((onClose, reject) => {
      const request = { url, maxMessageBytes: 20, signal, onMessage: (text) => messages.push(text), onClose };
      nodeTransport()
        .connect(request)
        .then((socket) => message && socket.send(message), reject);
    });
    return { messages, cause };
  }

  test('lines are put together from pieces, up to the limit', async () => {
    const bytes = Buffer.from(`é\r\n\ntwo\n${'x'.repeat(21)}`);
    const inPieces = (socket) =>
      socket
        .setNoDelay()
        .write(bytes.subarray(0, 1), () => setTimeout(() => socket.write(bytes.subarray(1)), 10));
    const server = await serve(net.createServer(inPieces), 'tcp');
    expect(await converse(server.url)).toMatchObject({
      messages: ['é', 'two'],
      cause: { fault: 'bad-reply' },
    });
  });

  test('a WebSocket frame past the limit ends the connection', async () => {
    const server = await started(startElectrum(chain, { scheme: 'ws' }));
    const asked = '{"id":1,"method":"server.features","params":[]}';
    expect(await converse(server.url, asked)).toMatchObject({ messages: [], cause: { fault: 'bad-reply' } });
  });
});

describe('with a SOCKS5 proxy', () => {
  const NAME = 'explorer.invalid';
  const identity = makeCertificate({ authority, names: `DNS:${NAME}` });
  const electrum = (scheme) => () => startElectrum(chain, { scheme, identity });

  async function behindTls() {
    const { port } = await started(startEsplora(chain));
    const forward = (socket) =>
      socket.pipe(net.connect(port, '127.0.0.1').on('error', () => {})).pipe(socket.on('error', () => {}));
    return new StandIn(tls.createServer(identity, forward)).open(
      'esplora',
      (own) => `https://127.0.0.1:${own}/api`,
    );
  }

  describe.each([
    ['http', () => startEsplora(chain)],
    ['https', behindTls],
    ...['tcp', 'ssl', 'ws', 'wss'].map((scheme) => [scheme, electrum(scheme)]),
  ])('%s', (_, start) => {
    async function setUp(host) {
      trustAuthority();
      const [server, socks] = [await started(start()), await started(startSocksProxy())];
      const transport = nodeTransport({ proxy: socks.proxy });
      return {
        server,
        socks,
        source: sourceAt({ source: server.source.replace('127.0.0.1', host) }, chain, { transport }),
      };
    }

    test('goes through it, and leaves the name to it', async () => {
      const { server, socks, source } = await setUp(NAME);
      const lookUp = vi.spyOn(dns, 'lookup');
      expect(await source.tip(signal)).toEqual(TIP);
      expect(socks.requests).toEqual([`${NAME}:${server.port}`]);
      expect(lookUp).not.toHaveBeenCalled();
    });

    test('fails when it is dead or gone, and never connects directly', async () => {
      const { server, socks, source } = await setUp('127.0.0.1');
      socks.set({ dead: true });
      await expect(source.tip(signal)).rejects.toThrow(/^The proxy at/);
      await socks.stop();
      await expect(source.tip(signal)).rejects.toThrow(/^The proxy at .* refused the connection/);
      expect(server.connections).toBe(0);
    });

    test('can be cancelled while it hangs', async () => {
      const { socks, source } = await setUp(NAME);
      socks.set({ hang: true });
      const controller = new AbortController();
      const asking = source.tip(controller.signal);
      await expect.poll(() => socks.requests, { timeout: 30_000, interval: 5 }).toHaveLength(1);
      controller.abort();
      await expect(asking).rejects.toMatchObject({ name: 'AbortError' });
    });
  });
});
