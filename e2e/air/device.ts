/**
 * A stand-in for a signing device, made of other projects' code: zbar is its camera, bc-ur and Coinkite's BBQr read
 * and write its codes, and bitcoinjs-lib signs. Its screen is a film that Chromium plays as a camera.
 */
import { expect, type Page } from '@playwright/test';
import { Psbt } from 'bitcoinjs-lib';
import { ECPairFactory } from 'ecpair';
import { writeFileSync } from 'node:fs';
import { toBuffer } from 'qrcode';
import * as ecc from 'tiny-secp256k1';
import { asCbor, readByThem, theirBbqr, theirUr } from '../../src/bitcoin/air/testing/judges';
import type { App } from '../harness/apps';
import { convert } from '../import/pictures';
import { scanImage } from '../paper/scanner';
import { controlsOf } from '../screens/controls';

const KEYS = [1, 2].map((n) => ECPairFactory(ecc).fromPrivateKey(new Uint8Array(32).fill(n)));
/** Chromium plays 30 frames a second, so each code stays for a fifth of one. */
const FRAMES_A_CODE = 6;

export async function film(path: string, codes: string[]) {
  const staging = '-background white -rotate 5 -gravity center -extent 640x480 -blur 0x0.5';
  const frames = [];
  for (const code of codes) {
    const picture = await toBuffer(code, { width: 400 });
    const frame = convert(picture, `${staging} -type TrueColor -sampling-factor 4:2:0`, 'jpeg');
    frames.push(...Array(FRAMES_A_CODE).fill(frame));
  }
  writeFileSync(path, Buffer.concat(frames));
}

/** Chromium reads the film anew each time that the camera starts. */
export async function cameraPlaying(path: string) {
  await film(path, ['Nothing yet']);
  return ['--use-fake-device-for-media-stream', `--use-file-for-fake-video-capture=${path}`];
}

/** Ends on the unsigned PSBT of a two-of-three plan, two of whose keys are on devices, with its code shown. */
export async function showUnsigned(app: App) {
  const keys = [null, ...KEYS.map(({ publicKey }) => Buffer.from(publicKey).toString('hex'))];
  const plan = { kind: 'shared', lock: { until: `${new Date().getFullYear() + 2}-03-01` }, threshold: 2 };
  const { parties } = await app.call('plan.create', { network: 'practice', plan, keys });
  const { vaultId } = parties[0].vault;
  await app.call('practice.deposit', { vaultId });
  await app.call('practice.skipToUnlock', { vaultId });
  const { address } = await app.call('practice.destination', {});
  const { button, field, goTo } = controlsOf(app.page);
  await app.page.emulateMedia({ reducedMotion: 'reduce' });
  await goTo(`/vault/${vaultId}/psbt/new`);
  await field('Send to').fill(address);
  await button('Make the PSBT').click();
  await app.page.getByText('Show it as a QR code').click();
}

export async function codesOn(page: Page) {
  return scanImage(await page.getByRole('img', { name: 'The PSBT, as a QR code' }).screenshot());
}

/** Steps through our code, and misses some frames, until the other project's decoder has it all. */
export async function readScreen(page: Page) {
  const seen = [];
  const counter = page.getByText(/^Part \d+ of \d+$/);
  const count = Number((await counter.innerText()).split(' ').at(-1));
  // With a gap that divides the count, the same parts would be missed in every round.
  const missEvery = [4, 5, 7].find((gap) => count % gap !== 0);
  for (let frame = 1; frame < 60; frame++) {
    const shown = await counter.innerText();
    if (frame % missEvery !== 2) seen.push(...(await codesOn(page)));
    const whole = readByThem(seen);
    if (whole) return whole;
    await page.getByRole('button', { name: 'Next part' }).click();
    await expect(counter).not.toHaveText(shown);
  }
  throw new Error('The code never came together.');
}

/** Signs with one of the two keys, and leaves out all but that signature. */
export function trimmedReply(bytes: Uint8Array, device: 0 | 1) {
  const key = KEYS[device];
  const { data } = Psbt.fromBuffer(bytes).signAllInputs(key);
  data.inputs = data.inputs.map(({ partialSig }) => ({
    partialSig: partialSig.filter(({ pubkey }) => Buffer.from(pubkey).equals(key.publicKey)),
  }));
  return data.toBuffer();
}

/** Every other part is lost, so only the mixed ones can make up for them. */
export function urWithGaps(bytes) {
  const kept = theirUr('crypto-psbt', asCbor(bytes), { size: 50, rounds: 40 }).filter(
    (_, at) => at % 2 === 1,
  );
  const last = kept.findIndex((_, at) => readByThem(kept.slice(0, at + 1)));
  return kept.slice(0, last + 1);
}

/** Two rounds, each of which loses a part that the other has. */
export function bbqrWithGaps(bytes) {
  const parts = theirBbqr(bytes, 'P', { minSplit: 3, minVersion: 3 });
  return [...parts.slice(1), ...parts.slice(0, -1)];
}
