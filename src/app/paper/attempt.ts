import { toErrorInfo } from '../../common/errors';

/** For checking a field as it is typed: its value, or the sentence that says what is wrong. */
export function attempt<T>(read: () => T): { readonly value?: T; readonly problem?: string } {
  try {
    return { value: read() };
  } catch (error) {
    return { problem: toErrorInfo(error).message };
  }
}
