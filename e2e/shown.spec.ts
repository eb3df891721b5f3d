import type { Page } from '@playwright/test';
import { drop, saved } from './support/files';
import { box, button, drawn, race, status, traces, type } from './support/playground';
import { expect, test } from './support/test';

const BRIEF = '#system=data&engine=wasm&effort=quick&partitions=2&test-runs=4';

test.use({ reducedMotion: 'reduce' });

const choose = (page: Page, name: string, option: string | { index: number }) =>
  page.getByRole('combobox', { name, exact: true }).selectOption(option);
const dayOf = (row: number) => new Date(Date.UTC(2024, 0, 1 + row)).toISOString().slice(0, 10);

async function trainOn(page: Page, lines: string[], settings = '') {
  await page.goto(BRIEF + settings);
  await drop(page, { 'data.csv': lines.join('\n') });
  await button(page, 'Use this data').click();
  await expect(page).toHaveURL(/[#&]data=/);
  await page.goto(`${page.url().replace(/loss=[^&]*/, 'loss=linear')}&run=1`);
  await expect(status(page)).toContainText('Done', { timeout: 60_000 });
}

/** The rows of a saved table, by the names in its header. */
async function savedRows(page: Page, name: string) {
  const [header, ...rows] = String((await saved(page, name)).bytes)
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  await page.keyboard.press('Escape');
  return rows.map((cells) => Object.fromEntries(header.map((name, k) => [name, cells[k]])));
}

async function predictions(page: Page, source: string) {
  await button(page, 'Export').click();
  return (await savedRows(page, 'Predictions as CSV')).filter((row) => row.source === source);
}

function openPlotMenu(page: Page, id: string) {
  return page
    .locator(`[data-plot="${id}"]`)
    .getByRole('button', { name: 'Download this plot' })
    .click();
}

async function plotRows(page: Page, id: string, series: string) {
  await openPlotMenu(page, id);
  return (await savedRows(page, 'Download CSV')).filter((row) => row.series === series);
}

test('every export and the link hold a step, a horizon and the file’s dates', async ({ page }) => {
  let level = 7;
  const rows = Array.from({ length: 200 }, (_, row) => {
    const u = 1 + (Math.floor(row / 7) ** 2 % 11) / 1.8;
    return `${dayOf(row)},${u},${(level += (2 * u - level) / 5)}`;
  });
  await trainOn(page, ['day,u,level', ...rows], '&input=u');
  await choose(page, 'u', 'A step');
  await type(page, 'Level', 'high');
  await expect(page.getByText('The level must be a number.')).toBeVisible();
  await type(page, 'Level', '50');
  await expect(page.getByText('The level must be a number.')).toBeHidden();
  await choose(page, 'Forecast to', { index: 2 });
  await expect(page).toHaveURL(/show\.further=2/);

  // The tank settles at twice its input.
  const forecast = async () => (await traces(page, 'time', 'Linear'))[0];
  await expect.poll(async () => (await forecast())?.y.length).toBeGreaterThan(100);
  const { x, y } = await forecast();
  expect(y.at(-1)).toBeCloseTo(100, 0);
  const days = x.map((_, row) => dayOf(159 + row));
  expect(x).toEqual(days.map((day) => `${day} 00:00:00.000`));
  const warning = '"u" goes outside the values that training saw (1 to 6).';
  await expect(page.locator('[data-plot="time"]')).toContainText(warning);

  const exported = await predictions(page, 'Linear');
  expect(exported.map(({ t, date, level }) => [+t, date, +level])).toEqual(
    days.map((day, row) => [159 + row, day, y[row]]),
  );
  expect(new Set(exported.slice(1).map(({ u }) => u))).toEqual(new Set(['50']));
  expect((await plotRows(page, 'time', 'Linear')).map((row) => [row.x, +row.y])).toEqual(
    days.map((day, row) => [day, y[row]]),
  );
  await openPlotMenu(page, 'time');
  const picture = String((await saved(page, 'Download SVG')).bytes);
  expect(picture).toContain('Jul 2024');
  expect(picture).toContain('goes outside the values that training saw');

  await page.reload();
  await expect(box(page, 'Level')).toHaveValue('50');
  await expect.poll(forecast).toMatchObject({ x, y });

  await choose(page, 'u', 'As measured');
  await button(page, 'Errors').click();
  await expect(page.getByRole('heading', { name: 'Errors against time' })).toBeVisible();
  await expect.poll(async () => (await forecast())?.x).toEqual(x.slice(0, 41));
});

test('every export and the link hold the field on show, past its last snapshot', async ({
  page,
}) => {
  const nodes = [...Array(16).keys()];
  const rows = Array.from({ length: 30 }, (_, row) =>
    nodes.map((x) => {
      const phase = (Math.PI * (x - row / 3)) / 8;
      return [4 + row / 2, x, Math.sin(phase), 3 * Math.cos(phase)].join();
    }),
  );
  await trainOn(page, ['t,x,u,v', ...rows.flat()]);
  await page.getByRole('tab', { name: 'Space–time' }).click();
  await choose(page, 'Show', 'v');
  await choose(page, 'Forecast to', { index: 1 });
  await expect(page).toHaveURL(/show\.further=1/);
  await page.reload();

  const [{ y: times, z }] = await drawn(page, 'space-time', 'Linear');
  expect(times).toEqual(Array.from({ length: 17 }, (_, row) => 15.5 + row / 2));
  expect(z[16][0]).toBeCloseTo(3 * Math.cos((13 * Math.PI) / 8), 1);
  expect((await traces(page, 'space-time', 'Held-out data'))[0].y).toEqual(times.slice(0, 7));

  const exported = await predictions(page, 'Linear');
  expect(exported.map(({ t }) => +t)).toEqual(times);
  expect(exported.map((row) => nodes.map((x) => +row[`v(x=${x})`]))).toEqual(z);
  expect((await plotRows(page, 'space-time', 'Linear')).map(({ y, v }) => [+y, +v])).toEqual(
    times.flatMap((time, row) => z[row].map((value) => [time, value])),
  );
});

test('a caption gives the error from the start on show, as it is exported', async ({ page }) => {
  await race(
    page,
    'system=attractor&loss=gdsg&steps=300&width=12&test-runs=4&partitions=2&view=motion&start=3,3',
  );
  const [truth, predicted] = [await predictions(page, 'Truth'), await predictions(page, 'GDSG')];
  const stateOf = (row) => Object.values(row).slice(2).map(Number);
  const errors = truth.slice(1).map((row, i) => {
    const [[a, b], [c, d]] = [stateOf(row), stateOf(predicted[i + 1])];
    return Math.hypot(a - c, b - d) / Math.hypot(a, b);
  });
  const percent = (100 * errors.reduce((sum, error) => sum + error)) / errors.length;
  await expect(page.locator('.error-bar')).toContainText(`${Number(percent.toPrecision(2))}% off`);
  await expect(page.locator('.stage')).toContainText('outside the values that training saw');
});
