import { expect, test } from '../journeys/chains';
import { inTwoYears } from '../journeys/steps';
import { audit } from './audit';
import { controlsOf } from './controls';

test.describe.configure({ timeout: 300_000 });

test("the app follows the system's language and region", async ({ launch }) => {
  const app = await launch({ locale: 'es-MX' });
  await expect(app.page.locator('html')).toHaveAttribute('lang', 'es');
  expect((await app.call('settings.get', {})).locale.numberTag).toMatch(/^es-MX/);
});

test('the language changes at once, both ways, and is remembered', async ({ app }) => {
  const { heading, link, select } = controlsOf(app.page);
  const note = app.page.getByRole('contentinfo');
  await link('Settings').click();
  await expect(note).toBeHidden();
  await select('Language').selectOption('Español (traducción automática)');
  await expect(heading).toHaveText('Ajustes');
  await expect(link('Cartera')).toBeVisible();
  await expect(note).toContainText('traducción automática');
  await audit(app.page, 'es-settings');
  await select('Idioma').selectOption('English');
  await expect(heading).toHaveText('Settings');
  await select('Language').selectOption('es');
  await expect(heading).toHaveText('Ajustes');

  await app.relaunch();
  await expect(controlsOf(app.page).link('Crear una bóveda')).toBeVisible();
});

test('the whole job can be rehearsed in Spanish, in sats', async ({ launch }) => {
  const { page } = await launch({ locale: 'es-ES', settings: { network: 'btc', mode: 'offline' } });
  const { alert, button, checkbox, field, heading, link, radio, select } = controlsOf(page);
  await link('Ajustes').click();
  await select('Unidad').selectOption('sats');
  await link('Nestegg').click();
  await audit(page, 'es-welcome');

  await link('Probar con monedas de práctica').click();
  await button('Abrir el calendario').click();
  await expect(button('24 años siguientes')).toBeVisible();
  const year = new Date().getFullYear() + 2;
  for (const name of [`${year}`, `marzo de ${year}`, `1 de marzo de ${year}`]) await button(name).click();
  await expect(field('Fecha de desbloqueo')).toHaveValue(`1 de marzo de ${year}`);
  await expect(page.getByText(`Se abre el 1 de marzo de ${year}`)).toBeVisible();
  await audit(page, 'es-date');
  await button('Continuar').click();
  await checkbox(/Entiendo/).check();
  await audit(page, 'es-confirm');
  await button('Crear la bóveda').click();
  await button('Mostrar la dirección de depósito').click();
  await link('Ir a la bóveda').click();
  await button('Depositar monedas de práctica').click();
  await expect(page.getByTestId('balance')).toContainText('1.000.000 sat');
  await audit(page, 'es-vault');

  await link('Retirar').click();
  await button('Usar una dirección inventada').click();
  await button('Revisar').click();
  await expect(alert).toContainText(/bloqueada hasta.* de marzo de /);
  await link('Volver a la bóveda').click();
  await button('Saltar a la fecha de desbloqueo').click();
  await link('Retirar').click();
  await button('Usar una dirección inventada').click();
  await radio(/^A medida/).check();
  await field('Tasa de comisión').fill('2,5');
  await audit(page, 'es-redeem');
  await button('Revisar').click();
  await expect(page.getByTestId('fee')).toContainText('2,5 sat/vB');
  await expect(page.getByTestId('amount')).toContainText(/999\.\d{3} sat/);
  await audit(page, 'es-review');
  await button('Enviar las monedas').click();
  await expect(heading).toHaveText('Las monedas están en camino');
});

test('an amount takes a decimal comma, and one with two readings is refused', async ({ btc, launch }) => {
  const app = await launch({ ...btc.connected, locale: 'es-ES' });
  const { alert, button, field, link } = controlsOf(app.page);
  await link('Cartera').click();
  await audit(app.page, 'es-start');
  await app.call('wallet.create', { password: 'correct horse', words: `${'abandon '.repeat(11)}about` });
  const { until } = inTwoYears();
  const { savedId } = await app.call('savings.add', {
    network: 'btc-regtest',
    lock: { until },
    label: 'Tejado',
  });
  await btc.chain.fund(btc.scriptOf((await app.call('savings.open', { savedId })).address), 1_000_000);
  await btc.chain.mine();
  await link('Tejado').click();

  await field(/^Meta/).fill('1.500');
  await button('Guardar').click();
  await expect(alert).toContainText(/1,500.*1500/);
  await field(/^Meta/).fill('0,04');
  await button('Guardar').click();
  await button('Actualizar').click();
  await expect(app.page.getByText('25 % de 0,04 tBTC')).toBeVisible();
  await expect(app.page.getByTestId('balance')).toHaveText('0,01 tBTC');
  await audit(app.page, 'es-saved-vault');
  await link('Volver a tus ahorros').click();
  await audit(app.page, 'es-home');
});
