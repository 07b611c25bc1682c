/** The library's entry for a page or a worker. */
import { NesteggError } from '../common/errors';
import { createBrowserTransport } from '../web/transport';
import { chainFunctions } from './chain';

export { NesteggError };
export * from './paper';

export const { getBalance, prepareRedemption, sendRedemption } = chainFunctions((proxy) => {
  if (proxy) throw new NesteggError('UNSUPPORTED', 'A browser cannot use a proxy, so nothing was sent.');
  return createBrowserTransport();
});
