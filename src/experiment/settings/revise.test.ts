import { afterEach, describe, expect, test, vi } from 'vitest';
import { suggestSettings } from '../../equations/suggestions/suggest-settings';
import { dataKey } from '../compare';
import { experimentOfLink, toLink } from '../links/link';
import { changeExperiment } from './change';
import { followSuggestions } from './follow-suggestions';
import { presetFor } from './presets';
import { reviseExperiment } from './revise';

vi.mock('../../equations/suggestions/suggest-settings', { spy: true });
afterEach(() => vi.resetAllMocks());

const reloaded = (experiment) => experimentOfLink(toLink(experiment));

/** Each change as the page makes it, with a reload before it. */
function after(first, ...changes) {
  return changes.reduce((experiment, change) => {
    const before = reloaded(experiment);
    return followSuggestions(reviseExperiment(before, change), before);
  }, first);
}

describe('another optimiser', () => {
  const [fast, precise] = ['fast', 'precise'].map((recipe) => presetFor('attractor', recipe));

  test.each(['adam', 'soap'])('%s takes its own rate, steps and metric', (optimiser) => {
    const changed = after(precise, { optimiser });
    expect(changed).toMatchObject({ optimiser, rate: 3e-3, steps: 12_000, metric: 'norm' });
    expect(after(changed, { optimiser: 'lm' })).toEqual(precise);
  });

  test('least squares and back changes nothing', () => {
    expect(after(fast, { optimiser: 'lm' })).toMatchObject({ rate: 0.3, metric: 'squared' });
    expect(after(fast, { optimiser: 'lm' }, { optimiser: 'soap' })).toEqual(fast);
    const paper = presetFor('attractor', 'paper');
    expect(after(paper, { optimiser: 'lm' }, { optimiser: 'adam' })).toEqual(paper);
  });

  test('keeps what the user set', () => {
    const changed = after(fast, { steps: 77 }, { optimiser: 'lm' });
    expect(changed).toMatchObject({ steps: 77, rate: 0.3 });
    expect(() => after(fast, { metric: 'relative' }, { optimiser: 'lm' })).toThrow('squared');
  });

  test('the values of another set-up of ours are ours too', () => {
    const setUp = { ...precise, bursts: 16, width: 24, steps: 150 };
    const changed = reviseExperiment(setUp, { optimiser: 'adam' }, [setUp]);
    expect(changed.steps).toBe(12_000);
    expect(reviseExperiment(changed, { optimiser: 'lm' }, [setUp])).toEqual(setUp);
    const typed = reviseExperiment({ ...precise, steps: 150 }, { optimiser: 'adam' }, [setUp]);
    expect(typed.steps).toBe(150);
  });

  test('a flag changes only what it names, and voids what was tuned for the rivals', () => {
    expect(changeExperiment(precise, { optimiser: 'adam' })).toEqual({
      ...precise,
      tuning: '',
      optimiser: 'adam',
    });
  });
});

describe('other equations', () => {
  const decay = (rate) => `k = ${rate}\nx' = -k x\nx in [0, 1]`;
  const typed = (text) => presetFor('equations', 'fast', text);
  const [slow, quick] = [typed(decay(1)), typed(decay(100))];
  const HEAT = 'u_t = 0.1 u_xx\nu in [-1, 1]';

  test('bring their own lags, by the text or by a slider', () => {
    expect(quick.lagMax).toBeCloseTo(slow.lagMax / 100);
    expect(after(slow, { equations: decay(100) })).toEqual(quick);
    expect(after(slow, { 'const.k': 100 })).toEqual(quick);
  });

  test('keep both lags, and their time scale, if the user set one', () => {
    const { lagMin, tau } = slow;
    const changed = after(slow, { lagMax: 0.7 }, { equations: decay(100) });
    expect(changed).toMatchObject({ lagMin, lagMax: 0.7, tau });
    expect(after(slow, { tau: 9 }, { equations: decay(100) })).toEqual({ ...quick, tau: 9 });
  });

  test('a new lag line wins over the controls, and an old one does not', () => {
    const line = '\nlag in [0.2, 0.4]';
    const changed = after(slow, { lagMax: 0.7 }, { equations: decay(1) + line });
    expect(changed).toMatchObject({ lagMin: 0.2, lagMax: 0.4 });
    expect(after(changed, { lagMax: 0.7 }, { equations: decay(2) + line }).lagMax).toBe(0.7);
  });

  test('a constant that is trained across slides with the same data', () => {
    const across = after(slow, { across: 'k=1:100' });
    expect(dataKey(after(across, { 'const.k': 70 }))).toBe(dataKey(across));
  });

  test('are trained across only the constants that they have', () => {
    const both = after(typed("a = 1, b = 1\nx' = b - a x"), { across: 'a=1:2,b=0:1' });
    expect(after(both, { equations: "a = 1\nx' = -a x" }).across).toBe('a=1:2');
  });

  test('of another kind, or after another system, are as their preset', () => {
    expect(toLink(after(slow, { equations: HEAT }))).toBe(toLink(typed(HEAT)));
    expect(toLink(after(typed(HEAT), { equations: decay(1) }))).toBe(toLink(slow));
    expect(after(presetFor('linear'), { system: 'equations' })).toEqual(presetFor('equations'));
    expect(after(slow, { system: 'linear' })).toEqual(presetFor('linear'));
  });

  test('a PDE keeps the user’s grid, and takes the backbone that it needs', () => {
    const placed = 'u_t = 0.1 u_xx + sin x\nu in [-1, 1]';
    const changed = after(typed(HEAT), { grid: 100 }, { equations: placed });
    expect(changed).toMatchObject({ grid: 100, backbone: 'fno' });
    expect(reloaded(changed)).toEqual(changed);
  });

  test('a comment or a space changes no data, and any other edit does', () => {
    const keyOf = (equations) => dataKey({ ...slow, equations });
    expect(keyOf("# Decay\nk=1\n\nx'  = -k*x # per second\nx in [0,1]")).toBe(dataKey(slow));
    const edits = [decay(2), `${decay(1)}\nx(0) = 0.5`, decay(1).replace('[0', '[-1')];
    expect(new Set([decay(1), ...edits].map(keyOf)).size).toBe(4);
    const starts = ['sin x', 'sin 2x'].map((shape) => typed(`${HEAT}\nu(x, 0) = ${shape}`));
    expect(dataKey({ ...starts[0], equations: starts[1].equations })).not.toBe(dataKey(starts[0]));
  });

  test('are solved by no revision', () => {
    const heat = typed(HEAT);
    vi.mocked(suggestSettings).mockImplementation(() => expect.unreachable());
    const changes = [{ equations: 'u_t = u_xx' }, { equations: decay(3) }, { recipe: 'precise' }];
    for (const change of changes)
      for (const experiment of [slow, heat, presetFor('linear')])
        expect(reviseExperiment(experiment, change)).toMatchObject(change);
  });
});
