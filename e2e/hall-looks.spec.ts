import type { Page } from '@playwright/test';
import { layoutFaults, scrollsDown, violations } from './support/looks';
import { button, drawn, race, status } from './support/playground';
import { expect, test } from './support/test';

const SIZES = [
  { width: 360, height: 740 },
  { width: 1366, height: 768 },
  { width: 1920, height: 1080 },
];

async function expectTidy(page: Page, what: string, within?: string) {
  const { width } = page.viewportSize();
  await expect.soft
    .poll(() => layoutFaults(page, within), {
      message: `${what} at ${width} px`,
      intervals: [50],
      timeout: 5000,
    })
    .toEqual([]);
  if (width > 1000)
    expect.soft(await scrollsDown(page), `${what} scrolls at ${width} px`).toBe(false);
}

async function expectEachTidy(page: Page, choices) {
  await expect(choices.first()).toBeVisible();
  for (const choice of await choices.all()) {
    await choice.click();
    await expectTidy(page, await choice.textContent());
  }
}

test('axe finds nothing in either theme @tour', async ({ page }) => {
  await race(page);
  await drawn(page, 'phase', 'GDSG');
  await button(page, 'Share').click();
  await page.getByText('Embed in a page').click();
  const link = page.url();
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    expect(await violations(page)).toEqual([]);
  }
  await page.keyboard.press('Escape');
  for (const [keys, mark] of [
    ['present=error&theme=dark', '.presenter-bar'],
    ['embed=1&controls=train,rewind,loss,q,start&theme=light', '.embed'],
  ]) {
    await page.goto(`${link}&${keys}`);
    await page.locator(mark).waitFor();
    expect(await violations(page)).toEqual([]);
  }
});

test(
  'no view overflows or overlaps on a phone, a laptop or a projector',
  { tag: '@tour' },
  async ({ page }) => {
    await race(page);
    const link = page.url();
    for (const size of SIZES) {
      await page.setViewportSize(size);
      await page.goto(link);
      await expectEachTidy(page, page.getByRole('tab'));
      await button(page, 'Share').click();
      await expectTidy(page, 'Share', '#share');
      await page.keyboard.press('Escape');
      await page.goto(`${link}&present=1`);
      await expectEachTidy(page, page.locator('.presenter-bar [aria-current]'));
    }
  },
);

for (const system of ['advection', 'navier-stokes']) {
  test(`nor do the views of ${system}`, { tag: '@tour' }, async ({ page }) => {
    await page.goto(`#system=${system}&loss=gdsg&trained=1`);
    await expect(status(page)).toContainText('Done');
    for (const size of SIZES) {
      await page.setViewportSize(size);
      await expectEachTidy(page, page.getByRole('tab', { name: /Wave|Space|Field/ }));
    }
  });
}
