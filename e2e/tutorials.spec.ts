// Follows each tutorial's steps in the page. `npm run docs` also keeps the pictures.
import { box, button, drawn, status } from './support/playground';
import { expect, test } from './support/test';

test.use({ viewport: { width: 1280, height: 760 } });

async function takePicture(page, name) {
  if (!process.env.PICTURES) return;
  await page.mouse.move(0, 0);
  // Moving dots are then part of the way round.
  await page.waitForTimeout(2000);
  await page.screenshot({ path: `docs/pictures/${name}.png` });
}

async function openSample(page, name) {
  await page.goto('');
  await page.getByTitle('Chooses what the networks learn').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Your measurements' }).click();
  await button(page, name).click();
  await button(page, 'Use this data').click();
}

test('see what the law buys, and read a model @tour', async ({ page }) => {
  await page.goto('');
  await button(page, 'Train').click();
  await expect(status(page)).toContainText('Done');
  await expect(button(page, 'New data')).toBeVisible();
  await takePicture(page, 'race');

  await button(page, 'All settings').click();
  await page.getByRole('tab', { name: 'Analyses' }).click();
  await expect(page.getByRole('region', { name: 'Findings' })).toContainText(/GDSGUnstable focus/);
  await takePicture(page, 'analysis');
  await page.getByRole('tab', { name: 'Phase portrait' }).click();
  await button(page, 'Export').click();
  await expect(button(page, 'GDSG as C')).toBeVisible();
});

test('forecast my measurements @tour', async ({ page }) => {
  await openSample(page, 'A driven one');
  await button(page, 'Forecast it').click();
  await expect(page.getByRole('region', { name: 'Verdict' })).toContainText('good', {
    timeout: 90_000,
  });
  await drawn(page, 'time', 'Held-out data');
  await takePicture(page, 'forecast');
  await page.getByRole('combobox', { name: 'force' }).selectOption('A step');
  await expect(box(page, 'Level')).toBeVisible();
});

test('get equations @tour', async ({ page }) => {
  const sheet = page.getByRole('region', { name: 'Equations and constants' });
  await openSample(page, 'Try a sample');
  await button(page, 'Fit my equations').click();
  await page
    .getByRole('textbox', { name: /equations/i })
    .fill("angle' = speed; speed' = -k*sin(angle) - c*speed");
  await button(page, 'Fit').click();
  await expect(sheet).toContainText(/A good fit.*9\.7999/);
  await takePicture(page, 'fit');
  await button(page, 'Find equations').click();
  await expect(sheet).toContainText(/A good fit.*9\.800/);
  await takePicture(page, 'discover');
  await expect(button(page, 'Open in the editor')).toBeVisible();
});
