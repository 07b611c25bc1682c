/** What a screen or a command shows of an exit from Ark. */
import type { Delay } from './kinds';
import { t } from './locale';
import { formatDuration } from './locks';
import type { NetworkId } from './networks';

/** Worked out from the package's transactions, never taken from its own summary. */
export interface ExitSummary {
  readonly id: string;
  readonly network: NetworkId;
  /** `graph`: the package has no fee children, so a fee vault pays for its levels. */
  readonly mode: 'funded' | 'graph';
  readonly destination: string;
  /** What reaches the destination. */
  readonly amountSats: bigint;
  readonly coinCount: number;
  readonly levelCount: number;
  /** Taken from the coins. */
  readonly sweepFeeSats: bigint;
  /** Paid from other coins: by the package's fee children, or by a fee vault. */
  readonly unrollFeeSats: bigint;
  /** The longest of the coins' delays. */
  readonly delay: Delay;
  /** A Unix time or a height, on the package's own word. */
  readonly validUntil?: number;
}

export const EXIT_STAGES = ['unrolling', 'waiting', 'sweeping', 'done'] as const;
export type ExitStage = (typeof EXIT_STAGES)[number];

export interface ExitStepView {
  /** The funding pays for the fee children. A level is one Ark transaction. */
  readonly kind: 'funding' | 'level' | 'sweep';
  readonly txid: string;
  /** `queued` waits for an earlier step, and `delayed` for its coin's exit delay. */
  readonly state: 'queued' | 'delayed' | 'ready' | 'sent' | 'confirmed';
  /** An estimate, for a delayed step. */
  readonly secondsLeft?: number;
}

export interface ExitProgress {
  readonly stage: ExitStage;
  readonly steps: readonly ExitStepView[];
  /** An estimate of the time until the last sweep can go out. */
  readonly secondsLeft: number;
}

export interface FeeVaultView {
  readonly address: string;
  /** What it still lacks, with room for the last change. Unconfirmed deposits count as there. */
  readonly lacksSats: bigint;
}

export function describeProgress({ stage, steps, secondsLeft }: ExitProgress): string {
  const count = (kind: ExitStepView['kind']): [confirmed: number, all: number] => {
    const own = steps.filter((step) => step.kind === kind);
    return [own.filter(({ state }) => state === 'confirmed').length, own.length];
  };
  const [[levelsDone, levels], [sweepsDone, sweeps]] = [count('level'), count('sweep')];
  switch (stage) {
    case 'unrolling':
      return levelsDone < levels
        ? t`Levels confirmed: ${levelsDone} of ${levels}. Each takes a block, and the exit delay follows.`
        : t`Waiting for the sources to show the unrolled coins in a block.`;
    case 'waiting':
      return t`The coins are on the blockchain, and no longer expire. Exit delay left: ${formatDuration(secondsLeft)}.`;
    case 'sweeping':
      return t`The delay is over. Sweeps confirmed: ${sweepsDone} of ${sweeps}.`;
    case 'done':
      return t`The exit is complete: every sweep is confirmed.`;
  }
}
