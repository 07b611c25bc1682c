/** Two LDK nodes with a channel on the real regtest node, wired together in memory, and a third with no channel. */
import { hex } from '@scure/base';
import * as ldk from 'lightningdevkit';
import type { RegtestNode } from '../node';
import { keep, LdkNode, loadLdk, unwrap } from './ldk-node';

const CHANNEL_SATS = 16_000_000n;
/** A channel is announced at this depth. */
const ANNOUNCEMENT_BLOCKS = 7;
/** Few enough that a node gives up a held payment in time, and its peer does not close the channel. */
const BLOCKS_BETWEEN_MESSAGES = 8;

export class LightningNetwork {
  /** The saver's spending wallet, which pays and is paid. It opened the channel. */
  readonly wallet: LdkNode;
  readonly provider: LdkNode;
  /** No route leads to it. */
  readonly stranger: LdkNode;
  isConnected = false;
  private readonly node: RegtestNode;
  private readonly blocks: { hash: string; height: number; header?: Uint8Array }[];
  private inFlight: (() => unknown)[] = [];
  private sockets = 0n;

  constructor(node: RegtestNode, tip: { hash: string; height: number }) {
    this.node = node;
    this.blocks = [tip];
    [this.wallet, this.provider, this.stranger] = [new LdkNode(tip), new LdkNode(tip), new LdkNode(tip)];
  }

  connect(): void {
    if (this.isConnected) return;
    this.isConnected = true;
    const socketTo = (reader: LdkNode, readerSocket: () => ldk.SocketDescriptor) => {
      const id = ++this.sockets;
      return keep(
        ldk.SocketDescriptor.new_impl({
          // LDK must not be called from inside one of its own calls.
          send_data: (data) => {
            if (data.length > 0)
              this.inFlight.push(() => unwrap(reader.peers.read_event(readerSocket(), data)));
            return data.length;
          },
          disconnect_socket() {},
          eq: (other) => other.hash() === id,
          hash: () => id,
        }),
      );
    };
    const walletSide = socketTo(this.provider, () => providerSide);
    const providerSide = socketTo(this.wallet, () => walletSide);
    const nowhere = ldk.Option_SocketAddressZ.constructor_none;
    unwrap(this.provider.peers.new_inbound_connection(providerSide, nowhere()));
    const hello = unwrap(this.wallet.peers.new_outbound_connection(this.provider.id, walletSide, nowhere()));
    unwrap(this.provider.peers.read_event(providerSide, hello));
    this.exchange();
  }

  disconnect(): void {
    this.exchange();
    for (const { peers } of this.pair) peers.disconnect_all_peers();
    this.inFlight = [];
    this.isConnected = false;
  }

  /** Passes messages until neither node has more to say. */
  exchange(): void {
    for (let isBusy = true; isBusy;) {
      isBusy = this.pair.map((each) => each.handleEvents()).includes(true);
      for (const { peers } of this.pair) peers.process_events();
      isBusy ||= this.inFlight.length > 0;
      for (const deliver of this.inFlight.splice(0)) deliver();
    }
  }

  /** Shows the nodes the chain as it stands, and sends what they want sent. One call at a time. */
  async sync(): Promise<void> {
    const listeners = this.pair.flatMap(({ monitor, manager }) => [monitor.as_Listen(), manager.as_Listen()]);
    const tip = await this.node.tip();
    const hashAt = (height: number) => height <= tip.height && this.node.rpc('getblockhash', height);
    while (this.blocks.at(-1).hash !== (await hashAt(this.blocks.at(-1).height))) {
      const { header, height } = this.blocks.pop();
      for (const listener of listeners) listener.block_disconnected(header, height);
    }
    for (let height = this.blocks.at(-1).height + 1; height <= tip.height; height++) {
      const hash = await hashAt(height);
      const block = hex.decode(await this.node.rpc('getblock', hash, 0));
      for (const listener of listeners) listener.block_connected(block, height);
      this.blocks.push({ hash, height, header: block.slice(0, 80) });
      if (height % BLOCKS_BETWEEN_MESSAGES === 0) this.exchange();
    }
    this.exchange();
    // LDK sends again what is already mined, and the node refuses that.
    for (const bytes of this.pair.flatMap(({ toBroadcast }) => toBroadcast.splice(0)))
      await this.node.send(hex.encode(bytes)).catch(() => undefined);
  }

  /** Each side gets half. */
  async openChannel(): Promise<void> {
    const { wallet, provider, node } = this;
    this.connect();
    unwrap(wallet.manager.create_channel(provider.id, CHANNEL_SATS, CHANNEL_SATS * 500n, 1n, null, null));
    this.exchange();
    const [{ output_script: script, temporary_channel_id: channelId }] = wallet.fundingRequests;
    const { txid } = await node.fund(script, CHANNEL_SATS);
    const funding = hex.decode(await node.rpc('getrawtransaction', txid));
    unwrap(wallet.manager.funding_transaction_generated(channelId, provider.id, funding));
    this.exchange();
    await node.mine(ANNOUNCEMENT_BLOCKS);
    await this.sync();
    for (const { peers } of this.pair)
      peers.broadcast_node_announcement(new Uint8Array(3), new Uint8Array(32), []);
    this.exchange();
    if (wallet.manager.list_usable_channels().length !== 1) throw new Error('The channel did not open.');
  }

  private get pair(): LdkNode[] {
    return [this.wallet, this.provider];
  }
}

export async function startLightning(node: RegtestNode): Promise<LightningNetwork> {
  await loadLdk();
  const network = new LightningNetwork(node, await node.tip());
  await network.openChannel();
  return network;
}
