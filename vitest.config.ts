import { defineConfig } from 'vitest/config';

const corpusTests = '**/*.corpus.test.{ts,tsx}';
const notSource = ['**/node_modules/**', '.git/**', 'dist/**', 'out/**'];

export default defineConfig({
  test: {
    // The time limits only catch a hang. Speed is measured in bench/.
    projects: [
      {
        test: {
          name: 'unit',
          include: ['**/*.test.{ts,tsx}'],
          exclude: [...notSource, corpusTests],
          testTimeout: 60_000,
          hookTimeout: 120_000,
        },
      },
      {
        test: {
          name: 'corpus',
          include: [corpusTests],
          exclude: notSource,
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
