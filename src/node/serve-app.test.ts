import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer, text } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { serveApp } from './serve-app';

const parent = mkdtempSync(join(tmpdir(), 'nestegg-serve-'));
const folder = join(parent, 'web');
let app;

beforeAll(async () => {
  mkdirSync(join(folder, 'static'), { recursive: true });
  writeFileSync(join(folder, 'static/part-1234.js'), 'part');
  writeFileSync(join(folder, 'manifest.webmanifest'), '{}');
  writeFileSync(join(folder, 'index.html'), 'page');
  writeFileSync(join(folder, 'wallet-worker.js'), 'worker');
  writeFileSync(join(parent, 'private.txt'), 'private');
  app = await serveApp(folder, 0);
});
afterAll(async () => {
  await app.close();
  rmSync(parent, { recursive: true });
});

/** Unlike `fetch`, this sends the path as it is written. */
const ask = (path, options = {}) =>
  new Promise((resolve) => request(app.url, { path, ...options }, resolve).end());

test('it serves the page on loopback, unframeable, and its worker under a policy', async () => {
  expect(app.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const page = await ask('/?from=bookmark');
  expect(await text(page)).toBe('page');
  expect(page.headers['content-security-policy']).toBe("frame-ancestors 'none'");
  const { headers } = await ask('/wallet-worker.js');
  expect(headers['content-type']).toContain('text/javascript');
  expect(headers['content-security-policy']).toContain("default-src 'none'");
});

test('only files with a hash in their path may be kept without asking again', async () => {
  const caching = async (path) => (await ask(path)).headers['cache-control'];
  expect(await caching('/static/part-1234.js')).toContain('immutable');
  for (const path of ['/', '/manifest.webmanifest', '/static/gone-1234.js'])
    expect(await caching(path), path).toBe('no-cache');
});

test('it compresses for those who ask, and follows a file that changes', async () => {
  const accepting = (encodings) =>
    ask('/manifest.webmanifest', { headers: { 'accept-encoding': encodings } });
  for (const content of ['{"a":1}', '{"a":2}']) {
    writeFileSync(join(folder, 'manifest.webmanifest'), content);
    const reply = await accepting('gzip, br');
    expect(reply.headers).toMatchObject({
      'content-encoding': 'gzip',
      'content-type': 'application/manifest+json',
    });
    expect(String(gunzipSync(await buffer(reply)))).toBe(content);
    expect(await text(await accepting('gzip;q=0, br'))).toBe(content);
  }
});

test.each([
  '/../private.txt',
  '/%2e%2e/private.txt',
  '/..%2fprivate.txt',
  '/..\\private.txt',
  '/%',
  '/no.js',
])('%s is not found', async (path) => expect((await ask(path)).statusCode).toBe(404));

test('it answers neither to another name nor to another method', async () => {
  expect((await ask('/', { headers: { host: 'localhost.invalid' } })).statusCode).toBe(403);
  expect((await ask('/', { method: 'POST' })).statusCode).toBe(405);
});

test('a missing build and a busy port are explained', async () => {
  await expect(serveApp(parent, 0)).rejects.toThrow('npm run build');
  await expect(serveApp(folder, Number(new URL(app.url).port))).rejects.toThrow('is in use');
});
