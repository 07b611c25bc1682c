/** What the service takes and gives. The same schemas check each request and make the OpenAPI description. */
import * as v from 'valibot';
import { NETWORK_IDS } from '../common/networks';

const described = <Schema extends v.GenericSchema>(schema: Schema, text: string): Schema =>
  v.pipe(schema, v.description(text)) as unknown as Schema;

const text = (max: number): v.GenericSchema<string> => v.pipe(v.string(), v.minLength(1), v.maxLength(max));
const whole = v.pipe(v.number(), v.integer());
const sats = described(whole, 'Satoshis');
const network = v.picklist(NETWORK_IDS);
const address = text(200);
const checked = described(
  v.boolean(),
  'False until the first sync: nothing is known yet, and a zero means nothing',
);
const warnings = v.array(v.object({ code: v.string(), message: v.string() }));

export const IdempotencyKey = v.pipe(v.string(), v.regex(/^[!-~]{1,255}$/));

export const NewVault = v.strictObject({
  until: described(text(80), 'A date as the command takes it, such as 2031-12-31, which means 00:00 UTC'),
  label: v.optional(v.pipe(v.string(), v.maxLength(255))),
});

export const NewPayment = v.strictObject({
  vaults: described(v.pipe(v.array(address), v.minLength(1), v.maxLength(500)), 'The addresses to pay from'),
  to: described(address, "One of the wallet's own vaults, or an address that --allow-to named"),
  feeRate: v.optional(
    described(
      v.union([
        v.pipe(v.number(), v.minValue(0.1), v.maxValue(1000)),
        v.picklist(['slow', 'normal', 'fast']),
      ]),
      'In sat/vB, or a speed. Without it, normal',
    ),
  ),
  part: v.optional(
    described(
      v.strictObject({ amountSats: v.pipe(whole, v.minValue(1), v.maxValue(21e14)), restTo: address }),
      'Pays only this much. The rest, less the fee, goes to restTo, which must be allowed too',
    ),
  ),
});

export const VaultList = v.object({
  vaults: v.array(
    v.object({
      network,
      address: v.string(),
      kind: v.string(),
      locktime: whole,
      label: v.string(),
      unlocked: v.boolean(),
      isFunding: v.optional(
        described(
          v.boolean(),
          "A ladder's funding address, listed while it holds money. The service does not pay from it",
        ),
      ),
      coveredByWords: v.boolean(),
      confirmedSats: sats,
      pendingSats: sats,
      readySats: sats,
      checked,
      checkedAt: v.optional(described(v.number(), 'In milliseconds')),
    }),
  ),
  ladders: v.array(
    v.object({
      id: v.string(),
      label: v.string(),
      funding: v.optional(v.object({ address: v.string(), coveredByWords: v.boolean() })),
      confirmedSats: sats,
      uncheckedVaults: whole,
      nextUnlock: v.optional(whole),
    }),
  ),
  totals: v.array(
    v.object({
      network,
      lockedSats: sats,
      readySats: sats,
      pendingSats: sats,
      checked: described(v.boolean(), 'False while the amounts leave out a vault that was never checked'),
      uncheckedVaults: whole,
    }),
  ),
  warnings,
});

export const CreatedVault = v.object({ network, address: v.string(), locktime: whole, warnings });

export const History = v.object({
  checked,
  history: v.array(
    v.object({
      txid: v.string(),
      at: described(v.number(), 'In milliseconds'),
      changeSats: described(whole, 'Below zero when coins left the vault'),
      height: v.nullable(whole),
      confirmations: whole,
      label: v.string(),
    }),
  ),
});

const Payment = v.object({
  id: v.string(),
  network,
  destination: v.string(),
  sharedAmong: v.optional(
    described(whole, "So many of a ladder's vaults share the amount, and destination is the first"),
  ),
  amountSats: sats,
  feeSats: sats,
  txids: v.array(v.string()),
  state: v.picklist(['unsent', 'sent', 'paid', 'stopped', 'failed', 'unknown']),
  isPartial: v.boolean(),
});

export const PaymentList = v.object({ payments: v.array(Payment) });
export const MadePayment = v.object({ ...Payment.entries, warnings });
const outage = v.object({
  cause: v.picklist(['unreachable', 'bad-answers']),
  details: described(v.array(v.string()), 'What went wrong with each server'),
});
export const Failure = v.object({
  error: v.object({ code: v.string(), message: v.string(), values: v.optional(outage) }),
});
