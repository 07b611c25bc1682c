/** Reads a plan's dates and periods as the user typed them. */
import { parseDelay } from '../../bitcoin/locks/delays';
import type { PlanTerms } from '../../bitcoin/vault/kinds/plans';
import type { PlanChoice } from '../../common/kinds';
import type { LockChoice } from '../../common/locks';
import { chooseLocktime, type Clock, type LockRequest } from './create';

export interface TermsRequest extends Omit<LockRequest, 'lock'> {
  readonly plan: PlanChoice;
}

export function planTermsOf(request: TermsRequest, clock: Clock): PlanTerms {
  const { plan } = request;
  const locktimeOf = (lock: LockChoice): number => chooseLocktime({ ...request, lock }, clock);
  switch (plan.kind) {
    case 'inheritance':
      return { kind: plan.kind, delay: parseDelay(plan.delay) };
    case 'dated-inheritance':
      return { kind: plan.kind, heirLocktime: locktimeOf(plan.heirLock) };
    case 'guardian':
      return { kind: plan.kind, locktime: locktimeOf(plan.lock) };
    case 'shared':
      return { kind: plan.kind, locktime: locktimeOf(plan.lock), threshold: plan.threshold };
    case 'heir':
      return { kind: plan.kind, locktime: locktimeOf(plan.lock), heirLocktime: locktimeOf(plan.heirLock) };
    case 'take-back':
      return {
        kind: plan.kind,
        locktime: locktimeOf(plan.lock),
        takeBackLocktime: locktimeOf(plan.takeBackLock),
      };
  }
}
