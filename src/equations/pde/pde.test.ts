import katex from 'katex';
import { expect, test } from 'vitest';
import { isPde, parseEquations } from '../parse-equations';
import { remarksOn } from '../remarks';
import { suggestSettings } from '../suggestions/suggest-settings';
import { systemTex } from '../tex';

/** u, u_x, …, u_xxxx at one place. */
const TERMS = [0.3, -0.7, 1.1, 0.5, -1.3];
const [u, ux, uxx, , uxxxx] = TERMS;

function atOnePlace(text) {
  const { rates, slopes } = parseEquations(text).pde.at(
    Float64Array.of(1),
    TERMS.map((term) => Float64Array.of(term)),
  );
  return { rate: rates(0)[0][0], slopes: slopes(0).map(([slope]) => slope) };
}

test.each([
  'u_t = -u*u_x - u_xx - u_xxxx',
  'u_t + u u_x + u_xx + u_xxxx = 0',
  'u_t + uu_x + u_{xx} + u_{xxxx} = 0',
  "u' = -(u^2/2 + u_x + u_xxx)_x",
  '∂u/∂t = -u ∂u/∂x - ∂²u/∂x² - ∂⁴u/∂x⁴',
  'du/dt = -u du/dx - d^2u/dx^2 - d^4u/dx^4',
  '∂_t u(x, t) = -u ∇u - ∇²u - ∇⁴u',
  'u_t = -u u_x - Δu - Δ²u',
  String.raw`\partial_t u + \frac12 \partial_x (u^2) + \partial_x^2 u + \partial_{xxxx} u = 0`,
  String.raw`\frac{\partial u}{\partial t} = -u \frac{\partial u}{\partial x} - \frac{\partial^2 u}{\partial x^2} - \nabla^4 u`,
])('%j is Kuramoto–Sivashinsky', (text) => {
  const { rate, slopes } = atOnePlace(text);
  expect(rate).toBeCloseTo(-u * ux - uxx - uxxxx, 12);
  expect(slopes).toEqual([-ux, -u, -1, 0, -1].map((slope) => expect.closeTo(slope, 12)));
  katex.renderToString(systemTex(parseEquations(text)));
});

test('a derivative of a formula follows the chain rule, through x too', () => {
  const { sin, cos } = Math;
  expect(atOnePlace('u_t = (x sin(u))_xx').rate).toBeCloseTo(
    2 * cos(u) * ux + cos(u) * uxx - sin(u) * ux * ux,
    12,
  );
});

test.each(["v_x' = -v_x", "x' = v_x; v_x' = -x", "r_t = 2; y' = -r_t y"])(
  '%j is no PDE',
  (text) => {
    expect(parseEquations(text).states.length).toBeGreaterThan(0);
    expect(isPde(text)).toBe(false);
  },
);

test.each([
  ['u_t = u_xx + u_yy', /one dimension/],
  ['u_t = u_xxxxx', /up to the fourth/],
  ['u_t = (u_xxx)_xx', /fourth/],
  ['u_t = u_xxt - u_x', /Mixed derivatives/],
  ['u_tt = u_xx; v_tt = v_xx', /4 fields, and the limit is 3/],
  ['u_t = u_xx\nu(x, 0) = u', /A start is a formula in x/],
])('%j is refused', (text, cause) => {
  expect(() => parseEquations(text)).toThrow(cause);
});

test('a period that we chose is remarked on', () => {
  expect(remarksOn(parseEquations('u_t = u_xx')).join()).toContain('x in [0, 2π]');
  expect(remarksOn(parseEquations('u_t = u_xx; x in [0, 1]'))).toEqual([]);
});

test('suggestions follow the speed, the sharpness, the means and the place', () => {
  const [slow, fast] = [1, 100].map((c) => suggestSettings(`u_t = -${c} u_x`));
  expect(slow.lagMax / fast.lagMax).toBeCloseTo(100, 6);
  const [smooth, sharp] = [0.3, 0.03].map((nu) => suggestSettings(`u_t + u u_x = ${nu} u_xx`));
  expect(sharp.network.grid).toBeGreaterThan(smooth.network.grid);
  expect(suggestSettings('u_t = u_xx - u; v_t = v_xx + u_x').network).toMatchObject({
    backbone: 'cnn',
    conserved: '2',
  });
  expect(suggestSettings('u_t = u_xx + sin x').network.backbone).toBe('fno');
});
