/**
 * A session's list of the gifts that were given. Names and addresses are private, so they are stored only in the
 * encrypted wallet. While none is open they wait in memory.
 */
import type { Certificate } from '../certificate/certificate';
import { distinctWarnings, type Warning } from '../common/errors';
import { asWarning } from '../common/outage';
import type { Task } from '../common/task';
import { checkGifts, withFigures, type GiftFindings } from '../wallet/gifts/check';
import {
  giftProblems,
  giftRecordOf,
  givenGifts,
  removeGift,
  storeGifts,
  withGifts,
} from '../wallet/gifts/list';
import type { GiftFigures, GiftRecord } from '../wallet/savings/file/gifts';
import type { GiftList } from './messages/gifts';
import type { Session } from './session';

const lists = new WeakMap<Session, SessionGifts>();

export function giftsOf(session: Session): SessionGifts {
  const list = lists.get(session) ?? new SessionGifts(session);
  lists.set(session, list);
  return list;
}

class SessionGifts {
  private unsaved: readonly GiftRecord[] = [];

  constructor(private readonly session: Session) {}

  async list(figures: GiftFindings['figures'] = new Map()): Promise<GiftList> {
    const { wallet } = this.session.savings;
    await wallet?.refresh();
    const waiting = this.unsaved;
    if (wallet && !wallet.needsRepair && waiting.length > 0) {
      await storeGifts(wallet, waiting);
      this.unsaved = this.unsaved.filter(({ id }) => !waiting.some((stored) => stored.id === id));
    }
    const vaults = this.session.savings.wallet?.content.vaults ?? [];
    return {
      gifts: givenGifts(withFigures(this.records(), { figures }), vaults),
      unsaved: this.unsaved.length,
    };
  }

  add(certificates: readonly Certificate[]): Promise<GiftList> {
    const records = certificates.map((each) => giftRecordOf(each, this.session.host.now()));
    this.unsaved = withGifts(this.unsaved, records);
    return this.list();
  }

  async remove(giftId: string): Promise<GiftList> {
    const { wallet } = this.session.savings;
    this.recordOf(giftId);
    this.unsaved = this.unsaved.filter(({ id }) => id !== giftId);
    if (wallet?.content.gifts.some(({ id }) => id === giftId)) await removeGift(wallet, giftId);
    return this.list();
  }

  async check(task: Task): Promise<GiftList & { readonly warnings: Warning[] }> {
    const { session } = this;
    const records = this.records();
    const warnings: Warning[] = [];
    // A wallet that runs on its spare copy stores nothing, so what was found is only shown.
    const unstored = new Map<string, GiftFigures>();
    for (const network of new Set(records.map((record) => record.network))) {
      const own = records.filter((record) => record.network === network);
      const findings = await checkGifts(own, session.explorer(network), session.host.now(), task);
      this.unsaved = withFigures(this.unsaved, findings);
      const { wallet } = session.savings;
      await wallet?.refresh();
      if (wallet?.needsRepair) findings.figures.forEach((each, id) => unstored.set(id, each));
      else if (wallet?.content.gifts.some(({ id }) => findings.figures.has(id)))
        await wallet.update((content) => void (content.gifts = withFigures(content.gifts, findings)));
      if (findings.failure) warnings.push(asWarning(findings.failure));
      warnings.push(...findings.warnings);
    }
    return { ...(await this.list(unstored)), warnings: distinctWarnings(warnings) };
  }

  recordOf(giftId: string): GiftRecord {
    const record = this.records().find(({ id }) => id === giftId);
    if (!record) throw giftProblems.notListed();
    return record;
  }

  private records(): GiftRecord[] {
    return withGifts(this.session.savings.wallet?.content.gifts ?? [], this.unsaved);
  }
}
