import { expect, test } from './testing/app.ts';
import { pickFromMenu } from './testing/window.ts';

test('the Help menu shows the licences of Portloom, its libraries and its fonts', async ({ app, page }) => {
  await app.start();
  await pickFromMenu(page, 'Help', 'Licences');
  const dialog = page.getByRole('dialog', { name: 'Licences' });
  for (const [name, terms] of [
    [/^Portloom \d/, 'Apache License'],
    [/^@fontsource-variable\/inter /, 'SIL Open Font License'],
    [/^elkjs /, 'https://github.com/kieler/elkjs'],
  ] as const) {
    await dialog.locator('summary', { hasText: name }).click();
    await expect(dialog.locator('details[open] pre').last()).toContainText(terms);
  }
  await page.keyboard.press('Escape');
  await expect(dialog).toBeHidden();
});
