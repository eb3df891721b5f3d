import {
  evenTimes,
  preyAndPredators,
  solved,
  tableOf,
} from '../src/identification/fixtures/records';
import { drop } from './support/files';
import { box, button, drawn, row, status, traces } from './support/playground';
import { expect, test } from './support/test';

const YEARS = evenTimes(41, 20);
const PELTS = tableOf(
  ['Lynx', 'Hare'],
  YEARS,
  solved(preyAndPredators, [30, 4], YEARS).map(([hare, lynx]) => [lynx, hare]),
  { noise: 0.5 },
);

const sheet = (page) => page.getByRole('region', { name: 'Equations and constants' });

async function valueOf(page, name) {
  const cell = sheet(page)
    .getByRole('row', { name: new RegExp(`^${name} `) })
    .getByRole('cell');
  return parseFloat(await cell.first().textContent());
}

async function open(page, table) {
  await page.goto('');
  await drop(page, { 'lab.csv': table });
  await button(page, 'Use this data').click();
}

test('a dropped file and an example give constants, which move, copy, last and simulate', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await open(page, PELTS);
  await button(page, 'Fit my equations').click();
  await page.getByRole('combobox', { name: 'Example' }).selectOption('Lotka–Volterra');
  await expect(sheet(page)).toContainText(/A good fit.*Lynx as y and Hare as x/);
  const alpha = await valueOf(page, 'alpha');
  expect(alpha).toBeCloseTo(0.55, 1);
  expect(await valueOf(page, 'delta')).toBeCloseTo(0.024, 2);

  const [fitted] = await drawn(page, 'fit', 'Fitted', 2);
  await page.getByRole('slider', { name: 'alpha' }).fill('50');
  const [moved] = await drawn(page, 'fit', 'Moved by hand', 2);
  // Prey that breeds faster feeds more predators.
  const height = ({ y }) => Math.max(...y.filter(Number.isFinite));
  expect(height(moved)).toBeGreaterThan(1.1 * height(fitted));
  await button(page, 'Back to the fit').click();
  await expect.poll(() => traces(page, 'fit', 'Moved by hand')).toEqual([]);

  for (const [form, text] of [
    ['text', /^alpha = 0\.5/m],
    ['LaTeX', /\\alpha} &= 0\.5/],
    ['Python', /def rate/],
  ]) {
    await button(page, 'Copy the equations').click();
    await button(page, `As ${form}`).click();
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(text);
  }

  await page.reload();
  await expect(sheet(page)).toContainText('A good fit');
  expect(await valueOf(page, 'alpha')).toBe(alpha);

  await button(page, 'Open in the editor').click();
  await expect(box(page, 'Equations')).toHaveValue(/^alpha = 0\.5/m);
  await page.goBack();
  await expect(sheet(page)).toContainText('A good fit');
});

test('equations are found, and then race the networks', async ({ page }) => {
  await open(page, PELTS);
  await button(page, 'Find equations').click();
  await expect(
    sheet(page).getByRole('group', { name: 'The equations', exact: true }),
  ).toContainText(/Lynx.*Hare/);
  const values = await Promise.all(['c1', 'c2', 'c3', 'c4'].map((name) => valueOf(page, name)));
  [0.8, 0.024, 0.55, 0.028].forEach((value, k) => expect(values[k] / value).toBeCloseTo(1, 1));
  await drawn(page, 'fit', 'Residual', 2);

  await button(page, 'Race the networks').click();
  await expect(row(page, 'Sparse')).toContainText(/\de-2.* s/);
  await expect(row(page, 'GDSG')).toBeVisible();
});

test('a column that the equations use becomes an input, and a fault is named', async ({ page }) => {
  const times = evenTimes(30, 6);
  await open(
    page,
    tableOf(
      ['y', 'heat'],
      times,
      times.map((t) => [3 * (t - 2 + 2 * Math.exp(-t / 2)), t]),
    ),
  );
  await button(page, 'Fit my equations').click();
  await box(page, 'Equations to fit').fill("tau*y' = gain*heat -");
  await expect(box(page, 'Equations to fit')).toHaveAttribute('aria-invalid', 'true');
  await box(page, 'Equations to fit').fill("tau*y' = gain*heat - y");
  await button(page, 'Fit').click();
  await expect(status(page)).toContainText('Done');
  expect([await valueOf(page, 'tau'), await valueOf(page, 'gain')]).toEqual([
    expect.closeTo(2),
    expect.closeTo(3),
  ]);
  await expect(page).toHaveURL(/input=heat/);
});
