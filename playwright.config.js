import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  globalSetup: './e2e/harness/apps-setup.ts',
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  // A spec runs in both apps, unless it is in the folder named after one of them.
  projects: [
    { name: 'browser', use: { appKind: 'browser' }, testIgnore: '**/e2e/desktop/**' },
    { name: 'desktop', use: { appKind: 'desktop' }, testIgnore: '**/e2e/browser/**' },
  ],
});
