import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'e2e',
  projects: [
    { name: 'window', testMatch: '*.spec.ts', testIgnore: ['*.corpus.spec.ts', '*.install.spec.ts'] },
    { name: 'corpus', testMatch: '*.corpus.spec.ts' },
    { name: 'install', testMatch: '*.install.spec.ts' },
  ],
  outputDir: process.env.PORTLOOM_TEST_RESULTS || 'test-results',
  globalSetup: './scripts/browser.ts',
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // The time limits only catch a hang. Speed is measured in bench/.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    viewport: { width: 1440, height: 900 },
    actionTimeout: 20_000,
    screenshot: 'only-on-failure',
  },
});
