/** Pays at a program's request: only allowed payees, and once for each idempotency key. */
import { sha256 } from '@noble/hashes/sha2.js';
import { hex } from '@scure/base';
import type { InferOutput } from 'valibot';
import { parseAddress } from '../bitcoin/addresses';
import type { Warning } from '../common/errors';
import { SIMPLE_KINDS } from '../common/kinds';
import { takesCoinsOfPayment } from '../wallet/payments/cautions';
import { findOrder, type Order } from '../wallet/payments/orders';
import { prepareRedemption } from '../wallet/redeem/prepare-redemption';
import type { Redemption } from '../wallet/redeem/redemption';
import {
  cautionsFor,
  paymentsOf,
  signAndSend,
  vaultsOf,
  type PaymentCard,
  type Wallet,
} from '../wallet/savings';
import { isFunding } from '../wallet/savings/ladder-groups';
import { cardOf } from '../wallet/savings/overview';
import { recordAt } from '../wallet/savings/records';
import type { ServiceParts } from './open-wallet';
import { Refusal } from './refusals';
import type { NewPayment } from './schemas';

type Request = InferOutput<typeof NewPayment>;

interface Paid {
  readonly payment: PaymentCard;
  readonly warnings: readonly Warning[];
}

/**
 * A person may choose to put one payment in the place of another, after a review. A program has none, and each of its
 * keys means a payment of its own, even of the same amount to the same payee.
 */
function refuseReplacing(wallet: Wallet, redemption: Redemption): void {
  const objection = cautionsFor(wallet, redemption).find(({ code }) =>
    ['REPLACES_PAYMENT', 'UNDOES_PAYMENT'].includes(code),
  );
  if (objection) throw new Refusal(409, objection.code, objection.message);
  if (takesCoinsOfPayment(wallet, redemption))
    throw new Refusal(
      409,
      'REPLACES_PAYMENT',
      'An earlier payment has these coins. Ask again once the sources show it, or it is stopped.',
    );
}

function requestHash({ vaults, to, feeRate = 'normal', part }: Request): string {
  const terms = [vaults.toSorted(), to, feeRate, part?.amountSats, part?.restTo];
  return hex.encode(sha256(new TextEncoder().encode(JSON.stringify(terms))));
}

export class Payer {
  private readonly allowed: ReadonlySet<string>;
  /** One at a time, so that each payment sees the one before. */
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly parts: ServiceParts,
    allowTo: readonly string[],
  ) {
    this.allowed = new Set(allowTo.map((address) => this.scriptOf(address)));
  }

  pay(key: string, request: Request): Promise<Paid> {
    const paid = this.last.then(() => this.payOnce(key, request));
    this.last = paid.catch(() => undefined);
    return paid;
  }

  private async payOnce(key: string, request: Request): Promise<Paid> {
    const { wallet, explorer } = this.parts;
    const { to, part, feeRate = 'normal' } = request;
    const terms = requestHash(request);
    await wallet.checkWritable();
    const earlier = findOrder(wallet.content, key);
    if (earlier?.terms === terms) return { payment: this.paymentFor(earlier), warnings: [] };
    if (earlier) throw new Refusal(409, 'KEY_REUSED', 'That Idempotency-Key was used for another payment.');

    for (const payee of part ? [to, part.restTo] : [to]) this.refuseStranger(payee);
    const savedIds = request.vaults.map((address) => this.vaultAt(address));
    const redemption = await prepareRedemption(
      {
        vaults: vaultsOf(wallet, savedIds),
        destination: to,
        feeRate,
        part: part && { ...part, amountSats: BigInt(part.amountSats) },
      },
      explorer,
    );
    await wallet.refresh();
    const cautions = cautionsFor(wallet, redemption);
    const { transactions } = await signAndSend(redemption, explorer, wallet, {
      order: { key, terms },
      recheck: (newest) => refuseReplacing(newest, redemption),
    });
    const refusals = transactions.flatMap(({ sent, reason = '' }) =>
      sent ? [] : { code: 'BROADCAST_FAILED', message: reason },
    );
    return {
      payment: this.paymentFor({ txids: transactions.map(({ txid }) => txid) }),
      warnings: [...cautions, ...redemption.summary.warnings, ...refusals],
    };
  }

  private paymentFor({ txids }: Pick<Order, 'txids'>): PaymentCard {
    const payment = paymentsOf(this.parts.wallet).find((card) =>
      txids.some((txid) => card.txids.includes(txid)),
    );
    if (!payment) throw new Refusal(409, 'KEY_REUSED', 'That Idempotency-Key has made its payment already.');
    return payment;
  }

  /** A program that pays out whatever is ready would take a ladder's money too, before it is locked. */
  private vaultAt(address: string): string {
    const { wallet, network } = this.parts;
    const record = recordAt(wallet.content, address, network);
    if (isFunding(wallet.content, record))
      throw new Refusal(
        409,
        'FUNDING_ADDRESS',
        `${address} is a ladder's funding address, and its money is waiting to be locked. Share it out with nestegg wallet fill, or move it with nestegg redeem.`,
      );
    return record.id;
  }

  private scriptOf(address: string): string {
    return hex.encode(parseAddress(address, this.parts.network).outputScript);
  }

  /** A vault that is only watched, or that another key can spend, may be someone else's. */
  private refuseStranger(address: string): void {
    const script = this.scriptOf(address);
    const {
      wallet: { content },
      network,
    } = this.parts;
    const isOwn = content.vaults
      .filter((record) => record.network === network && record.addresses[0].outputScript === script)
      .map((record) => cardOf(content, record))
      .some(({ key, kind }) => key === 'held' && SIMPLE_KINDS.some((simple) => simple === kind));
    if (!isOwn && !this.allowed.has(script))
      throw new Refusal(
        403,
        'PAYEE_NOT_ALLOWED',
        "That is neither one of the wallet's own vaults, nor an allowed address.",
      );
  }
}
