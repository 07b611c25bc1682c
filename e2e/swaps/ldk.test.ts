/** LDK judges what Nestegg reads of Lightning: its invoices, its offers, and the output of a channel that it closed. */
import { hex } from '@scure/base';
import fc from 'fast-check';
import * as ldk from 'lightningdevkit';
import { expect, test } from 'vitest';
import { readBolt11, readOffer, readOfferInvoice } from '../../src/bitcoin/lightning';
import { writeBolt11, writeStream } from '../../src/bitcoin/lightning/testing/write';
import { readCertificate } from '../../src/certificate/read';
import { prepareRedemption } from '../../src/wallet/redeem/prepare-redemption';
import { network, setUpSwaps } from './support';

const { node, world, balance, newVault, ports } = await setUpSwaps();
const { wallet, lightning } = world;
const seeded = (numRuns: number) => ({ seed: 11, numRuns });

test('an invoice of LDK’s reads as LDK reads it', () => {
  const terms = fc.record({
    sats: fc.option(fc.bigInt(1n, 10n ** 12n), { nil: undefined }),
    description: fc.stringMatching(/^[a-zA-Z0-9ñ€,]{0,100}$/),
    descriptionHash: fc.option(fc.uint8Array({ minLength: 32, maxLength: 32 }), { nil: undefined }),
    expirySeconds: fc.integer({ min: 1, max: 2 ** 30 }),
    minFinalCltv: fc.integer({ min: 42, max: 5000 }),
  });
  const agrees = fc.property(terms, ({ sats, ...options }) => {
    const text = wallet.invoice(sats, options);
    const theirs = ldk.Bolt11Invoice.constructor_from_str(text)['res'];
    const { paymentHash, expiresAt } = wallet.read(text);
    expect(readBolt11(text, network)).toEqual({
      ...{ kind: 'bolt11', text, payee: hex.encode(wallet.id), paymentHash, expiresAt },
      amountMsat: sats && sats * 1000n,
      createdAt: expiresAt - options.expirySeconds,
      minFinalCltv: Number(theirs.min_final_cltv_expiry_delta()),
      description: options.descriptionHash ? undefined : options.description,
      descriptionHash: options.descriptionHash && hex.encode(options.descriptionHash),
    });
  });
  fc.assert(agrees, seeded(40));
});

test.each(['1', '25m', '2500u', '1n', '10p', '9678785340p'])(
  'the amount %s is the same to both',
  (amount) => {
    const fields = [
      ['p', new Uint8Array(32)],
      ['s', new Uint8Array(32)],
      ['d', []],
      ['9', [16, 8, 0]],
    ];
    const text = writeBolt11(`lnbcrt${amount}`, fields);
    const theirs = ldk.Bolt11Invoice.constructor_from_str(text)['res'];
    expect(readBolt11(text, network)).toMatchObject({
      amountMsat: theirs.amount_milli_satoshis().some,
      payee: hex.encode(theirs.recover_payee_pub_key()),
    });
  },
);

test('LDK’s invoice answers its offer and no other, and not once a bit of it has changed', () => {
  const [offer, another] = [wallet.offer(), wallet.offer()].map((text) => readOffer(text, network));
  lightning.provider.askForInvoice(offer.text, 70_000n);
  lightning.exchange();
  const { text, invoice } = lightning.provider.fetched.at(-1);
  const { paymentHash, expiresAt } = lightning.provider.read(text);
  const terms = { amountMsat: 70_000_000n, nowSeconds: expiresAt - 1 };
  const payee = hex.encode(invoice.signing_pubkey());
  expect(readOfferInvoice(offer, text, terms)).toMatchObject({ paymentHash, expiresAt, payee });

  const badSwap = expect.objectContaining({ code: 'BAD_SWAP' });
  expect(() => readOfferInvoice(another, text, terms)).toThrow(badSwap);
  const bytes = invoice.write();
  const refuses = fc.property(fc.nat(bytes.length - 1), fc.nat(7), (at, bit) => {
    const changed = bytes.map((byte, index) => (index === at ? byte ^ (1 << bit) : byte));
    expect(() => readOfferInvoice(offer, writeStream('lni', changed), terms)).toThrow(badSwap);
  });
  fc.assert(refuses, seeded(200));
});

test('the delayed output of a force-closed channel is imported, and redeemed after its delay', async () => {
  wallet.manager.force_close_all_channels_broadcasting_latest_txn('Closed by the test');
  await world.mine();
  // LDK hands the output over only once it can be spent, so a reorganisation then puts the chain a block short.
  await world.mine(143);
  const [{ delayed_payment_output: output }] =
    wallet.spendable as ldk.SpendableOutputDescriptor_DelayedPaymentOutput[];
  const keys = wallet.keys.derive_channel_keys(
    output.get_channel_value_satoshis(),
    output.get_channel_keys_id(),
  );
  const { vault } = readCertificate(
    [
      `Base secret: ${hex.encode(keys.get_delayed_payment_base_key())}`,
      `Per-commitment point: ${hex.encode(output.get_per_commitment_point())}`,
      `Revocation key: ${hex.encode(output.get_revocation_pubkey().get_a())}`,
      `Delay: ${output.get_to_self_delay()}`,
    ].join('\n'),
    { network },
  );
  expect(hex.encode(vault.addresses[0].outputScript)).toBe(hex.encode(output.get_output().script_pubkey));

  const { address: destination } = await newVault();
  const prepare = () => prepareRedemption({ vaults: [vault], destination, feeRate: 2 }, ports().explorer);
  await node.rpc('invalidateblock', (await node.tip()).hash);
  await expect(prepare()).rejects.toMatchObject({ code: 'STILL_LOCKED' });
  await node.rpc('generateblock', 'raw(52)', []);
  const redemption = await prepare();
  await redemption.sign();
  await redemption.broadcast(ports().explorer);
  await node.mine();
  expect(await balance(destination)).toBe(output.get_output().value - redemption.summary.feeSats);
});
