import { checkNewLock, estimateUnlockTime } from '../bitcoin/locks/locks';
import { hasCode } from '../common/errors';
import type { NetworkId } from '../common/networks';
import type { LockPreview } from './messages/vaults';

export function previewOf(locktime: number, network: NetworkId, nowMs: number): LockPreview {
  const preview = { locktime, unlocksAt: estimateUnlockTime(locktime, network) };
  try {
    checkNewLock(locktime, network, nowMs / 1000, {});
    return preview;
  } catch (error) {
    const code = (['LOCK_IN_PAST', 'LOCK_TOO_FAR'] as const).find((concern) => hasCode(error, concern));
    if (!code || !hasCode(error, code)) throw error;
    return { ...preview, concern: { code, message: error.message } };
  }
}
