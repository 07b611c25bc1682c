/** What `work` throws, for asserting on its code and message. */
export function refusal(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('Expected a refusal, but there was none.');
}
