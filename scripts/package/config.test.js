import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { inProject } from '../lib/paths.js';
import { shippedConfig } from './test-package.js';

const { validateConfiguration } = createRequire(import.meta.url)('app-builder-lib/out/util/config/config');
const validate = (config) => validateConfiguration(config, { isEnabled: false });

test("the installers' configuration fits electron-builder's schema, and its files exist", async () => {
  const config = shippedConfig();
  await validate(config);
  await expect(validate({ ...config, nsis: { oneKlick: true } })).rejects.toThrow('nsis');
  expect(existsSync(inProject(config.icon))).toBe(true);
  expect(readFileSync(inProject(config.mac.entitlements), 'utf8')).toMatch(/allow-jit[^]*device\.camera/);
});

test('the shipped fuses close every way of running other code as the app', () => {
  expect(shippedConfig().electronFuses).toMatchObject({
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    grantFileProtocolExtraPrivileges: false,
    onlyLoadAppFromAsar: true,
    enableEmbeddedAsarIntegrityValidation: true,
  });
});
