/** An error that no source answered says so once. What went wrong with each server is in its values. */
import type { ErrorInfo, Outage, Values, Warning } from './errors';

export function outageOf({ code, values }: { code: string; values: Values }): Outage | undefined {
  if (code !== 'SOURCES_UNAVAILABLE' || !('cause' in values)) return undefined;
  const { cause, details } = values as Outage;
  return { cause, details };
}

/** The details that the message does not already give. */
export function unsaidDetails(message: string, outage: Outage | undefined): string[] {
  return outage?.details.filter((detail) => !message.includes(detail)) ?? [];
}

export function mergeOutages(outages: readonly Outage[]): Outage | undefined {
  const [first] = outages;
  return first && { cause: first.cause, details: [...new Set(outages.flatMap(({ details }) => details))] };
}

/** For a failure that is shown beside figures from an earlier look. */
export function asWarning(error: ErrorInfo): Warning {
  return { code: error.code, message: error.message, outage: outageOf(error) };
}
