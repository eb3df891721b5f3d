import { expect, test } from 'vitest';
import { changeExperiment } from './change';
import { experimentOfLink, toLink } from '../links/link';
import { presetFor } from './presets';

const [ODE, PDE] = ["x' = -x", 'u_t = c u_x + 0.1 u_xx; c = 1'];

test.each(['fast', 'precise'])(
  'a text that becomes a PDE, or stops being one, takes its %s preset',
  (recipe) => {
    const [ode, pde] = [ODE, PDE].map((text) => presetFor('equations', recipe, text));
    expect(toLink(changeExperiment(ode, { equations: PDE }))).toBe(toLink(pde));
    expect(toLink(changeExperiment(pde, { equations: ODE }))).toBe(toLink(ode));
  },
);

test('a slider keeps the grid that the user chose, and so does the link', () => {
  const chosen = changeExperiment(presetFor('equations', 'fast', PDE), { grid: 100, jitter: 0 });
  const slid = changeExperiment(chosen, { c: 2 });
  expect(slid).toMatchObject({ grid: 100, jitter: 0, equations: expect.stringContaining('c = 2') });
  expect(experimentOfLink(toLink(slid))).toEqual(slid);
});

test('a finer grid widens the suggested stencil', () => {
  const stencilOn = (grid) =>
    experimentOfLink(`#equations=${encodeURIComponent(PDE)}&grid=${grid}`).stencil;
  expect([32, 64].map(stencilOn)).toEqual([9, 17]);
});
