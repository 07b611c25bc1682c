import { hasCode } from '../../common/errors';

/** The safety check that `work` fails, or undefined if it passes. Any other error is thrown on. */
export function brokenRule(work) {
  try {
    work();
    return undefined;
  } catch (error) {
    if (!hasCode(error, 'INTERNAL')) throw error;
    return error.values.rule;
  }
}
