/** The library's entry for Node. It shares the command's pinned TLS certificates. */
import { commandPins, createNodeTransport } from '../node/network';
import { chainFunctions } from './chain';

export { NesteggError } from '../common/errors';
export * from './paper';

export const { getBalance, prepareRedemption, sendRedemption } = chainFunctions((proxy) =>
  createNodeTransport({ proxy, pins: commandPins() }),
);
