/**
 * Exit packages from the real `UnilateralExit.prepare` of Arkade's SDK. The Ark server is a stand-in: it signs the
 * batch's tree with one key where a real one uses MuSig2, which looks the same on the chain.
 */
import {
  buildOffchainTx,
  ChainTxType,
  CSVMultisigTapscript,
  DefaultVtxo,
  DelegateVtxo,
  networks,
  OnchainWallet,
  P2A,
  serializeExitPackage,
  SingleKey,
  Transaction,
  UnilateralExit,
} from '@arkade-os/sdk';
import { base64 } from '@scure/base';
import { randomBytes } from 'node:crypto';

export const BLOCK_DELAY = 3;
export const SECONDS_DELAY = 1024;
/** The two coins that leave. */
export const COIN_SATS = [120_000, 150_000];

const newKey = () => SingleKey.fromPrivateKey(randomBytes(32));

/** Root, two leaves, and under the second a payment within Ark: its checkpoint and its Ark transaction. */
async function batchFor(user, fund) {
  const [server, delegate] = [newKey(), newKey()];
  const [pubKey, serverPubKey, delegatePubKey] = await Promise.all(
    [user, server, delegate].map((key) => key.xOnlyPublicKey()),
  );
  const { script, tapInternalKey } = (await OnchainWallet.create(server, 'regtest', {})).onchainP2TR;
  const byBlocks = { type: 'blocks', value: BigInt(BLOCK_DELAY) };
  const delegated = new DelegateVtxo.Script({ pubKey, serverPubKey, delegatePubKey, csvTimelock: byBlocks });
  const plain = new DefaultVtxo.Script({
    pubKey,
    serverPubKey,
    csvTimelock: { type: 'seconds', value: BigInt(SECONDS_DELAY) },
  });

  function treeNode(txid, index, outputs) {
    const node = new Transaction({ version: 3 });
    const amount = outputs.reduce((sum, output) => sum + output.amount, 0n);
    node.addInput({ txid, index, witnessUtxo: { script, amount }, tapInternalKey });
    for (const output of [...outputs, P2A]) node.addOutput(output);
    return server.sign(node);
  }
  const commitment = await fund(script, 300_000);
  const root = await treeNode(
    commitment.txid,
    commitment.vout,
    [120_000n, 180_000n].map((amount) => ({ script, amount })),
  );
  const first = await treeNode(root.id, 0, [{ script: delegated.pkScript, amount: 120_000n }]);
  const second = await treeNode(root.id, 1, [{ script: plain.pkScript, amount: 180_000n }]);

  const { arkTx, checkpoints } = buildOffchainTx(
    [{ txid: second.id, vout: 0, value: 180_000, tapLeafScript: plain.forfeit(), tapTree: plain.encode() }],
    [
      { script, amount: 30_000n },
      { script: plain.pkScript, amount: 150_000n },
    ],
    CSVMultisigTapscript.encode({ timelock: { type: 'blocks', value: 144n }, pubkeys: [serverPubKey] }),
  );
  const [checkpoint, payment] = await Promise.all(
    [checkpoints[0], arkTx].map(async (each) => server.sign(await user.sign(each))),
  );

  const link = (transaction, type, parent) => ({ transaction, txid: transaction.id, type, spends: [parent] });
  const trunk = link(root, ChainTxType.TREE, commitment.txid);
  return [
    {
      txid: first.id,
      vout: 0,
      value: COIN_SATS[0],
      tapTree: delegated.encode(),
      chain: [link(first, ChainTxType.TREE, root.id), trunk],
    },
    {
      txid: payment.id,
      vout: 1,
      value: COIN_SATS[1],
      tapTree: plain.encode(),
      chain: [
        link(payment, ChainTxType.ARK, checkpoint.id),
        link(checkpoint, ChainTxType.CHECKPOINT, second.id),
        link(second, ChainTxType.TREE, root.id),
        trunk,
      ],
    },
  ];
}

/** `fund(script, sats)` puts an output on the chain. The result exports packages, and sends nothing. */
export async function arkadeUser(fund) {
  const identity = newKey();
  const vtxos = await batchFor(identity, fund);
  const links = vtxos.flatMap(({ chain }) => chain);
  const feeCoin = await fund(
    (await OnchainWallet.create(identity, 'regtest', {})).onchainP2TR.script,
    50_000,
  );

  return async function exportPackage({ validUntil = 4_000_000_000, isUnrolled = false, ...options }) {
    const provider = {
      getCoins: async () => [
        { txid: feeCoin.txid, vout: feeCoin.vout, value: 50_000, status: { confirmed: true } },
      ],
      getTxStatus: async () => ({ confirmed: isUnrolled }),
      broadcastTransaction: async () => '',
    };
    const indexerProvider = {
      getVtxoChain: async ({ txid }) => ({
        chain: vtxos
          .find((vtxo) => vtxo.txid === txid)
          .chain.map((each) => ({ ...each, expiresAt: String(validUntil) })),
      }),
      getVirtualTxs: async (txids) => ({
        txs: txids.map((txid) =>
          base64.encode(links.find((each) => each.txid === txid).transaction.toPSBT()),
        ),
      }),
    };
    const wallet = {
      identity,
      network: networks.regtest,
      getVtxos: async () => vtxos,
      indexerProvider,
      onchainProvider: provider,
    };
    const onchainWallet = await OnchainWallet.create(identity, 'regtest', provider);
    return serializeExitPackage(
      await UnilateralExit.prepare({ wallet, onchainWallet, feeRate: 2, ...options }),
    );
  };
}
