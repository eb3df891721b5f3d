import { drop } from './support/files';
import { button, drawn, status, traces } from './support/playground';
import { expect, test } from './support/test';

const BRIEF = '#system=data&loss=gdsg&engine=wasm&effort=quick&steps=300&partitions=2';

test('a driven sample is set up, judged, and forecast under new inputs', async ({ page }) => {
  await page.goto(BRIEF);
  await button(page, 'A driven one').click();
  await button(page, 'Use this data').click();
  await button(page, 'Train').click();
  await expect(status(page)).toContainText('Done', { timeout: 60_000 });
  await expect(page.getByRole('region', { name: 'Verdict' })).toContainText(
    /GDSG: good.*hidden state/,
  );

  const forecast = async () => (await traces(page, 'time', 'GDSG'))[0];
  const [[history], [held]] = [
    await drawn(page, 'time', 'History'),
    await drawn(page, 'time', 'Held-out data'),
  ];
  expect(history.x.at(-1)).toBe(held.x[0]);
  await expect.poll(async () => (await forecast())?.x).toEqual(held.x);

  await page.getByRole('combobox', { name: 'force' }).selectOption('A step');
  await page.getByRole('combobox', { name: 'Forecast to' }).selectOption({ index: 1 });
  await expect.poll(async () => (await forecast())?.x.length).toBeGreaterThan(150);
  // Under a steady force the spring comes to rest where x + x³ equals it.
  const level = Number(await page.getByRole('textbox', { name: 'Level' }).inputValue());
  const rest = (await forecast()).y.at(-1);
  expect(Math.abs(rest + rest ** 3 - level)).toBeLessThan(0.3);
});

test('a file is drawn at its own times before any training', async ({ page }) => {
  await page.goto(BRIEF);
  const rows = Array.from({ length: 30 }, (_, i) => `${1900 + i},${Math.sin(i)}`);
  await drop(page, { 'years.csv': ['Year,hares', ...rows].join('\n') });
  await button(page, 'Use this data').click();
  const [held] = await drawn(page, 'time', 'Held-out data');
  expect(held.x).toEqual([1923, 1924, 1925, 1926, 1927, 1928, 1929]);
});
