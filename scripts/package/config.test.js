import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { inProject } from '../lib/paths.js';
import { installerConfig, shippedConfig, SYSTEMS } from './installers.js';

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

test.each(Object.keys(SYSTEMS))(
  'the configuration that the script for %s passes is valid',
  async (system) => {
    await validate(installerConfig(system, { NESTEGG_HOMEPAGE: 'https://example.org/' }));
    const { scripts } = JSON.parse(readFileSync(inProject('package.json'), 'utf8'));
    expect(scripts[`package:${system}`]).toBe(`node scripts/package.js ${system}`);
  },
);

test('each system gets its installers, and the AppImage keeps its sandbox', () => {
  expect(shippedConfig()).toMatchObject({
    win: { target: [{ target: 'nsis' }] },
    nsis: { deleteAppDataOnUninstall: false },
    mac: {
      target: [{ target: 'dmg', arch: ['x64', 'arm64'] }],
      extendInfo: { NSCameraUsageDescription: expect.stringContaining('camera') },
    },
    linux: { target: ['deb', 'AppImage'] },
    appImage: { executableArgs: [] },
  });
});

test("the .deb's homepage is the builder's own, or else the workflow's repository, and is never made up", () => {
  const homepageWith = (env) => installerConfig('linux', env).extraMetadata.homepage;
  const workflow = { GITHUB_SERVER_URL: 'https://example.org', GITHUB_REPOSITORY: 'owner/name' };
  expect(homepageWith(workflow)).toBe('https://example.org/owner/name');
  expect(homepageWith({ ...workflow, NESTEGG_HOMEPAGE: 'https://example.com/' })).toBe(
    'https://example.com/',
  );
  expect(() => homepageWith({})).toThrow('NESTEGG_HOMEPAGE');
  expect(() => installerConfig('windows', {})).not.toThrow();
});
