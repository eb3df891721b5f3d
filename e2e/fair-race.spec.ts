import { button, command, drawn, figures, race, SMALL, status } from './support/playground';
import { expect, test } from './support/test';

test('a race at equal time plots its errors against both clocks, and its link replays', async ({
  page,
}) => {
  await race(page, `${SMALL}&loss=baseline,gdsg&seconds=1.5&view=learning`);
  await expect(page).toHaveURL(/timed=[^&]*baseline.steps/);
  const runs = command('train', page.url());
  expect((await figures(page, 'GDSG')).slice(0, 2)).toEqual(
    [runs[1].meanError, runs[1].sigma].map((figure) => figure.toExponential(3)),
  );
  const curvesOf = async () => (await drawn(page, 'learning', 'GDSG', 4)).map(({ x }) => x);
  // The plot is redrawn a moment after the table.
  await expect.poll(async () => (await curvesOf())[0].at(-1)).toBe(runs[1].steps);
  const curves = await curvesOf();
  expect(curves[0].length).toBeGreaterThan(1);

  await button(page, 'History').click();
  await expect(page.getByRole('list', { name: 'Finished runs' }).getByRole('listitem')).toHaveCount(
    2,
  );
  await page.reload();
  await expect(status(page)).toContainText('Done');
  expect(await curvesOf()).toEqual(curves);
});

test('workers that share a step give the digits of one core', async ({ page }) => {
  await race(page, `${SMALL}&loss=gdsg&batch=8&parts=4`);
  const [{ meanError, sigma }] = command('train', page.url(), '--jobs', '1');
  expect((await figures(page, 'GDSG')).slice(0, 2)).toEqual(
    [meanError, sigma].map((figure) => figure.toExponential(3)),
  );
  expect(command('train', page.url(), '--jobs', '3')[0].meanError).toBe(meanError);
});
