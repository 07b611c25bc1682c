/** Gathers what a camera sees of a signing device's screen: one plain code, or the parts of an animated one. */
import { base64 } from '@scure/base';
import type { WantedByAir } from '../../common/air';
import { isPsbt, readTransaction } from '../psbt/format';
import { cleanLine, isAirText } from './is-air-text';
import { keyTextOf } from './keys';
import { airProblems } from './problems';
import { startSeries } from './read';
import type { Message, Series } from './series';

export class AirScanner {
  private series?: Series;

  constructor(private readonly wanted: WantedByAir) {}

  get progress(): { have: number; count: number } {
    return { have: this.series?.have ?? 0, count: this.series?.count ?? 0 };
  }

  /** Once all has been seen: a key's text, or a PSBT in base64. After an error, scanning can go on. */
  see(code: string): string | undefined {
    if (!isAirText(code)) return this.textOf({ type: 'bytes', bytes: new TextEncoder().encode(code) });
    const part = cleanLine(code);
    // A device starts a new series when its user changes the density.
    const series = this.series?.add(part) ? this.series : startSeries(part);
    const isWhole = series.have === series.count;
    this.series = isWhole ? undefined : series;
    return isWhole ? this.textOf(series.join()) : undefined;
  }

  private textOf(message: Message): string {
    if (this.wanted === 'key') {
      const text = keyTextOf(message);
      if (/[a-z]prv\w{100}/i.test(text)) throw airProblems.secret();
      if (!/[a-z]pub\w{100}/i.test(text)) throw airProblems.notKey();
      return text;
    }
    const { type, bytes } = message;
    if (type !== 'bytes' || !(isPsbt(bytes) || readTransaction(bytes))) throw airProblems.notPsbt();
    const isText = bytes.every((byte) => byte >= 9 && byte < 127);
    return isText ? new TextDecoder().decode(bytes) : base64.encode(bytes);
  }
}
