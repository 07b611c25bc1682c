/** Every job. A group is loaded on first use, so that a worker starts without paying for the others. */
import type { Job } from './job';

const GROUPS = {
  password: async () => (await import('./password-jobs')).passwordJobs,
  rescue: async () => (await import('./rescue-jobs')).rescueJobs,
  scan: async () => (await import('./scan-jobs')).scanJobs,
  wallet: async () => (await import('./wallet-jobs')).walletJobs,
};

type Group<Name extends keyof typeof GROUPS> = Awaited<ReturnType<(typeof GROUPS)[Name]>>;
type Jobs = Group<'password'> & Group<'rescue'> & Group<'scan'> & Group<'wallet'>;

export type JobName = keyof Jobs;
export type JobInput<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;

export async function findJob(name: string): Promise<Job | undefined> {
  const [, load] = Object.entries(GROUPS).find(([group]) => name.startsWith(`${group}.`)) ?? [];
  return new Map<string, Job>(Object.entries((await load?.()) ?? {})).get(name);
}
