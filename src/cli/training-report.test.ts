import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Random } from '../numerics/random';
import { useCommand } from './fixtures/command';

const { run, path } = useCommand();

test('a run on measurements tells each state’s error in its own units, and what to do next', async () => {
  // A circle is linear, so all that a linear model can miss is the noise.
  const random = new Random(1, 'test');
  const rows = Array.from({ length: 1000 }, (_, row) => [
    row / 10,
    Math.cos(row / 10) + 0.01 * random.normal(),
    1000 * Math.sin(row / 10) + 20 * random.normal(),
  ]);
  writeFileSync(path('circle.csv'), ['t,metres,grams', ...rows].join('\n'));
  const { stdout } = await run('train --data circle.csv --method linear --save circle.json');
  const [, head, row] = stdout.split('\n').map((line) => line.split(/ {2,}/));
  expect(head.slice(1, 5)).toEqual(['RMSE of metres', 'RMSE of grams', 'Valid time', 'Verdict']);
  for (const ratio of [row[1] / 0.01, row[2] / 20]) expect(Math.abs(ratio - 1.1)).toBeLessThan(0.3);
  expect(row[4]).toBe('good');
  expect(stdout).toMatch(/^Next: .*predict circle\.json.*\nLink: #v=1/m);
  expect(stdout).not.toMatch(/Ē|σ/);
});
