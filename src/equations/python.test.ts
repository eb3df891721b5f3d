import { expect, test } from 'vitest';
import { parseEquations } from './parse-equations';
import { pythonOf } from './python';

const python = (text) => pythonOf(parseEquations(text), [0, 5]);

test('an ODE is a script that solves it', () => {
  expect(
    python("x'' = -lambda*f(x) - x'/(2*m)\nf(a) = a^3\nlambda = 2*m\nm = 3\nx(0) = 1\nx'(0) = 0"),
  ).toBe(`import numpy as np
from scipy.integrate import solve_ivp

m = 3
lambda_ = 2 * m
def f(a): return a**3

def rate(t, state):
    x, x_t = state
    return [x_t, -lambda_ * f(x) - x_t / (2 * m)]

start = [1, 0]
solution = solve_ivp(rate, (0, 5), start, "LSODA", dense_output=True, rtol=1e-8, atol=1e-12)
`);
});

test.each([
  ['(-x)^2 - (x - 1)', '(-x)**2 - (x - 1)'],
  ['2^x^2', '2**(x**2)'],
  ['asin(x) + abs(x) + pi', 'np.arcsin(x) + np.abs(x) + np.pi'],
  ['x/sech(x + 1)', 'x / (1 / np.cosh(x + 1))'],
  ['mod(x, 2)\ndone', '(np.fmod(x, 2) + (np.fmod(x, 2) < 0) * (2))'],
  ['heav(t - 1)*max(x, 0)', 'np.heaviside(t - 1, 1) * np.maximum(x, 0)'],
])('%s keeps its meaning', (formula, written) => {
  expect(python(`x' = ${formula}`)).toContain(`return [${written}]`);
});

test('a map has a step, and a PDE a rate on a grid', () => {
  expect(python('x(n+1) = 3*x*(1 - x)')).toContain(
    'def step(t, state):\n    x, = state\n    return [3 * x * (1 - x)]',
  );
  expect(python('u_t = u_xx - (u^2)_x')).toContain(
    'u_xx = dx(u, 2)\n    return np.concatenate([u_xx - dx(u**2)])',
  );
});
