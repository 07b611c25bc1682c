/** What a user does on the screens, by role and label. */
import { expect, type App } from '../harness/apps';

export const button = ({ page }: App, name: string | RegExp) =>
  page.getByRole('button', { name, exact: true });
export const link = ({ page }: App, name: string | RegExp) => page.getByRole('link', { name, exact: true });
export const field = ({ page }: App, name: string | RegExp) =>
  page.getByRole('textbox', { name, exact: true });
export const heading = ({ page }: App, name: string | RegExp) => page.getByRole('heading', { name });
export const alert = ({ page }: App, text: string | RegExp) =>
  page.getByRole('alert').filter({ hasText: text });

/** A date that is always ahead, as it is typed and as a lock time. */
export function inTwoYears() {
  const until = `${new Date().getUTCFullYear() + 2}-03-01`;
  return { until, locktime: Date.parse(until) / 1000 };
}

/** Ends where the certificate is offered. */
export async function createVault(app: App, until: string) {
  await link(app, 'Create').click();
  await field(app, 'Unlock date').fill(until);
  await button(app, 'Continue').click();
  await app.page.getByRole('checkbox', { name: /I understand/ }).check();
  await button(app, 'Create the vault').click();
}

/** Only a browser asks, since it cannot tell whether a print or a download was cancelled. */
export async function sayItIsKept({ kind, page }: App) {
  if (kind !== 'desktop')
    await page.getByRole('checkbox', { name: 'I have the printed page or the file' }).check();
}

export async function saveCertificate(app: App, as: 'text' | 'web page' | 'PDF' = 'text') {
  const file = await app.saved(() => button(app, `Save as ${as}`).click());
  await sayItIsKept(app);
  return file;
}

export async function shownAddress(app: App) {
  return (await app.page.getByTestId('deposit-address').getByRole('paragraph').textContent()).trim();
}

/** Creates a vault, saves its certificate as text, and ends on the vault's screen. */
export async function createAndKeep(app: App, until: string) {
  await createVault(app, until);
  await expect(button(app, 'Show the deposit address')).toBeDisabled();
  const certificate = await saveCertificate(app);
  await button(app, 'Show the deposit address').click();
  const address = await shownAddress(app);
  await link(app, 'Go to the vault').click();
  return { address, certificate };
}

export async function expectBalance(app: App, amount: string, which: 'balance' | 'pending' = 'balance') {
  await button(app, 'Refresh').click();
  await expect(app.page.getByTestId(which)).toContainText(amount);
}

/** From the vault's screen. */
export async function askToRedeem(app: App, destination: string) {
  await link(app, 'Redeem').click();
  await field(app, 'Send to').fill(destination);
  await expect(app.page.getByRole('radio', { name: /Normal/ })).toBeChecked();
  await button(app, 'Review').click();
}

export async function sentTxid(app: App) {
  await expect(heading(app, 'The coins are on their way')).toBeVisible();
  return app.page.getByTestId('txid').textContent();
}

/** From the vault's screen. Returns the txid. */
export async function redeem(app: App, destination: string) {
  await askToRedeem(app, destination);
  await button(app, 'Send the coins').click();
  return sentTxid(app);
}
