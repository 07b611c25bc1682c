/** Reads a text of UR or BBQr parts: one a line, in any order, repeats allowed. */
import { hasCode, NesteggError, type ErrorCode } from '../../common/errors';
import { BbqrSeries } from './bbqr';
import { linesOf, PART_START } from './is-air-text';
import { keyTextOf } from './keys';
import { airProblems, MAX_MESSAGE_BYTES, MAX_PARTS } from './problems';
import type { Message, Series } from './series';
import { UrSeries } from './ur';

/** Room for several rounds of the longest code, in UTF-16 and with blank lines between. */
const MAX_LINES = 16 * MAX_PARTS;
const MAX_TEXT_LENGTH = 8 * MAX_MESSAGE_BYTES;

export function startSeries(part: string): Series {
  return part.startsWith('UR:') ? new UrSeries(part) : new BbqrSeries(part);
}

/** The bytes of a PSBT or of a finished transaction. Their own readers judge them. */
export function readPsbtParts(input: Uint8Array | string): Uint8Array {
  const { type, bytes } = failingAs('BAD_PSBT', () => readMessage(input));
  if (type !== 'bytes') throw airProblems.notPsbt();
  return bytes;
}

/** `[fingerprint/path]xpub`, or the text or JSON that the device put into the code. */
export function readKeyText(input: Uint8Array | string): string {
  return failingAs('BAD_KEY', () => keyTextOf(readMessage(input)));
}

function readMessage(input: Uint8Array | string): Message {
  if (input.length > MAX_TEXT_LENGTH) throw airProblems.tooLarge();
  const lines = linesOf(input, MAX_LINES + 1);
  if (lines.length > MAX_LINES) throw airProblems.tooLarge();
  let series: Series | undefined;
  let damage: NesteggError | undefined;
  for (const [index, text] of lines.entries()) {
    if (!PART_START.test(text)) continue;
    let belongs = true;
    try {
      if (series) belongs = series.add(text);
      else series = startSeries(text);
    } catch (error) {
      if (!hasCode(error, 'BAD_INPUT')) throw error;
      // The other lines may be enough without it.
      damage ??= airProblems.damagedLine({ line: index + 1 });
    }
    if (!belongs) throw airProblems.mixed({ line: index + 1 });
  }
  if (!series) throw damage ?? airProblems.damaged();
  const { have, count } = series;
  if (have < count) throw damage ?? airProblems.incomplete({ have, count });
  return series.join();
}

function failingAs<T>(code: ErrorCode, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw hasCode(error, 'BAD_INPUT') ? new NesteggError(code, error.message, error.values) : error;
  }
}
