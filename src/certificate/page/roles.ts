/** Tells a party to a plan what they hold, when they can act, and whom they need. */
import { partyName } from '../../bitcoin/vault/kinds/templates';
import type { Vault } from '../../bitcoin/vault/vault';
import { waysOf } from '../../bitcoin/vault/ways';
import { formatDelay, isPlanKind, type PlanKind, type Way } from '../../common/kinds';
import { t } from '../../common/locale';
import { formatLock } from '../../common/locks';

export interface RoleLine {
  readonly label: string;
  readonly text: string;
}

interface Role {
  readonly when: string;
  readonly needs: string;
}

/** In the order of the plan's parties. Every party to a shared plan has the same part. */
function rolesOf(kind: PlanKind, ways: readonly Way[]): Role[] {
  const lockOf = (way?: Way): string => formatLock(way?.locktime ?? 0, 'UTC');
  const [first, second] = [lockOf(ways[0]), lockOf(ways[1])];
  switch (kind) {
    case 'guardian':
      return [
        { when: t`After ${second}. Sooner only with the Guardian.`, needs: t`Nobody, once that has passed.` },
        { when: t`At any time, but never alone.`, needs: t`The Owner, who must sign with you.` },
      ];
    case 'take-back':
      return [
        { when: t`After ${first}.`, needs: t`Nobody. Act before ${second}, when the Giver can spend too.` },
        { when: t`After ${second}.`, needs: t`Nobody. You get only what the Recipient has left there.` },
      ];
    case 'heir':
      return [
        { when: t`After ${first}.`, needs: t`Nobody. Act before ${second}, when the Heir can spend too.` },
        { when: t`After ${second}.`, needs: t`Nobody. You get only what the Owner has left there.` },
      ];
    case 'inheritance': {
      const wait = ways.flatMap(({ delay }) => (delay ? formatDelay(delay) : [])).join();
      return [
        { when: t`At any time.`, needs: t`Nobody. Renew within ${wait}, or the Heir can spend too.` },
        {
          when: t`Once a coin has sat unmoved for ${wait}.`,
          needs: t`Nobody. The Owner can always spend first.`,
        },
      ];
    }
    case 'dated-inheritance':
      return [
        { when: t`At any time.`, needs: t`Nobody. Renew before ${second}, or the Heir can spend too.` },
        { when: t`After ${second}.`, needs: t`Nobody. If the Owner renews, you need their new paper.` },
      ];
    case 'shared': {
      const others = (ways[0]?.threshold ?? 1) - 1;
      const needs =
        others > 0 ? t`Any ${others} of the other key holders.` : t`Nobody. Any one key can spend.`;
      return [{ when: t`After ${first}.`, needs }];
    }
  }
}

/**
 * Undefined for a vault that is no plan, or that holds several parties' keys. A certificate with no key is the same
 * for every party, so it tells each one's part.
 */
export function roleLines(vault: Vault): RoleLine[] | undefined {
  const { kind } = vault;
  if (!isPlanKind(kind)) return undefined;
  const ways = waysOf(vault);
  const parties = [
    ...new Map(ways.flatMap(({ parties }) => parties).map((each) => [each.name, each])).values(),
  ];
  const [own, ...alsoHeld] = parties.filter(({ held }) => held);
  // An imported descriptor may have a plan's form with its dates the wrong way round.
  const isInOrder =
    ways.length === (kind === 'shared' ? 1 : 2) &&
    parties.every(({ name }, at) => name === partyName(kind, at));
  if (alsoHeld.length > 0 || !isInOrder) return undefined;

  const roles = rolesOf(kind, ways);
  const role = kind === 'shared' ? roles[0] : own && roles[parties.indexOf(own)];
  const holds = {
    label: t`You hold`,
    text: own
      ? t`The key of one party to this plan: ${own.name}.`
      : t`The plan, but not its key. Yours is in your own wallet or on an earlier certificate. Keep both.`,
  };
  if (role)
    return [holds, { label: t`You can act`, text: role.when }, { label: t`You need`, text: role.needs }];
  return [
    holds,
    ...roles.map(({ when, needs }, at) => ({
      label: t`As ${parties[at]?.name ?? ''}`,
      text: t`${when} You need: ${needs}`,
    })),
  ];
}
