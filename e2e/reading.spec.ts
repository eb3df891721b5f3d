import { readFileSync } from 'node:fs';
import { button, drawn, race, status } from './support/playground';
import { expect, test } from './support/test';

const findings = (page) => page.getByRole('region', { name: 'Findings' });

test('a race is read beside the truth, and taken away as code', async ({ page }) => {
  await race(page, 'system=linear&loss=gdsg&recipe=precise&test-runs=4&partitions=4');
  await button(page, 'Export').click();
  const saved = page.waitForEvent('download');
  await button(page, 'GDSG as C').click();
  expect(readFileSync(await (await saved).path(), 'utf8')).toContain(
    'void step(const double *state, double lag, double *next) {',
  );
  await page.keyboard.press('Escape');

  await page.getByRole('tab', { name: 'Analyses' }).click();
  await expect(findings(page)).toContainText(
    /TruthStable node at \(1, 1\): −3, −3GDSGStable \w+ at \(1, 1\).*off by/,
  );
  const dots = await drawn(page, 'portrait', 'Stable equilibrium', 2);
  for (const { x, y } of dots)
    expect([x[0], y[0]]).toEqual([expect.closeTo(1, 3), expect.closeTo(1, 3)]);
});

test('a click on the bifurcation diagram sets the constant, and a reload keeps the view', async ({
  page,
}) => {
  const equations = "r = 0.8\nx' = r + x - x^3\nx in [-2, 2]\nr in [-1, 1]";
  await page.goto(`#equations=${encodeURIComponent(equations)}&view=analyses`);
  await expect(status(page)).toContainText('Ready');
  await button(page, 'Bifurcations').click();
  await expect(findings(page)).toContainText('Fold at r = 0.3849,');
  await drawn(page, 'diagram', 'Fold');

  const canvas = page.locator('[data-plot=diagram] .plot-canvas');
  const { width, height } = await canvas.boundingBox();
  await canvas.click({ position: { x: 0.7 * width, y: height / 4 } });
  const now = async () => (await drawn(page, 'diagram', 'r now'))[0].x[0];
  await expect.poll(now).toBeLessThan(0.6);
  const value = await now();
  expect(value).toBeGreaterThan(0.1);
  await page.reload();
  expect(await now()).toBe(value);
});
