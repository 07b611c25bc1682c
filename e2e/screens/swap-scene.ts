/** Real Lightning nodes and a real Bitcoin node, on either side of a stand-in provider. */
import { expect, test as base } from '../harness/apps';
import { startSwapWorld } from '../harness/lightning';
import { startNode } from '../harness/node';
import { startEsplora } from '../harness/stand-ins';
import { audit } from './audit';
import { controlsOf } from './controls';

export const network = 'btc-regtest';
export const terms = { network, lock: { until: '2021-03-01' }, allowPast: true } as const;
export const password = 'correct horse battery staple';
export const WORDS = 'legal winner thank year wave sausage worth useful legal winner thank yellow';

export const test = base.extend({
  async scene({ launch }, use) {
    const node = await startNode();
    const [esplora, world] = await Promise.all([startEsplora(node), startSwapWorld(node)]);
    try {
      await use({ app: await launch({ sources: [esplora.source] }), node, esplora, world });
    } finally {
      await Promise.all([world.stop(), esplora.stop()]);
      await node.stop();
    }
  },
});

/** For states made of parts that are audited in other states. They are judged when pictures are asked for. */
export async function look(page, name: string) {
  if (process.env.SCREENSHOTS) await audit(page, name);
}

export async function checkUntil(page, title: string) {
  const { button, heading } = controlsOf(page);
  await expect(async () => {
    if ((await heading.textContent()) !== title) await button('Check now').click({ timeout: 2000 });
    await expect(heading).toHaveText(title, { timeout: 2000 });
  }).toPass({ timeout: 40_000 });
}
