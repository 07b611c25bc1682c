// `npm run pictures`. It has a configuration of its own so that no suite rewrites the manual.
import { defineConfig } from '@playwright/test';
import suites from '../../playwright.config.js';

export default defineConfig({
  ...suites,
  testDir: '.',
  testMatch: 'take.ts',
  globalSetup: '../harness/apps-setup.ts',
  workers: 1,
});
