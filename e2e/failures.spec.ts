import type { Page } from '@playwright/test';
import { button, drawn, row, SMALL, status } from './support/playground';
import { expect, test } from './support/test';

function trainer(page: Page) {
  return page.workers().findLast((worker) => worker.url().includes('trainer'));
}

test('the plots recover by themselves from a crashed analysis worker', async ({
  page,
  expectedFaults,
}) => {
  expectedFaults.push(/on purpose/);
  const body = 'throw new Error("on purpose")';
  await page.route('**/analysis.worker-*.js', (route) =>
    route.fulfill({ contentType: 'text/javascript', body }),
  );
  await page.goto(`#${SMALL}&loss=baseline&steps=10000000&engine=wasm&run=1`);
  await expect(page.getByRole('alert')).toContainText('The predictions could not be drawn');
  await button(page, 'Dismiss').click();
  await page.unrouteAll();
  await drawn(page, 'phase', 'Baseline');
  await expect(page.getByRole('alert')).toBeHidden();
});

test('a crashed worker and a failed download each offer a way on', async ({
  page,
  expectedFaults,
}) => {
  expectedFaults.push(/Failed to load resource/, /on purpose/);
  await page.route('**/plotly-*.js', (route) => route.abort());
  await page.goto(`#${SMALL}&loss=baseline&steps=10000000&engine=wasm&run=1`);
  await expect(page.getByRole('alert')).toContainText('The plots could not be loaded');
  await page.unrouteAll();
  await button(page, 'Try again').click();
  await drawn(page, 'phase', 'Baseline');

  await trainer(page).evaluate(() => void setTimeout(() => reportError(new Error('on purpose'))));
  await expect(page.getByRole('alert')).toContainText('crashed');
  await expect(status(page)).toContainText('Paused');
  const stopped = await row(page, 'Baseline').textContent();
  await button(page, 'Try again').click();
  await expect(row(page, 'Baseline')).not.toHaveText(stopped);
  await expect(status(page)).toContainText('Training');
});
