import { InferenceSession, Tensor } from 'onnxruntime-web';
import { drop, saved } from './support/files';
import { box, button, drawn, figures, plot, status, traces, type } from './support/playground';
import { expect, test } from './support/test';

const BRIEF = '#system=data&recipe=fast&loss=gdsg&engine=wasm&steps=40&width=8&partitions=2';

/** A point going round the unit circle, one row every 0.25. */
function circle(header: string, rows: number) {
  const times = Array.from({ length: rows }, (_, row) => row / 4);
  return [header, ...times.map((t) => [t, Math.cos(t), Math.sin(t)].join())].join('\n');
}

const dialog = (page) => page.getByRole('dialog');
const choice = (page, name: string) => dialog(page).getByRole('combobox', { name });

async function begin(page) {
  await page.goto(BRIEF);
  await expect(button(page, 'Choose files')).toBeVisible();
}

async function accept(page) {
  await button(page, 'Use this data').click();
  await expect(dialog(page)).toBeHidden();
}

async function train(page) {
  await button(page, 'Train').click();
  await expect(status(page)).toContainText('Done');
}

test('a table is forecast and exported, and its names stay text', async ({ page }) => {
  await begin(page);
  await drop(page, { 'circle.csv': circle('t,<img src=x>,=1+1', 40) });
  await expect(dialog(page)).toContainText('40 rows in 1 trajectory make 38 bursts');
  await expect(plot(page, 'preview')).toContainText('<img src=x>');
  await expect(page.locator('img')).toHaveCount(0);
  await accept(page);
  await expect(page).toHaveURL(/data=inline\./);
  await page.reload();
  await train(page);

  const [held] = await drawn(page, 'time', 'Held-out data', 2);
  expect(held.y).toEqual(Array.from({ length: 9 }, (_, i) => Math.cos((31 + i) / 4)));
  expect((await traces(page, 'time', 'No change'))[0].y).toEqual([held.y[0], held.y[0]]);
  await expect(plot(page, 'time')).toContainText('<img src=x>');
  await expect(page.getByText('Measurements of <img src=x>, =1+1')).toBeVisible();
  await expect(page.locator('img')).toHaveCount(0);

  await button(page, 'Export').click();
  const [header, ...lines] = String((await saved(page, 'Predictions as CSV')).bytes)
    .trim()
    .split('\n');
  expect(header).toBe(
    "source,t,<img src=x>,'=1+1,<img src=x> low,'=1+1 low,<img src=x> high,'=1+1 high",
  );
  const rowsOf = (source: string) =>
    lines
      .filter((line) => line.startsWith(source))
      .map((line) => line.split(',').slice(2, 4).map(Number));
  expect(rowsOf('Measured').map(([x]) => x)).toEqual(held.y);
  const predicted = rowsOf('GDSG');
  await expect
    .poll(async () => (await traces(page, 'time', 'GDSG'))[0]?.y)
    .toEqual(predicted.map(([x]) => x));

  const session = await InferenceSession.create((await saved(page, 'GDSG as ONNX')).bytes);
  const { next_state } = await session.run({
    state: new Tensor('float32', predicted[0], [1, 2]),
    lag: new Tensor('float32', [0.25], [1, 1]),
  });
  predicted[1].forEach((value, i) => expect(next_state.data[i]).toBeCloseTo(value, 5));
});

test('a fingerprint asks for its file, and a model predicts without it', async ({ page }) => {
  const files = { 'long.csv': circle('t,x,y', 600) };
  await begin(page);
  await drop(page, files);
  await accept(page);
  await expect(page).toHaveURL(/data=sha256\./);
  await train(page);
  const before = await figures(page, 'GDSG');
  const model = await saved(page, 'Save GDSG');

  await page.reload();
  await drawn(page, 'time', 'Held-out data', 2);

  // As in someone else's browser.
  await page.addInitScript(() => {
    for (const name of ['osg-playground', 'osg-playground-measurements'])
      indexedDB.deleteDatabase(name);
  });
  await page.reload();
  await expect(page.getByText('This experiment needs its data file')).toBeVisible();
  await drop(page, { 'other.csv': circle('t,x,y', 601) });
  await expect(dialog(page).getByRole('alert')).toContainText('fingerprints differ');
  await button(page, 'Cancel').click();

  await page.getByLabel('Model file').setInputFiles(model.path);
  await type(page, 'Type a start', '3, 0');
  await expect.poll(async () => (await traces(page, 'time', 'GDSG'))[0]?.y[0]).toBe(3);
  await expect(page.getByText(/x is outside the values that training saw/)).toBeVisible();

  await drop(page, files);
  await page.getByRole('combobox', { name: 'Start' }).selectOption('Held-out stretch 1');
  await drawn(page, 'time', 'Held-out data', 2);
  expect(await figures(page, 'GDSG')).toEqual(before);
});

test('the preview settles doubts, corrects roles and offers delays', async ({ page }) => {
  await begin(page);
  const rows = Array.from(
    { length: 28 },
    (_, i) => `${i};${1 + (i % 3)},${250 + i};${i === 4 ? '' : i % 5}`,
  );
  await box(page, 'Paste a table').fill(['t;a;b', ...rows].join('\n').replaceAll(';', '\t'));
  await expect(dialog(page).getByRole('alert')).toContainText('Say which with “Decimal mark”.');
  await expect(button(page, 'Use this data')).toBeDisabled();
  await choice(page, 'Decimal mark').selectOption('comma');
  await expect(dialog(page).getByRole('list', { name: 'Warnings' })).toContainText('line 6');
  await dialog(page).getByRole('checkbox', { name: 'b is a state' }).click();
  await choice(page, 'Delay coordinates').selectOption('3');
  await accept(page);
  await expect(page).toHaveURL(/state=a&decimal=comma&delays=3/);
  const starts = (await drawn(page, 'time', 'Held-out data', 3)).map(({ y }) => y[0]);
  expect(starts).toEqual([2.272, 1.271, 3.27]);
});

test('refused files leave the work as it was, and several files are several trajectories', async ({
  page,
}) => {
  await begin(page);
  await button(page, 'Try a sample').click();
  await expect(dialog(page)).toContainText('205 rows in 5 trajectories');
  await accept(page);
  await train(page);
  const [link, before] = [page.url(), await figures(page, 'GDSG')];

  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    const megabyte = new Blob([new Uint8Array(2 ** 20)]);
    dataTransfer.items.add(new File(Array(201).fill(megabyte), 'huge.csv'));
    dispatchEvent(new DragEvent('drop', { dataTransfer }));
  });
  await expect(page.getByRole('alert')).toContainText(
    'huge.csv: The file is over the limit of 200 MB',
  );
  await drop(page, { 'short.csv': circle('t,x,y', 3) });
  await button(page, 'Use this data').click();
  await expect(dialog(page).getByRole('alert')).toContainText('too little data');
  await drop(page, { 'a.csv': circle('t,x,y', 10), 'b.csv': circle('t,x,y', 12) });
  await expect(dialog(page)).toContainText('22 rows in 2 trajectories');
  await page.keyboard.press('Escape');
  await expect(dialog(page)).toBeHidden();
  expect([page.url(), await figures(page, 'GDSG')]).toEqual([link, before]);
});

test('runs side by side keep their layout while their columns are corrected', async ({ page }) => {
  await begin(page);
  const rows = circle('t,x,y', 20).split('\n');
  await drop(page, { 'runs.csv': rows.map((row) => `${row},${row}`).join('\n') });
  await expect(dialog(page)).toContainText('with runs side by side: 2 trajectories of "x" and "y"');
  await dialog(page).getByRole('checkbox', { name: 'y is a state' }).click();
  await expect(dialog(page)).toContainText('2 trajectories of "x" against "t"');
  await choice(page, 'Layout').selectOption('plain');
  await expect(dialog(page)).toContainText('20 rows in 1 trajectory');
});

test('HDF5 is read by a library that only such a file fetches, and its axes can be changed', async ({
  page,
  context,
}) => {
  const fetched: string[] = [];
  context.on('request', (request) => /hdf5/.test(request.url()) && fetched.push(request.url()));
  const open = (name: string) =>
    page.getByLabel('Data files').setInputFiles(`src/readers/fixtures/tables/${name}`);
  await begin(page);
  await open('time-before-state.npz');
  await expect(dialog(page).getByRole('row', { name: 'trajectories 5 × 20 × 3' })).toBeVisible();
  await choice(page, 'Axes').selectOption('time,trajectory,state');
  await expect(dialog(page)).toContainText('100 rows in 20 trajectories');
  await button(page, 'Cancel').click();
  expect(fetched).toEqual([]);

  await open('v73.mat');
  await expect(dialog(page)).toContainText('15 rows in 3 trajectories');
  expect(fetched).not.toEqual([]);
});
