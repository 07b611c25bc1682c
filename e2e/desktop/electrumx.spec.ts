/** From creation to redemption on the screens, with real ElectrumX as the only source. */
import { notRun } from '../../scripts/lib/not-run.js';
import { lackOfElectrumX } from '../../scripts/lib/peers.js';
import { startElectrumX } from '../harness/electrumx';
import { expect, test } from '../journeys/chains';
import * as user from '../journeys/steps';

const lack = lackOfElectrumX();
test.skip(Boolean(lack), notRun(lack));

for (const scheme of ['tcp', 'ssl']) {
  test(`create, fund, wait and redeem, through real ElectrumX over ${scheme}`, async ({ btc, launch }) => {
    const { chain, scriptOf, destination } = btc;
    const server = await startElectrumX(chain);
    try {
      const app = await launch({ sources: [server.sources[scheme]] });
      const { until, locktime } = user.inTwoYears();
      const { address } = await user.createAndKeep(app, until);
      await chain.fund(scriptOf(address), 1_230_000);
      await server.caughtUp();
      await user.expectBalance(app, '0.0123', 'pending');

      await chain.setMedianTimePast(locktime + 1);
      await server.caughtUp();
      await user.expectBalance(app, '0.0123');

      // A regtest node has no fee estimate to pass on.
      await user.link(app, 'Redeem').click();
      await user.field(app, 'Send to').fill(destination.address);
      await user.field(app, /Fee rate/).fill('2');
      await user.button(app, 'Review').click();
      await user.button(app, 'Send the coins').click();
      const txid = await user.sentTxid(app);

      await chain.mine();
      expect(await chain.coins(scriptOf(address))).toEqual([]);
      expect(await chain.coins(destination.script)).toMatchObject([{ txid }]);
      expect(await chain.confirmations(txid)).toBe(1);
    } finally {
      await server.stop();
    }
  });
}
