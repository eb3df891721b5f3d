import type { Page } from '@playwright/test';
import { layoutFaults, violations } from './support/looks';
import { box, button, command, figures, row, status } from './support/playground';
import { expect, test } from './support/test';

const panel = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
const time = (page: Page) => page.getByRole('slider', { name: 'Time', exact: true });

/** What a panel's still canvas, or its moving one, holds. */
const picture = (page: Page, name: string, layer = 1) =>
  panel(page, name)
    .locator('canvas')
    .nth(layer)
    .evaluate((canvas) => canvas.toDataURL());

async function choose(page: Page, name: string) {
  await page.getByTitle('Chooses what the networks learn').click();
  await page.getByRole('dialog').getByRole('button', { name }).click();
}

test('an empty address races three losses, runs further untrained, and survives a reload', async ({
  page,
}) => {
  await page.goto('');
  await expect(page.getByRole('heading', { name: /from 16 glimpses/ })).toBeVisible();
  const before = await picture(page, 'GDSG');
  await expect.poll(() => picture(page, 'GDSG')).not.toBe(before);
  await button(page, 'Stop').click();
  const untrained = await picture(page, 'GDSG', 0);
  await button(page, 'Train').click();
  await expect(status(page)).toContainText('Done');
  await expect.poll(() => picture(page, 'GDSG', 0)).not.toBe(untrained);
  const lines = command('train', page.url());
  const [winner] = lines.sort((a, b) => a.meanError - b.meanError);
  await expect(page.locator('.verdict')).toContainText(
    new RegExp(
      `^Over the test starts: ${winner.loss}.* ${Number((100 * winner.meanError).toPrecision(2))}% off`,
      'i',
    ),
  );
  expect(await violations(page)).toEqual([]);

  const [error, , seconds] = await figures(page, 'GDSG');
  await button(page, '10× further').click();
  await expect(page).toHaveURL(/horizon=400/);
  const [further] = command('train', page.url(), '--loss', 'gdsg');
  await expect(row(page, 'GDSG')).toContainText(further.meanError.toExponential(3));
  expect((await figures(page, 'GDSG'))[2]).toBe(seconds);
  await page.goBack();
  await expect(row(page, 'GDSG')).toContainText(error);

  await button(page, 'New data').click();
  await expect(page).toHaveURL(/seed=2/);
  await expect(status(page)).toContainText('Done');
  await page.goBack();
  await expect(row(page, 'GDSG')).toContainText(/from History/);
  await page.reload();
  await expect(row(page, 'GDSG')).toContainText(error);

  await button(page, 'All settings').click();
  await expect(box(page, 'Seed')).toHaveValue('1');
  await page.goto('about:blank');
  await page.goto('');
  await expect(page.getByRole('tab', { name: 'Phase portrait' })).toBeVisible();
});

test('a picture opens its system pretrained, whose start can be painted', async ({ page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.goto('');
  await expect(button(page, 'Play')).toBeVisible();
  await expect(time(page)).toHaveValue('200');
  await choose(page, 'Convection–diffusion');
  await expect(row(page, 'GDSG')).toContainText('pretrained');

  await button(page, 'Paint a start').click();
  const before = await picture(page, 'Truth');
  await panel(page, 'LISG').getByRole('img').click();
  await expect(page).toHaveURL(/start=named-1%2Bpainted%3A0\.5,0\.5,/);
  await expect.poll(() => picture(page, 'Truth')).not.toBe(before);

  // The gallery's run is found for its link, too, without being asked for.
  await page.goto(page.url().replace('&trained=1', ''));
  await page.reload();
  await expect(row(page, 'GDSG')).toContainText('pretrained');
});

test('on a phone the motion stays in view with a control, and at 1024 px the header is one row', async ({
  page,
}) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.setViewportSize({ width: 390, height: 640 });
  await page.goto('');
  await button(page, 'All settings').scrollIntoViewIfNeeded();
  await expect(panel(page, 'GDSG')).toBeInViewport({ ratio: 0.99 });
  await button(page, 'All settings').click();
  await box(page, 'Seed').focus();
  await expect(page.locator('[data-plot=phase]')).toBeInViewport({ ratio: 0.99 });

  await page.setViewportSize({ width: 1024, height: 768 });
  await expect.poll(() => layoutFaults(page, 'header')).toEqual([]);
  expect((await page.locator('header').boundingBox()).height).toBeLessThan(60);
});
