import { t } from '../../common/locale';
import { formatDuration } from '../../common/locks';

/** Before this, the start of the workers would skew the estimate. */
const SETTLING_SECONDS = 2;

/** Returns the words to put after a search's step, once `done` of `total` has been searched. */
export function startEstimating(total: number): (done: number) => string {
  const start = performance.now();
  return (done) => {
    const elapsed = (performance.now() - start) / 1000;
    if (elapsed < SETTLING_SECONDS) return '';
    const seconds = (elapsed * (total - done)) / done;
    return ` (${seconds < 50 ? t`under a minute left` : t`up to about ${formatDuration(seconds)} left`})`;
  };
}
