import { expect, test } from 'vitest';
import { ANALYSIS_NAMES } from '../analyses';
import { METHOD_NAMES, METHODS } from '../methods';
import { analyse, train } from '..';

const SMALL = { system: 'linear', steps: 100, width: 8, horizon: 5, testRuns: 2, partitions: 2 };

const OF_A_FLOW = ANALYSIS_NAMES.filter(
  (name) => !/bifurcations|diagram|linear|response/.test(name),
);

test('the truth keeps the law, and has no error', async () => {
  const { warnings, ...values } = await analyse(SMALL);
  expect([Object.keys(values), warnings]).toEqual([OF_A_FLOW, []]);
  expect(Math.max(...values.residualMap.distances.flat())).toBeLessThan(1e-8);
  expect(Math.max(...values.errorMap.distances.flat())).toBe(0);
});

test.each(METHOD_NAMES)('every analysis that suits runs on a model by %s', async (loss) => {
  const rows = Array.from(
    { length: 60 },
    (_, i) => `${i / 4},${Math.cos(i / 4)},${Math.sin(i / 4)}`,
  );
  const measured = { data: `t,x,y\n${rows.join('\n')}`, effort: 'quick', steps: 20, partitions: 2 };
  if (loss === 'fitted') measured.equations = "x' = -a*y\ny' = b*x";
  const cases = [[measured, ['partitions', 'residualMap']]];
  if (!METHODS[loss].objection) cases.push([SMALL, OF_A_FLOW.slice(0, -2)]);
  for (const [settings, expected] of cases) {
    const [{ model }] = await train({ ...settings, loss });
    const { warnings, ...values } = await analyse(model);
    // So poor a model may well have no attractor.
    const others = warnings.filter((warning) => !warning.includes('no attractor'));
    expect([Object.keys(values).slice(0, expected.length), others]).toEqual([expected, []]);
    expect(values.residualMap.distances.flat().every(Number.isFinite)).toBe(true);
  }
});

test('an analysis that is unknown, or does not suit, is named', async () => {
  await expect(analyse(SMALL, { only: ['roots'] })).rejects.toThrow(
    '`only` must be one or more of',
  );
  expect(await analyse({ equations: "x' = -x" }, { only: ['errorMap'] })).toMatchObject({
    warnings: expect.arrayContaining(['One-step error: It does not apply to this system.']),
  });
});
