/** The network as the desktop app and the command reach it. */
import type { SocksProxy } from '../../common/sources';
import type { CertificatePins, Transport } from '../../explorer/transport';
import { readCookieFile } from './cookie';
import { dialer } from './dial';
import { httpClient } from './http';
import { certificateFinder, connector } from './secure';
import { socketClient } from './sockets';

export { commandPins, filePins } from './pins';

export function createNodeTransport(options: { proxy?: SocksProxy; pins: CertificatePins }): Transport {
  const dial = dialer(options.proxy);
  const connect = connector(dial, options.pins);
  return {
    http: httpClient(connect),
    usesProxy: options.proxy !== undefined,
    socketSchemes: ['tcp', 'ssl', 'ws', 'wss'],
    connect: socketClient(connect),
    untrustedCertificate: certificateFinder(dial, options.pins),
    readCookieFile,
  };
}
