import { encodeCashAddress } from '@bitauth/libauth';
import { crypto, networks, payments, Transaction } from 'bitcoinjs-lib';
import { randomBytes } from 'node:crypto';
import { onTestFinished } from 'vitest';
import { createSource } from '../../../src/explorer/adapters';
import { createNodeTransport } from '../../../src/node/network';

export const signal = new AbortController().signal;
export const UNKNOWN_TXID = 'ab'.repeat(32);

function memoryPins() {
  const pins = new Map();
  return { get: async (server) => pins.get(server), set: async (server, pin) => void pins.set(server, pin) };
}

export const nodeTransport = (options = {}) => createNodeTransport({ pins: memoryPins(), ...options });

/** Stops the server when the test ends. */
export async function started(starting) {
  const server = await starting;
  onTestFinished(() => server.stop());
  return server;
}

export function sourceAt(server, chain, { transport = nodeTransport(), login = server.login } = {}) {
  const source = createSource({ url: server.source, ...login }, chain.network, transport);
  onTestFinished(() => source.close());
  return source;
}

/** A fresh P2SH address that anyone can spend from, on either chain. */
export function freshAddress({ network }) {
  const script = Uint8Array.of(8, ...randomBytes(8), 0x75, 0x51);
  const hash = crypto.hash160(script);
  const { address, output } = payments.p2sh({ hash, network: networks.regtest });
  const cashAddress = encodeCashAddress({ prefix: 'bchreg', type: 'p2sh', payload: hash }).address;
  return { address: network === 'bch-regtest' ? cashAddress : address, outputScript: output, script };
}

export function spend(from, deposit, { locktime = 0, feeSats = 500n, script = from.script } = {}) {
  const transaction = new Transaction();
  transaction.version = 2;
  transaction.locktime = locktime;
  const unlocking = Uint8Array.of(script.length, ...script);
  transaction.addInput(Buffer.from(deposit.txid, 'hex').reverse(), deposit.vout, 0xfffffffd, unlocking);
  transaction.addOutput(Buffer.from(`76a914${'22'.repeat(20)}88ac`, 'hex'), deposit.sats - feeSats);
  return { txid: transaction.getId(), hex: transaction.toHex() };
}

export const outpoints = (coins) => coins.map(({ txid, vout }) => `${txid}:${vout}`).sort();

export const paymentsTo = ({ outputScript }, count) => Array(count).fill({ outputScript, sats: 10_000 });

/** One transaction each, because histories are paged by the transaction. */
export async function fundSeparately(chain, { outputScript }, count) {
  const deposits = [];
  while (deposits.length < count) deposits.push(await chain.fund(outputScript, 10_000));
  return deposits;
}
