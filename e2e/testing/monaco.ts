import type { Page } from '@playwright/test';

export const lines = (page: Page) => page.locator('.monaco-editor .view-lines');
export const squiggles = (page: Page) => page.locator('.monaco-editor :is(.squiggly-error, .squiggly-warning)');

/** Types over the editor's own indentation, which is only a guess while its highlighting lags behind. */
export async function typeLines(page: Page, typed: readonly string[]): Promise<void> {
  for (const line of typed) {
    await page.keyboard.press('Enter');
    await page.keyboard.press('Shift+Home');
    await page.keyboard.type(line);
  }
}
