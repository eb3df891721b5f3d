import { expect, test } from 'vitest';
import { aggregate } from '../../sweeps/aggregate';
import { planSweep } from '../../sweeps/plan';
import { sweepOfLink } from '../../sweeps/sweep';
import { axisOf, variablesOf } from '../../sweeps/variables';
import { figureCsv } from '../plots/figure-csv';
import { sweepFigure } from './sweep-figure';

function figureOf(settings, errorOf) {
  const plan = planSweep(sweepOfLink(`#system=linear&loss=baseline,gdsg&${settings}`));
  const results = plan.runs.map(({ id, experiment }) => {
    const meanError = errorOf(experiment);
    return [id, { meanError, sigma: 1, status: meanError === null ? 'diverged' : 'done' }];
  });
  return sweepFigure(plan.sweep, aggregate(plan, new Map(results)), 'meanError');
}

test('a diverged run is drawn, counted, and left in the median', () => {
  const { traces, notes } = figureOf('vary=lambda=4,2&seeds=3', ({ lambda, seed, loss }) =>
    loss[0] === 'baseline' ? seed : lambda === 4 && seed === 1 ? null : lambda * seed,
  );
  const [baseline, gdsg] = traces.filter(({ kind }) => !kind);
  expect(baseline.y).toEqual([2, 2]);
  expect(gdsg).toMatchObject({ x: [2, 4], y: [4, 12] });
  expect(traces.at(-1)).toMatchObject({ kind: 'crosses', x: [4] });
  expect(notes).toEqual(['1 run diverged; the medians include them.']);
});

test('a heat map has the first setting across, and its CSV has the settings’ own values', () => {
  const figure = figureOf('vary=lambda=1,10;q=10,1', ({ lambda, q }) => lambda / q ** 2);
  expect(figure.traces).toHaveLength(1);
  expect(figure.traces[0].z).toEqual([
    [0, 1],
    [-2, -1],
  ]);
  expect(figure.traces[0].labels).toEqual([
    ['1.0e+0', '1.0e+1'],
    ['1.0e-2', '1.0e-1'],
  ]);
  expect(figureCsv(figure)).toContain('Semigroup weight λ,10,Checks per burst Q,1,10\n');
});

test('a list of values may end in a comma', () => {
  expect(sweepOfLink('#system=linear&vary=q=1,2,').axes[0].values).toEqual([1, 2]);
  expect(() => sweepOfLink('#system=linear&vary=q=,')).toThrow('q must be');
});

test('every setting on offer begins with values that can be run', () => {
  const { base } = sweepOfLink('#system=linear');
  for (const variable of variablesOf(base)) {
    if (variable.name === 'system') continue;
    const link = `#system=linear&vary=${variable.name}=${axisOf(variable).values}`;
    expect(planSweep(sweepOfLink(link)).cells.length, variable.name).toBeGreaterThan(1);
  }
});
