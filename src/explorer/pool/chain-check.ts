/** Tells chains apart by block hashes. Forks share their first blocks, so the genesis block is not enough. */
import { t } from '../../common/locale';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { SourceError, type Source } from '../source';

type Checkpoint = { readonly height: number } & ({ readonly is: string } | { readonly isNot: string });

const BCH_TESTNET3 = '00000000000e38fef93ed9582a7df43815d5c2ba9fd37ef70c9a0ea4a285b8f5';
const DEFAULT_SIGNET = '00000086d6b2636cb2a392d45edc4ec544a10024d30141c9adf4bfd9de533b53';

export const CHECKPOINTS: Readonly<Record<NetworkId, readonly Checkpoint[]>> = {
  btc: [{ height: 478_559, is: '00000000000000000019f112ec0a9982926f1258cdcc558dd7c3b7e5dc7fa148' }],
  'btc-testnet3': [
    { height: 0, is: '000000000933ea01ad0ee984209779baaec3ced90fa3f408719526f8d77f4943' },
    { height: 1_155_876, isNot: BCH_TESTNET3 },
  ],
  'btc-testnet4': [{ height: 0, is: '00000000da84f2bafbbc53dee25a72ae507ff4914b867c565be350b0da8bf043' }],
  'btc-signet': [{ height: 1, is: DEFAULT_SIGNET }],
  'btc-mutinynet': [
    { height: 0, is: '00000008819873e925422c1ff0f99f7cc9bbb232af63a077a480a3633bee1ef6' },
    { height: 1, isNot: DEFAULT_SIGNET },
  ],
  'btc-regtest': [],
  bch: [{ height: 661_648, is: '0000000000000000029e471c41818d24b8b74c911071c4ef0b4a0509f9b5a8ce' }],
  'bch-testnet3': [{ height: 1_155_876, is: BCH_TESTNET3 }],
  'bch-testnet4': [
    { height: 115_252, is: '00000000ae25e85d9e22cd6c8d72c2f5d4b0222289d801b7f633aeae3f8c6367' },
  ],
  'bch-chipnet': [
    { height: 115_252, is: '00000000040ba9641ba98a37b2e5ceead38e4e2930ac8f145c8094f94c708727' },
  ],
  'bch-regtest': [],
  practice: [],
};

export class WrongChainError extends SourceError {
  constructor(message: string) {
    super('bad-reply', message);
  }
}

export async function checkChain(source: Source, network: NetworkId, signal: AbortSignal): Promise<void> {
  const { label } = NETWORKS[network];
  for (const checkpoint of CHECKPOINTS[network]) {
    const hash = await source.blockHash(checkpoint.height, signal);
    if (hash === null) {
      // Some indexes do not store the genesis block.
      if (checkpoint.height === 0) continue;
      throw new WrongChainError(t`It follows another network than ${label}, or has not caught up yet.`);
    }
    if ('is' in checkpoint ? hash !== checkpoint.is : hash === checkpoint.isNot) {
      throw new WrongChainError(t`It follows another network than ${label}.`);
    }
  }
}
