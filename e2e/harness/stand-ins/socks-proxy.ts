/**
 * A SOCKS5 proxy that logs each destination in `requests`. It takes every name to mean 127.0.0.1, so a source
 * at a made-up name such as `explorer.invalid` can be reached through it and in no other way.
 */
import { connect, createServer, type Socket } from 'node:net';
import { StandIn } from './server';

const IPV4 = 1;
const NAME = 3;
const reply = (status: number) => Buffer.of(5, status, 0, IPV4, 0, 0, 0, 0, 0, 0);

export async function startSocksProxy() {
  function tunnel(client: Socket, request: Buffer) {
    const port = request.readUInt16BE(request.length - 2);
    const host = request[3] === NAME ? request.subarray(5, -2).toString() : request.subarray(4, -2).join('.');
    standIn.requests.push(`${host}:${port}`);
    if (standIn.behaviour.hang) return;
    const server = connect(port, '127.0.0.1', () => {
      client.write(reply(0));
      client.pipe(server).pipe(client);
    });
    server.on('error', () => client.end(reply(5)));
    client.on('close', () => server.destroy());
  }

  const standIn: StandIn = new StandIn(
    createServer((client) =>
      client.once('data', () =>
        client.once('data', (request) => tunnel(client, request)).write(Buffer.of(5, 0)),
      ),
    ),
  );
  await standIn.open('socks', (port) => `socks5://127.0.0.1:${port}`);
  return Object.assign(standIn, { proxy: { host: '127.0.0.1', port: standIn.port } });
}
