import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { lackOfLinks, unless, windowsLacks } from '../../scripts/lib/not-run.js';
import { writeFileAtomically, writeSecretFile } from './files';

let folder, path;
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'nestegg-files-'));
  path = join(folder, 'file.txt');
});
afterEach(() => {
  vi.restoreAllMocks();
  fs.rmSync(folder, { recursive: true });
});

const [modeTest, linkTest] = [unless(windowsLacks('file modes'), test), unless(lackOfLinks(), test)];
const read = (file) => fs.readFileSync(file, 'utf8');
const modeOf = (file) => fs.statSync(file).mode & 0o777;
const fileError = (cause) => ({ code: 'FILE_ERROR', message: expect.stringContaining(cause) });

async function fillTheDisk() {
  const handle = await fs.promises.open(path);
  vi.spyOn(Object.getPrototypeOf(handle), 'sync').mockRejectedValue({ code: 'ENOSPC' });
  await handle.close();
}

modeTest('a secret file is private', async () => {
  await writeSecretFile(path, 'key');
  expect(modeOf(path)).toBe(0o600);
});

test('a secret file never replaces a file', async () => {
  await writeSecretFile(path, 'first');
  await expect(writeSecretFile(path, 'second')).rejects.toMatchObject(fileError('already exists'));
  expect(read(path)).toBe('first');
});

linkTest('a secret does not follow a link', async () => {
  fs.symlinkSync(join(folder, 'elsewhere'), path);
  await expect(writeSecretFile(path, 'key')).rejects.toMatchObject(fileError('already exists'));
  expect(fs.readdirSync(folder)).toEqual(['file.txt']);
});

linkTest('an atomic write replaces the file behind a link, and leaves nothing else', async () => {
  const link = join(folder, 'link');
  await writeFileAtomically(path, 'old');
  fs.symlinkSync(path, link);
  await writeFileAtomically(link, Uint8Array.of(110, 101, 119), { ownerOnly: true });
  expect([read(path), modeOf(path)]).toEqual(['new', 0o600]);
  expect(fs.readdirSync(folder)).toEqual(['file.txt', 'link']);
});

test('a full disk keeps the old file, and leaves no half of a new one', async () => {
  await writeFileAtomically(path, 'old');
  await fillTheDisk();
  await expect(writeFileAtomically(path, 'new')).rejects.toMatchObject(fileError('disk is full'));
  await expect(writeSecretFile(`${path}2`, 'key')).rejects.toMatchObject(fileError('disk is full'));
  expect(read(path)).toBe('old');
  expect(fs.readdirSync(folder)).toEqual(['file.txt']);
});

test('a wrong path is explained', async () => {
  await expect(writeSecretFile(join(path, 'x'), '')).rejects.toMatchObject(
    fileError('folder does not exist'),
  );
  fs.mkdirSync(path);
  // Windows reports a rename onto a folder as it does any other that it refuses.
  const cause = process.platform === 'win32' ? 'permission' : 'it is a folder';
  await expect(writeFileAtomically(path, '')).rejects.toMatchObject(fileError(cause));
});
