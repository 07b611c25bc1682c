/**
 * A phone's connection, as a relay on loopback. All that a browser sends through it shares one line, whether it comes
 * from the page, a worker or the service worker, and is counted with its headers.
 */
import { connect, createServer, type Socket } from 'node:net';
import { listen } from '../e2e/harness/stand-ins/server';

/** Chrome's "Fast 4G". Its delay is that of a whole request, and stands for the handshakes too. */
const FOUR_G = { downBitsPerS: 8_100_000, upBitsPerS: 1_350_000, roundTripMs: 165 };

const PACKET_BYTES = 4096;

interface Flow {
  readonly to: Socket;
  /** `null` ends the connection. */
  readonly waiting: (Buffer | null)[];
}

/** One way of the line. Connections take turns, a packet each. */
class Direction {
  bytes = 0;
  private readonly flows = new Set<Flow>();
  private freeAt = 0;
  private timer?: NodeJS.Timeout;

  constructor(private readonly bitsPerS: number) {}

  carry(from: Socket, to: Socket) {
    const flow: Flow = { to, waiting: [] };
    const add = (packet: Buffer | null) => {
      if (this.flows.size === 0) this.freeAt = Math.max(this.freeAt, performance.now());
      flow.waiting.push(packet);
      this.flows.add(flow);
      this.timer ??= setTimeout(() => this.send());
    };
    from.on('data', (data: Buffer) => {
      for (let at = 0; at < data.length; at += PACKET_BYTES) add(data.subarray(at, at + PACKET_BYTES));
    });
    from.on('close', () => add(null)).on('error', () => from.destroy());
  }

  private send() {
    for (const flow of this.flows) {
      if (this.freeAt > performance.now()) break;
      const packet = flow.waiting.shift();
      this.flows.delete(flow);
      if (flow.waiting.length > 0) this.flows.add(flow);
      this.bytes += packet?.length ?? 0;
      this.freeAt += ((packet?.length ?? 0) * 8000) / this.bitsPerS;
      setTimeout(() => (packet ? flow.to.write(packet) : flow.to.end()), FOUR_G.roundTripMs / 2);
    }
    this.timer = this.flows.size > 0 ? setTimeout(() => this.send()) : undefined;
  }
}

export class SlowLine {
  private readonly down = new Direction(FOUR_G.downBitsPerS);
  private readonly up = new Direction(FOUR_G.upBitsPerS);
  private readonly closers: (() => void)[] = [];

  get bytesDown() {
    return this.down.bytes;
  }

  /** Returns the URL that reaches the loopback server at `url` over this line. */
  async to(url: string) {
    const target = new URL(url);
    const port = Number(target.port);
    const relay = createServer({ noDelay: true }, (browser) => {
      const server = connect({ host: '127.0.0.1', port, noDelay: true });
      this.up.carry(browser, server);
      this.down.carry(server, browser);
      this.closers.push(() => [browser, server].forEach((socket) => socket.destroy()));
    });
    this.closers.push(() => relay.close());
    target.port = String(await listen(relay));
    return target.href;
  }

  close() {
    for (const close of this.closers) close();
  }
}
