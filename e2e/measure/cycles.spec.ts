import type { Page } from '@playwright/test';
import { button, drawn } from '../support/playground';
import { expect, test } from '../support/test';
import { print, reaches } from './figures';
import { megabytesHeld, workersOf } from './memory';

const CYCLES = 200;
/** By now the caches are full and the code is compiled. */
const WARM = 40;
const SYSTEMS = ['linear', 'attractor', 'linear', 'pendulum'];
const LOSSES = ['baseline', 'lisg', 'gdsg', 'lisg', 'gdsg'];
const TINY = 'bursts=10&width=8&horizon=5&test-runs=2&partitions=2&engine=wasm';

/** Every other race is too long to finish, and is cut off by the next system. */
const finishes = (cycle: number) => cycle % 2 === 0;

/** The address changes the system, since the menu would bring a full-sized preset with it. */
async function open(page: Page, cycle: number) {
  const [system, loss] = [SYSTEMS[cycle % SYSTEMS.length], LOSSES[cycle % LOSSES.length]];
  const steps = finishes(cycle) ? 20 : 1_000_000;
  await page.goto(`#system=${system}&loss=${loss}&seed=${cycle}&steps=${steps}&${TINY}`);
  await page.waitForFunction(() => location.hash.startsWith('#v='));
}

async function atRest(page: Page) {
  await drawn(page, 'phase', 'Truth');
  await expect(page.getByText('on this device')).toBeVisible();
  await expect.poll(() => workersOf(page)).toEqual(['analysis', 'data']);
  const elements = await page.locator('*').count();
  return { ...(await megabytesHeld(page)), elements };
}

test(`${CYCLES} cycles of train, change system and reset leave memory level`, async ({ page }) => {
  test.setTimeout(600_000);
  const press = (name: string) => button(page, name).dispatchEvent('click');
  const levels = [];
  await open(page, 0);
  for (let cycle = 1; cycle <= CYCLES; cycle++) {
    await press('Train');
    await page.waitForFunction(() => document.querySelector('.results td').textContent !== '–');
    if (finishes(cycle - 1)) await reaches(page, 'Done');
    await open(page, cycle);
    await press('Reset');
    if (cycle % WARM > 0) continue;
    levels.push(await atRest(page));
    print(`After ${cycle} cycles, with 2 workers (MB)`, levels.at(-1));
  }
  const [first, last] = [levels[0], levels.at(-1)];
  expect(last.wasm).toBeLessThanOrEqual(first.wasm);
  expect(last.workers).toBeLessThan(first.workers + 1);
  expect(last.page).toBeLessThan(first.page + 3);
  expect(last.elements).toBeLessThan(1.05 * first.elements);
});
