import { expect, type Locator, type Page } from '@playwright/test';

export const lines = (page: Page) => page.locator('.monaco-editor .view-lines');
export const squiggles = (page: Page) => page.locator('.monaco-editor :is(.squiggly-error, .squiggly-warning)');

/** Monaco starts to listen for hovers a moment after it shows a text, so the pointer stirs, as a hand's would. */
export async function hoverUntil(word: Locator, shown: Locator): Promise<void> {
  await expect(async () => {
    await word.hover({ position: { x: 2, y: 4 } });
    await word.hover();
    await expect(shown).toBeVisible({ timeout: 2000 });
  }).toPass({ timeout: 20_000 });
}

/** Types over the editor's own indentation, which is only a guess while its highlighting lags behind. */
export async function typeLines(page: Page, typed: readonly string[]): Promise<void> {
  for (const line of typed) {
    await page.keyboard.press('Enter');
    await page.keyboard.press('Shift+Home');
    await page.keyboard.type(line);
  }
}
