/** Counts a source's replies, which tells one that is paging through a long list from one that hangs. */
import type { Transport } from '../transport';

export function countingReplies(inner: Transport): { transport: Transport; repliesSoFar: () => number } {
  let replies = 0;
  const transport: Transport = {
    socketSchemes: inner.socketSchemes,
    readCookieFile: inner.readCookieFile,
    async http(request) {
      const response = await inner.http(request);
      replies++;
      return response;
    },
    connect: (request) =>
      inner.connect({
        ...request,
        onMessage(message) {
          replies++;
          request.onMessage(message);
        },
      }),
  };
  return { transport, repliesSoFar: () => replies };
}
