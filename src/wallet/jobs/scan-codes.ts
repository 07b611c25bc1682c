/** QR codes, read by zxing. */
import { prepareZXingModule, readBarcodes, type ReaderOptions } from 'zxing-wasm/reader';
import wasm from 'zxing-wasm/reader/zxing_reader.wasm?bytes';
import { isLockCode, isWanted, type Wanted } from '../pictures/scan-choice';
import { scanProblems } from '../pictures/scan-problems';

export interface Frame {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha. */
  readonly data: Uint8ClampedArray;
}

// Left to itself, the library downloads its WebAssembly.
prepareZXingModule({ overrides: { wasmBinary: wasm.slice().buffer, locateFile: (name: string) => name } });

const OPTIONS: ReaderOptions = { formats: ['QRCode'], textMode: 'Plain', maxNumberOfSymbols: 8 };

/** Uneven light, blur and grain each favour another way of telling dark from light. */
const PASSES: readonly ReaderOptions[] = [
  { downscaleFactor: 2 },
  { downscaleFactor: 3, tryDenoise: true },
  { downscaleFactor: 2, binarizer: 'GlobalHistogram' },
  { downscaleFactor: 2, binarizer: 'FixedThreshold' },
];

export async function codesInPicture(request: { picture: Uint8Array; wanted: Wanted }): Promise<string[]> {
  const codes = new Set<string>();
  for (const pass of PASSES) {
    for (const code of await read(request.picture, pass)) codes.add(code);
    // The deposit code beside a lock code must be found, to be compared with it.
    if (codes.size === 1 && [...codes].some(isLockCode)) continue;
    if ([...codes].some((code) => isWanted(code, request.wanted))) break;
  }
  return [...codes];
}

/** One pass is enough: another frame follows. */
export async function codesInFrame(frame: Frame): Promise<string[]> {
  return [...new Set(await read(frame as ImageData, { downscaleFactor: 2 }))];
}

async function read(image: Uint8Array | ImageData, pass: ReaderOptions): Promise<string[]> {
  const results = await readBarcodes(image, { ...OPTIONS, ...pass });
  if (results.some(({ isValid }) => !isValid)) throw scanProblems.damagedPicture();
  return results.map(({ text }) => text);
}
