// Retakes the manual's pictures from the browser app. The gift is made offline, and all the rest with worthless coins.
import { testKey } from '../../src/bitcoin/testing/spends';
import { testXpub } from '../../src/bitcoin/testing/vaults';
import { marked } from '../../src/certificate/mend/testing/wear';
import type { App } from '../harness/apps';
import { startEsplora } from '../harness/stand-ins';
import { expect, test } from '../journeys/chains';
import * as user from '../journeys/steps';
import { controlsOf } from '../screens/controls';
import { shoot, stamp } from './camera';

const OFFLINE = { settings: { network: 'btc', mode: 'offline' } } as const;
const inYears = (years: number) => `${new Date().getUTCFullYear() + years}-06-01`;
const title = ({ page }: App) => page.locator('app-page > *').first();
const card = ({ page }: App, text: string) => page.locator('.card', { hasText: text }).last();

async function agreeAndCreate(app: App) {
  await user.button(app, 'Continue').click();
  await app.page.getByRole('checkbox', { name: /I understand/ }).check();
  await user.button(app, 'Create the vault').click();
}

async function writeGift(app: App) {
  await user.link(app, 'Gift').click();
  await user.field(app, 'Who is it for?').fill('Sam');
  await user.field(app, 'Who is it from?').fill('Grandma and Grandpa');
  await user.field(app, 'Message').fill('For your first big adventure.');
  await app.page.getByRole('radio', { name: 'Garden' }).check();
}

async function finishGift(app: App) {
  await user.button(app, 'Continue').click();
  await user.field(app, 'Unlock date').fill(inYears(12));
  await user.button(app, 'Continue').click();
  await expect(user.heading(app, 'Who holds the key?')).toBeVisible();
  await agreeAndCreate(app);
}

test('the gift form and the certificate', async ({ launch }) => {
  const app = await launch(OFFLINE);
  await writeGift(app);
  const preview = app.page.locator('app-gift-preview iframe').last();
  await expect(preview.contentFrame().getByText('big adventure')).toBeVisible();
  await app.page.waitForTimeout(1000); // The design is drawn after a pause in typing.
  await shoot('gift.png', title(app), app.page.getByRole('radiogroup', { name: 'Design' }));
  await finishGift(app);
  const { text } = await user.saveCertificate(app, 'web page');
  const paper = await app.page.context().newPage();
  await paper.setContent(text);
  await stamp(paper.locator('.secret'));
  await shoot('certificate.jpg', paper.locator('.card'), paper.locator('.secret'));
});

test('the date, a plan and a device', async ({ app }) => {
  const { checkbox, field, goTo, radio, summary } = controlsOf(app.page);
  await goTo('/plan');
  await radio(/^Inheritance by date/).check();
  await shoot('plans.png', card(app, 'Which plan?'));

  await user.link(app, 'Create').click();
  await radio(/^5 years/).check();
  await expect(app.page.getByText('Opens on')).toBeVisible();
  await shoot('create.png', card(app, 'How long should it stay locked?'));

  await summary('More options').click();
  await checkbox('Keep the key on my hardware wallet').check();
  await field('The device’s xpub').fill(testXpub(1));
  await agreeAndCreate(app);
  await user.saveCertificate(app);
  await user.button(app, 'Check the device').click();
  await shoot('device.png', card(app, '1. Register'), card(app, '2. Compare'));
});

test('a deposit, a redemption and a worn page, with practice coins', async ({ launch }) => {
  const app = await launch(OFFLINE);
  const { button, field, goTo, link, radio } = controlsOf(app.page);
  await link('Try it with practice coins').click();
  await radio(/^5 years/).check();
  await agreeAndCreate(app);
  await button('Show the deposit address').click();
  await button('Pretend to send coins').click();
  await shoot(
    'deposit.png',
    app.page.locator('app-deposit-panel'),
    app.page.locator('app-deposit-status app-notice', { hasText: 'has arrived' }),
  );

  await link('Go to the vault').click();
  await button('Skip to the unlock date').click();
  await expect(app.page.getByTestId('lock-state')).toHaveText('Unlocked');
  await link('Redeem').click();
  await button('Use a made-up address').click();
  await button('Review').click();
  await shoot('redeem.png', title(app), button('Send the coins'));

  await goTo('/mend');
  const worn = marked(testKey().revealWif('practice'), 9, 10, 30);
  await field('Secret key').fill(worn.match(/.{1,4}/g).join(' '));
  await field('Lock time').fill(inYears(5));
  await expect(app.page.getByText('Characters that cannot be read: 3.')).toBeVisible();
  await stamp(app.page.locator('app-worn-field').first().locator('..'));
  await shoot('mend.png', title(app), button('Mend it'));
});

test('the wallet and an opened gift, with test coins', async ({ btc, launch }) => {
  // With one source, each balance would carry a warning.
  const second = await startEsplora(btc.chain);
  const app = await launch({ sources: [btc.standIn.source, second.source] });
  const { page } = app;
  const pay = (address: string, sats: number) => btc.chain.fund(btc.scriptOf(address), sats);
  await writeGift(app);
  await finishGift(app);
  await user.saveCertificate(app);
  await user.button(app, 'Show the deposit address').click();
  await pay(await user.shownAddress(app), 500_000);
  await btc.chain.mine();
  await user.link(app, 'Go to the vault').click();
  await user.expectBalance(app, '0.005');
  await shoot('opened-gift.png', page.locator('app-gift-greeting section'), page.locator('app-lock-card'));

  await app.call('wallet.create', { password: 'correct horse', words: `${'abandon '.repeat(11)}about` });
  const vaults = [
    ['New roof', 2, 3_000_000, 4_000_000n],
    ['College', 5, 5_000_000, 10_000_000n],
    ['Retirement', 9, 8_000_000, 25_000_000n],
  ] as const;
  for (const [label, years, sats, goalSats] of vaults) {
    const lock = { until: inYears(years) };
    const { savedId } = await app.call('savings.add', { network: btc.chain.network, lock, label, goalSats });
    await pay((await app.call('savings.open', { savedId })).address, sats);
  }
  await btc.chain.mine();
  await user.link(app, 'Wallet').click();
  await user.button(app, 'Refresh').click();
  await expect(page.getByTestId('total-locked')).toContainText('0.16');
  await shoot('wallet.png', title(app), page.locator('app-vault-grid'));
  await second.stop();
});
