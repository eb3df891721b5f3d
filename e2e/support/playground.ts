import { execFileSync } from 'node:child_process';
import { expect, type Page } from '@playwright/test';

/** Settings with which a whole race takes a moment. */
export const SMALL = 'system=linear&steps=200&width=12&test-runs=4&partitions=4';

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const status = (page: Page) => page.getByRole('status');
export const box = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });
export const plot = (page: Page, id: string) => page.locator(`[data-plot="${id}"] .plot-canvas`);

export function row(page: Page, loss: string) {
  return page
    .getByRole('table', { name: 'Results' })
    .getByRole('row', { name: new RegExp(`^${loss}`, 'i') });
}

/** A loss's Ē, σ and time, as the Results table shows them. */
export async function figures(page: Page, loss: string) {
  return (await row(page, loss).getByRole('cell').allTextContents()).slice(0, 3);
}

export async function type(page: Page, name: string, text: string) {
  await box(page, name).fill(text);
  await box(page, name).press('Enter');
}

/** Opens a link and waits for its race to end. */
export async function race(page: Page, settings = SMALL) {
  await page.goto(`#${settings}&run=1`);
  await expect(status(page)).toContainText('Done', { timeout: 90_000 });
}

/** Runs `prelude` in each worker of this name, before its own code. */
export async function beforeWorkers(page: Page, name: string, prelude: string) {
  await page.route(`**/${name}.worker-*.js`, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `{${prelude}};${await response.text()}` });
  });
}

/** The traces of this name that Plotly holds. */
export function traces(page: Page, id: string, name: string) {
  return plot(page, id).evaluate(
    (element, name) =>
      (element.data ?? [])
        .filter((trace) => trace.name === name)
        .map(({ x, y, z }) => ({ x, y, z })),
    name,
  );
}

/** Waits until a plot holds `count` traces of this name, and returns them. */
export async function drawn(page: Page, id: string, name: string, count = 1) {
  // A second look could find the plot between two drawings.
  let seen = [];
  await expect
    .poll(async () => (seen = await traces(page, id, name)).length, { intervals: [50] })
    .toBe(count);
  return seen;
}

/** The lines that the command prints with --json. */
export function command(...words: string[]) {
  const output = execFileSync(process.execPath, ['build/cli.js', ...words, '--json'], {
    stdio: 'pipe',
  });
  return String(output)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}
