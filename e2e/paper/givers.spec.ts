// Several gifts from one form, the giver's list, and a recipient in another time zone.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { App } from '../harness/apps';
import { expect, test } from '../journeys/chains';
import { button, heading, link, redeem, sayItIsKept, shownAddress } from '../journeys/steps';
import { audit } from '../screens/audit';
import { describePdf, scanPdf } from './scanner';

const YEAR = new Date().getFullYear();
const password = 'correct horse';
const WORDS = `${'abandon '.repeat(11)}about`;

const type = ({ page }: App, label: string, text: string) =>
  page.getByLabel(label, { exact: true }).fill(text);
const choose = ({ page }: App, name: string) => page.getByRole('radio', { name }).check();

async function startSeveral(app: App, series: string) {
  await link(app, 'Gift').click();
  await app.page.getByText('Several gifts at once').click();
  await choose(app, series);
  await type(app, 'Who is it from?', 'Grandma');
}

async function goToConfirmation(app: App) {
  await expect(heading(app, 'When should the gifts open?')).toBeVisible();
  await button(app, 'Continue').click();
  await expect(heading(app, 'Who holds the keys?')).toBeVisible();
  await button(app, 'Continue').click();
  await app.page.getByLabel('I understand').check();
}

/** The desktop hands its printer a PDF. A browser hands over the page, which Chromium then prints. */
async function printAll(app: App, paper: string) {
  await choose(app, paper);
  await button(app, 'Print').click();
  await expect.poll(() => app.printouts()).toHaveLength(1);
  await sayItIsKept(app);
  let [pdf] = await app.printouts();
  if (app.kind !== 'desktop') {
    const sheet = await app.page.context().newPage();
    await sheet.setContent(pdf.toString());
    pdf = await sheet.pdf({ preferCSSPageSize: true });
    await sheet.close();
  }
  if (process.env.SCREENSHOTS) writeFileSync(join(process.env.SCREENSHOTS, `gifts-${paper}.pdf`), pdf);
  return pdf;
}

test('a gift for each grandchild is printed, paid, redeemed abroad and followed', async ({ launch, btc }) => {
  const giver = await launch({ ...btc.connected, timeZone: 'Asia/Kolkata' });
  await giver.call('wallet.create', { password, words: WORDS });
  await startSeveral(giver, 'One for each person');
  await type(giver, 'Name 1', 'Ada');
  await type(giver, 'Name 2', 'Ben');
  await choose(giver, '18th birthday');
  await type(giver, 'Date of birth: Ada', `${YEAR - 10}-03-01`);
  await expect(button(giver, 'Continue')).toBeDisabled();
  await type(giver, 'Date of birth: Ben', `${YEAR - 2}-01-01`);
  await audit(giver.page, 'gifts-card');
  await button(giver, 'Continue').click();
  await expect(giver.page.locator('app-gift-rows')).toContainText(`1 January ${YEAR + 16}`);
  await goToConfirmation(giver);
  await button(giver, 'Create the gifts').click();
  await expect(button(giver, 'Show the deposit addresses')).toBeDisabled();

  const pdf = await printAll(giver, 'Letter');
  expect(describePdf(pdf)).toMatchObject({ pages: 2, paper: 'Letter' });
  await audit(giver.page, 'gifts-keep');
  await button(giver, 'Show the deposit addresses').click();
  const address = await shownAddress(giver);
  const codes = scanPdf(pdf);
  expect(codes).toEqual([`bitcoin:${address}`, expect.stringContaining(address)]);
  await button(giver, 'Next gift').click();
  await expect(giver.page.getByTestId('deposit-address')).not.toContainText(address);

  await btc.chain.fund(btc.scriptOf(address), 200_000);
  await link(giver, 'Gifts I gave').click();
  const [ada, ben] = ['Ada', 'Ben'].map((hasText) => giver.page.getByRole('listitem').filter({ hasText }));
  await expect(ada).toContainText(/Waiting for its day.*0\.002/s);
  await expect(ben).toContainText('Not funded');
  await ben.getByRole('button', { name: 'Add money' }).click();
  expect(await shownAddress(giver)).not.toBe(address);
  await audit(giver.page, 'gifts-given');

  // The day starts in India while it is still February in UTC.
  await btc.chain.setMedianTimePast(Date.parse(`${YEAR + 8}-03-01T00:00+05:30`) / 1000 + 1);
  const recipient = await launch({ ...btc.connected, timeZone: 'America/Los_Angeles' });
  await link(recipient, 'Open').click();
  const file = { name: 'gifts.pdf', mimeType: 'application/pdf', buffer: pdf };
  await recipient.page.locator('input[type=file]').setInputFiles(file);
  await link(recipient, 'Ada, 18th birthday').click();
  await expect(recipient.page.getByLabel('Gift message')).toContainText(`1 March ${YEAR + 8}`);
  await expect(recipient.page.locator('app-lock-card')).toContainText(`Open since 1 March ${YEAR + 8}`);
  await redeem(recipient, btc.destination.address);
  await btc.chain.mine();

  await giver.relaunch();
  await link(giver, 'Gift').click();
  await link(giver, 'Gifts I gave').click();
  await type(giver, 'Password', password);
  await button(giver, 'Unlock').click();
  const listed = giver.page.getByRole('listitem');
  await expect(listed.first()).toContainText(/Ada.*Redeemed/s, { timeout: 60_000 });
  await listed.first().getByRole('button', { name: 'Remove' }).click();
  await button(giver, 'Remove from the list').click();
  await expect(listed).toHaveText([/Ben/]);
});

test('a gift for each birthday, to the limit, is made with no wallet', async ({ launch }) => {
  const app = await launch({ kind: 'browser', timeZone: 'America/Santiago' });
  await startSeveral(app, 'One for each birthday');
  await type(app, 'Who is it for?', 'Zoë');
  await type(app, 'Date of birth', `${YEAR - 1}-12-31`);
  await type(app, 'From age', '2');
  await type(app, 'To age', '27');
  await expect(app.page.getByText('at most 25 gifts')).toBeVisible();
  await type(app, 'To age', '26');
  await button(app, 'Continue').click();
  await goToConfirmation(app);
  await expect(button(app, 'Create the gifts')).toBeDisabled();
  await app.page.getByLabel('Yes, I mean').check();
  await button(app, 'Create the gifts').click();
  const pdf = await printAll(app, 'A4');
  expect(describePdf(pdf)).toMatchObject({ pages: 25, paper: 'A4' });
  expect(await app.call('gifts.list', {})).toMatchObject({ gifts: [] });
  await button(app, 'Show the deposit addresses').click();
  await expect(app.page.getByText('until Nestegg closes')).toBeVisible();

  await app.relaunch();
  await link(app, 'Gift').click();
  await link(app, 'Gifts I gave').click();
  await expect(app.page.getByText('No gifts yet')).toBeVisible();
  await app.page.getByText('Add a gift that I made earlier').click();
  await app.page
    .locator('input[type=file]')
    .setInputFiles({ name: 'a.pdf', mimeType: 'application/pdf', buffer: pdf });
  await expect(app.page.getByRole('listitem').filter({ hasText: 'Not checked yet' })).toHaveCount(25);
});
