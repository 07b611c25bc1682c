import { Transaction } from 'bitcoinjs-lib';
import { parseAddress } from '../../addresses';
import { inputByPath } from '../../spend/inputs';
import { draftSpend } from '../../spend/drafts';
import { REGTEST_DESTINATION } from '../../testing/spends';
import { openVault } from '../../vault/vault';
import { pathsByWay } from '../../vault/ways';
import { buildPsbt } from '../build';
import { CheckedPsbt } from '../checked-psbt';
import { readPsbt, writePsbt } from '../format';

/** What @scure/btc-signer needs to be told before it takes a script that it does not know. */
export const SCURE = { allowUnknownInputs: true, allowUnknownOutputs: true, allowLegacyWitnessUtxo: true };

export const watchOnly = ({ network, recipe }) => openVault(network, recipe);

/** Two deposits, of 70,000 and 50,000 sats, swept by one of the vault's ways. */
export function unsignedSweep(vault, { way = 0, from = vault.addresses[0], to = REGTEST_DESTINATION } = {}) {
  const funding = new Transaction();
  funding.addInput(new Uint8Array(32).fill(1), 0);
  const coins = [70_000n, 50_000n].map((valueSats) => ({
    vout: funding.addOutput(from.outputScript, valueSats),
    valueSats,
  }));
  const [path] = pathsByWay(from)[way];
  const inputs = coins.map((coin) =>
    inputByPath(vault, from, path, { ...coin, txid: funding.getId(), outputScript: from.outputScript }),
  );
  const request = {
    network: vault.network,
    groups: [{ inputs }],
    sweepTo: parseAddress(to, vault.network),
    feeRate: 2,
  };
  const [draft] = draftSpend(request).transactions;
  return {
    draft,
    funding,
    bytes: writePsbt(buildPsbt(draft, new Map([[funding.getId(), funding.toBuffer()]]))),
  };
}

/** A copy in which `change` has altered the unsigned transaction, or the fields of the inputs. */
export function altered(bytes, change) {
  const psbt = readPsbt(bytes);
  const { globalMap, inputs, outputs } = psbt.data;
  change({ transaction: globalMap.unsignedTx.tx, inputs, outputs });
  return writePsbt(psbt);
}

export async function signedBy(vault, bytes) {
  const psbt = await CheckedPsbt.open(bytes, vault);
  await psbt.sign();
  return psbt.toBytes();
}

export const finished = async (vault, bytes) => (await CheckedPsbt.open(bytes, watchOnly(vault))).finish();
