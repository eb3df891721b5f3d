import {
  box,
  button,
  command,
  drawn,
  figures,
  plot,
  race,
  status,
  traces,
} from './support/playground';
import { expect, test } from './support/test';

const PAIR = 'u_t = v_x\nv_t = u_x + nu v_xx\nnu = 0.1\nu(x, 0) = sin x\nv(x, 0) = 2 + cos x';
const BRIEF = 'loss=gdsg&engine=wasm&bursts=200&steps=60&horizon=10&test-runs=2&partitions=2';

/** One stroke across the plot, begun `from` of the way down it. */
async function drawStart(page, from) {
  await button(page, 'Draw a start').click();
  const frame = await plot(page, 'profile').boundingBox();
  await page.mouse.move(frame.x + 0.2 * frame.width, frame.y + from * frame.height);
  await page.mouse.down();
  await page.mouse.move(frame.x + 0.8 * frame.width, frame.y + 0.4 * frame.height, { steps: 8 });
  await page.mouse.up();
}

test('a typed PDE is drawn field by field, takes a drawn start, and trains as the command does', async ({
  page,
}) => {
  await page.goto(`#equations=${encodeURIComponent(PAIR)}&${BRIEF}&view=profile&run=1`);
  await expect(status(page)).toContainText('Done', { timeout: 60_000 });
  const [{ meanError }] = command('train', page.url());
  expect((await figures(page, 'GDSG'))[0]).toBe(meanError.toExponential(3));

  const start = async () => (await traces(page, 'profile', 'Start'))[0];
  const [{ x, y }] = await drawn(page, 'profile', 'Start');
  expect(y).toEqual(x.map((at) => expect.closeTo(Math.sin(at), 9)));
  await page.getByLabel('Show').selectOption('v');
  await expect.poll(async () => (await start()).y[0]).toBeCloseTo(3, 9);
  await drawn(page, 'profile', 'GDSG');

  await drawStart(page, 0.5);
  await expect(page).toHaveURL(/start=%3Bdrawn/);
  await expect.poll(async () => (await start()).y[0]).toBeLessThan(2.9);
  await page.getByLabel('Show').selectOption('u');
  await expect.poll(async () => (await start()).y).toEqual(y);

  await box(page, 'Equations').fill('u_t = -u_xx');
  await expect(page.getByText(/ill-posed/)).toBeVisible();
});

test('a rod keeps its cold ends under a drawn start', async ({ page }) => {
  const rod = 'u_t = 0.1 u_xx\nu(0, t) = 0\nu(1, t) = 0\nu(x, 0) = sin(pi x)';
  await race(page, `equations=${encodeURIComponent(rod)}&${BRIEF}&view=profile`);
  await drawStart(page, 0.4);
  await expect(page).toHaveURL(/start=drawn/);
  const start = async () => (await traces(page, 'profile', 'Start'))[0];
  await expect.poll(async () => (await start()).y[12] - (await start()).y[16]).toBeCloseTo(0, 2);
  for (const { x, y } of [await start(), ...(await drawn(page, 'profile', 'GDSG'))])
    expect([x.at(-1), y[0], y.at(-1)]).toEqual([1, expect.closeTo(0, 6), expect.closeTo(0, 6)]);
});
