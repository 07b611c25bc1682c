/** One real Lightning node: LDK's WebAssembly, in this process. `network.ts` gives it a peer and blocks. */
import { bech32, hex } from '@scure/base';
import * as ldk from 'lightningdevkit';
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const REGTEST = ldk.Network.LDKNetwork_Regtest;
const SAVED = ldk.ChannelMonitorUpdateStatus.LDKChannelMonitorUpdateStatus_Completed;
/** In satoshis for 1,000 weight units. */
const FEE_RATE = 500;

let loading: Promise<void> | undefined;
export const loadLdk = () =>
  (loading ??= ldk.initializeWasmFromBinary(
    readFileSync(createRequire(import.meta.url).resolve('lightningdevkit/liblightningjs.wasm')),
  ));

/** LDK frees an object when JavaScript collects it, even while another one of its objects still borrows it. */
const kept: unknown[] = [];
export const keep = <T>(object: T): T => (kept.push(object), object);

export function unwrap(result) {
  if (!keep(result).is_ok()) throw new Error(`LDK refused: ${result.err?.constructor.name} ${result.err}`);
  return result.res;
}

const msatOf = (sats?: bigint) =>
  sats === undefined ? ldk.Option_u64Z.constructor_none() : ldk.Option_u64Z.constructor_some(sats * 1000n);

export const bolt12Text = (prefix: string, bytes: Uint8Array) =>
  bech32.encode(prefix, bech32.toWords(bytes), false).slice(0, -6);

export interface InvoiceOptions {
  description?: string;
  descriptionHash?: Uint8Array;
  expirySeconds?: number;
  /** Makes a hold invoice: the payment waits for `settle` or `cancel`. */
  paymentHash?: Uint8Array;
  minFinalCltv?: number;
}

export interface Outgoing {
  state: 'pending' | 'paid' | 'failed';
  preimage?: string;
  /** As LDK names it, such as `RouteNotFound`. */
  reason?: string;
}

export class LdkNode {
  readonly id: Uint8Array;
  readonly keys: ldk.KeysManager;
  readonly manager: ldk.ChannelManager;
  readonly monitor: ldk.ChainMonitor;
  readonly peers: ldk.PeerManager;
  /** By payment hash, like the two below. */
  readonly outgoing = new Map<string, Outgoing>();
  readonly held = new Set<string>();
  readonly receivedMsat = new Map<string, bigint>();
  readonly toBroadcast: Uint8Array[] = [];
  readonly fundingRequests: ldk.Event_FundingGenerationReady[] = [];
  readonly spendable: ldk.SpendableOutputDescriptor[] = [];
  /** Invoices that came for offers. Each is paid only once its `pay` is called. */
  readonly fetched: { text: string; invoice: ldk.Bolt12Invoice; pay(): void }[] = [];
  refusesPayments = false;
  private readonly logger = keep(ldk.Logger.new_impl({ log() {} }));
  private readonly handler = keep(
    ldk.EventHandler.new_impl({
      handle_event: (event) => {
        this.events.push(keep(event));
        return ldk.Result_NoneReplayEventZ.constructor_ok();
      },
    }),
  );
  private readonly events: ldk.Event[] = [];

  constructor(tip: { hash: string; height: number }) {
    const { logger } = this;
    const now = Math.floor(Date.now() / 1000);
    const fees = keep(ldk.FeeEstimator.new_impl({ get_est_sat_per_1000_weight: () => FEE_RATE }));
    const broadcaster = keep(
      ldk.BroadcasterInterface.new_impl({
        broadcast_transactions: (all) => void this.toBroadcast.push(...all),
      }),
    );
    const persister = ldk.Persist.new_impl({
      persist_new_channel: () => SAVED,
      update_persisted_channel: () => SAVED,
      archive_persisted_channel() {},
    });
    const noFilter = ldk.Option_FilterZ.constructor_none();
    this.monitor = keep(ldk.ChainMonitor.constructor_new(noFilter, broadcaster, logger, fees, persister));
    this.keys = keep(ldk.KeysManager.constructor_new(randomBytes(32), BigInt(now), 0));
    const [entropy, signer] = keep([this.keys.as_EntropySource(), this.keys.as_NodeSigner()] as const);

    const graph = keep(ldk.NetworkGraph.constructor_new(REGTEST, logger));
    const decay = ldk.ProbabilisticScoringDecayParameters.constructor_default();
    const scorer = keep(ldk.ProbabilisticScorer.constructor_new(decay, graph, logger));
    const scores = keep(ldk.MultiThreadedLockableScore.constructor_new(scorer.as_Score())).as_LockableScore();
    const weights = ldk.ProbabilisticScoringFeeParameters.constructor_default();
    const router = keep(ldk.DefaultRouter.constructor_new(graph, logger, entropy, scores, weights));
    const messageRouter = keep(ldk.DefaultMessageRouter.constructor_new(graph, entropy));

    const config = ldk.UserConfig.constructor_default();
    const handshake = config.get_channel_handshake_config();
    // An offer's paths start at a node that the gossip knows.
    handshake.set_announce_for_forwarding(true);
    handshake.set_max_inbound_htlc_value_in_flight_percent_of_channel(100);
    config.set_channel_handshake_config(handshake);
    const best = ldk.BestBlock.constructor_new(hex.decode(tip.hash).reverse(), tip.height);
    this.manager = keep(
      ldk.ChannelManager.constructor_new(
        ...([fees, this.monitor.as_Watch(), broadcaster, router.as_Router()] as const),
        ...([
          messageRouter.as_MessageRouter(),
          logger,
          entropy,
          signer,
          this.keys.as_SignerProvider(),
        ] as const),
        ...([config, ldk.ChainParameters.constructor_new(REGTEST, best), now] as const),
      ),
    );
    this.id = this.manager.get_our_node_id();

    const ignoring = keep(ldk.IgnoringMessageHandler.constructor_new());
    const messenger = ldk.OnionMessenger.constructor_new(
      ...([
        entropy,
        signer,
        logger,
        this.manager.as_NodeIdLookUp(),
        messageRouter.as_MessageRouter(),
      ] as const),
      this.holdingInvoices(),
      ignoring.as_AsyncPaymentsMessageHandler(),
      ignoring.as_DNSResolverMessageHandler(),
      ignoring.as_CustomOnionMessageHandler(),
    );
    const gossip = ldk.P2PGossipSync.constructor_new(
      graph,
      ldk.Option_UtxoLookupZ.constructor_none(),
      logger,
    );
    this.peers = keep(
      ldk.PeerManager.constructor_new(
        this.manager.as_ChannelMessageHandler(),
        keep(gossip).as_RoutingMessageHandler(),
        keep(messenger).as_OnionMessageHandler(),
        ignoring.as_CustomMessageHandler(),
        ...([now, randomBytes(32), logger, signer] as const),
      ),
    );
  }

  invoice(sats: bigint | undefined, options: InvoiceOptions = {}): string {
    const { description = 'Test', descriptionHash, expirySeconds = 86_400, paymentHash } = options;
    const cltv = ldk.Option_u16Z.constructor_some(options.minFinalCltv ?? 42);
    const [make, manager, msat] = [ldk.UtilMethods, this.manager, msatOf(sats)];
    const result = paymentHash
      ? make.constructor_create_invoice_from_channelmanager_with_payment_hash(
          manager,
          msat,
          description,
          expirySeconds,
          paymentHash,
          cltv,
        )
      : descriptionHash
        ? make.constructor_create_invoice_from_channelmanager_with_description_hash(
            manager,
            msat,
            ldk.Sha256.constructor_from_bytes(descriptionHash),
            expirySeconds,
            cltv,
          )
        : make.constructor_create_invoice_from_channelmanager(
            manager,
            msat,
            description,
            expirySeconds,
            cltv,
          );
    return unwrap(result).to_str();
  }

  /** The payer names the amount: this release's builder ignores its setters. */
  offer(): string {
    return unwrap(
      unwrap(this.manager.create_offer_builder(ldk.Option_u64Z.constructor_none())).build(),
    ).to_str();
  }

  /** The answer arrives in `fetched`. */
  askForInvoice(offer: string, sats: bigint): void {
    const none = ldk.Option_u64Z.constructor_none;
    const [note, retry] = [ldk.Option_StrZ.constructor_none(), ldk.Retry.constructor_attempts(0)];
    const parsed = unwrap(ldk.Offer.constructor_from_str(offer));
    unwrap(this.manager.pay_for_offer(parsed, none(), msatOf(sats), note, randomBytes(32), retry, none()));
  }

  /** Takes a BOLT 11 invoice or a fetched one. The result changes as the payment goes on. */
  pay(text: string): Outgoing {
    const payment: Outgoing = { state: 'pending' };
    const { paymentHash } = this.read(text);
    this.outgoing.set(paymentHash, payment);
    const fetched = this.fetched.find((each) => each.text === text);
    if (fetched) return (fetched.pay(), payment);
    const invoice = unwrap(ldk.Bolt11Invoice.constructor_from_str(text));
    const parts = unwrap(ldk.UtilMethods.constructor_payment_parameters_from_invoice(invoice));
    const retry = ldk.Retry.constructor_attempts(0);
    const sent = this.manager.send_payment(
      parts.get_a(),
      parts.get_b(),
      randomBytes(32),
      parts.get_c(),
      retry,
    );
    if (sent instanceof ldk.Result_NoneRetryableSendFailureZ_Err)
      Object.assign(payment, { state: 'failed', reason: ldk.RetryableSendFailure[sent.err].split('_')[1] });
    return payment;
  }

  /** An invoice as LDK reads it. */
  read(text: string): { paymentHash: string; msat: bigint; expiresAt: number } {
    const fetched = this.fetched.find((each) => each.text === text)?.invoice;
    const invoice = fetched ?? unwrap(ldk.Bolt11Invoice.constructor_from_str(text));
    return {
      paymentHash: hex.encode(invoice.payment_hash()),
      msat: fetched ? fetched.amount_msats() : invoice.amount_milli_satoshis().some,
      expiresAt: Number(
        fetched
          ? fetched.created_at() + fetched.relative_expiry()
          : invoice.duration_since_epoch() + invoice.expiry_time(),
      ),
    };
  }

  settle(preimage: Uint8Array): void {
    this.manager.claim_funds(preimage);
  }

  cancel(paymentHash: string): void {
    this.held.delete(paymentHash);
    this.manager.fail_htlc_backwards(hex.decode(paymentHash));
  }

  /** In whole satoshis, over all its invoices and offers. */
  get receivedSats(): bigint {
    return [...this.receivedMsat.values()].reduce((sum, msat) => sum + msat, 0n) / 1000n;
  }

  /** Returns whether anything had happened. */
  handleEvents(): boolean {
    this.manager.as_EventsProvider().process_pending_events(this.handler);
    this.monitor.as_EventsProvider().process_pending_events(this.handler);
    const events = this.events.splice(0);
    for (const event of events) this.handle(event);
    return events.length > 0;
  }

  private handle(event: ldk.Event): void {
    if (event instanceof ldk.Event_FundingGenerationReady) this.fundingRequests.push(event);
    else if (event instanceof ldk.Event_PendingHTLCsForwardable) this.manager.process_pending_htlc_forwards();
    else if (event instanceof ldk.Event_SpendableOutputs) this.spendable.push(...event.outputs);
    else if (event instanceof ldk.Event_PaymentClaimable) {
      const preimage = event.purpose.preimage();
      if (this.refusesPayments) this.cancel(hex.encode(event.payment_hash));
      else if (preimage instanceof ldk.Option_ThirtyTwoBytesZ_Some) this.settle(preimage.some);
      else this.held.add(hex.encode(event.payment_hash));
    } else if (event instanceof ldk.Event_PaymentClaimed) {
      this.held.delete(hex.encode(event.payment_hash));
      this.receivedMsat.set(hex.encode(event.payment_hash), event.amount_msat);
    } else if (event instanceof ldk.Event_PaymentSent) {
      const preimage = hex.encode(event.payment_preimage);
      Object.assign(this.outgoing.get(hex.encode(event.payment_hash)), { state: 'paid', preimage });
    } else if (event instanceof ldk.Event_PaymentFailed) {
      if (!(event.payment_hash instanceof ldk.Option_ThirtyTwoBytesZ_Some)) return;
      const reason = ldk.PaymentFailureReason[event.reason['some']]?.split('_')[1];
      Object.assign(this.outgoing.get(hex.encode(event.payment_hash.some)), { state: 'failed', reason });
    }
  }

  /** These bindings pay an offer's invoice as soon as the manager sees it, so it is kept from the manager. */
  private holdingInvoices(): ldk.OffersMessageHandler {
    const inner = keep(this.manager.as_OffersMessageHandler());
    return keep(
      ldk.OffersMessageHandler.new_impl({
        release_pending_messages: () => inner.release_pending_messages(),
        handle_message: (message, context, responder) => {
          if (!(message instanceof ldk.OffersMessage_Invoice))
            return inner.handle_message(message, context, responder);
          const { invoice } = keep(message);
          const pay = () => void inner.handle_message(message, context, null);
          this.fetched.push({ text: bolt12Text('lni', invoice.write()), invoice, pay });
          return ldk.Option_C2Tuple_OffersMessageResponseInstructionZZ.constructor_none();
        },
      }),
    );
  }
}
