/** Results go to standard output; progress and warnings go to standard error. */
import { distinctWarnings, type Values, type Warning } from '../common/errors';
import { toJsonText } from '../common/json';
import { outageOf, unsaidDetails } from '../common/outage';
import type { Progress } from '../common/task';
import type { Report } from './command';

interface Refusal {
  readonly code: string;
  readonly message: string;
  readonly values: Values;
}

const PROGRESS_EVERY_MS = 1000;

/** People put keys where a file name belongs. Whatever could be one is not repeated. */
export function withoutSecrets(text: string): string {
  return text.replace(/[0-9A-Za-z]{50,}|\b([a-z]{3,8} ){11,}[a-z]{3,8}(?='|$)/g, '…');
}

/** Text from a certificate or a server must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/(?!\n)[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu, ' ');
}

export function tell(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function tellWarnings(warnings: readonly Warning[]): void {
  for (const { message } of warnings) tell(`Warning: ${message}`);
}

export class Output {
  hasReportedFailure = false;

  private lastProgressAt = performance.now();

  private readonly noted: Warning[] = [];

  constructor(private readonly asJson: boolean) {}

  readonly progress = ({ step, done, total }: Progress): void => {
    if (performance.now() - this.lastProgressAt < PROGRESS_EVERY_MS) return;
    this.lastProgressAt = performance.now();
    tell(total > 0 ? `${step}: ${Math.floor((100 * done) / total)}%` : step);
  };

  readonly warn = (warnings: readonly Warning[]): void => void this.noted.push(...warnings);

  report({ json: result, lines, warnings: own = [], failure }: Report): void {
    const json = failure ? { error: failure, ...result } : result;
    this.hasReportedFailure = failure !== undefined;
    const warnings = distinctWarnings([...this.noted, ...own]);
    tellWarnings(warnings);
    if (this.asJson) this.printJson(warnings.length > 0 ? { ...json, warnings } : json);
    else process.stdout.write(`${printable(lines.join('\n'))}\n`);
  }

  refusal(refusal: Refusal): void {
    const { code, message, values } = refusal;
    const { transactions, warnings: own = [] } = values;
    const outage = outageOf(refusal);
    const warnings = distinctWarnings([...this.noted, ...(own as Warning[])]);
    tellWarnings(warnings);
    if (this.asJson)
      return this.printJson({
        error: { code, message, transactions, values: outage },
        ...(warnings.length > 0 && { warnings }),
      });
    tell(`nestegg: ${message}`);
    const details = unsaidDetails(message, outage);
    if (details.length > 0)
      tell(
        details.length > 1 ? 'For what went wrong with each server, add --json.' : `Details: ${details[0]}`,
      );
    // What was signed but not sent can still be handed to any other service.
    const signed = (transactions ?? []) as readonly { readonly hex: string; readonly sent: boolean }[];
    for (const { hex, sent } of signed) if (!sent) process.stdout.write(`${hex}\n`);
  }

  private printJson(value: unknown): void {
    process.stdout.write(`${toJsonText(value)}\n`);
  }
}
