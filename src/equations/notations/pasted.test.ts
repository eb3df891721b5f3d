import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import katex from 'katex';
import { expect, test } from 'vitest';
import { typedSystem } from '../../problems/typed/typed';
import { parseEquations, tryEquations, withConstant, withValues } from '../parse-equations';
import { remarksOn } from '../remarks';
import { EquationError } from '../syntax/source';
import { systemTex } from '../tex';
import { SCRIPTS } from './fixtures/scripts';

const FOLDER = new URL('fixtures/', import.meta.url);
const fixture = (name) => readFileSync(new URL(name, FOLDER), 'utf8');

function ratesAt(text, point) {
  const { states, program } = parseEquations(text);
  const rates = new Float64Array(states.length);
  program.run(point.slice(0, states.length + 1), rates);
  return [...rates];
}

// prettier-ignore
test.each([
  ['pulse.ode', 1, undefined, [0.682283]],
  ['precedence.ode', 1, undefined, [64, -1, 1, 1]],
  ['matlab-function.m', 5, [10, 0], [0.82085, 4.76324]],
  ['desolve.R', 5, undefined, [0.82085, 4.76324]],
  ['julia.jl', 5, undefined, [0.82085, 4.76324]],
  ['antimony.ant', 5, undefined, [0.82085, 4.76324, 4.41591]],
  ['matlab-handle.m', 5, undefined, [0.682669, 1.736166]],
  ['python-if-else.py', 5, [1, 0], [0.326961, 0.50579]],
  ['wikipedia-wrapper.tex', 5, [1], [4.54e-5]],
  ['wikipedia-over.tex', 5, [2, 0], [-1.619602, 0.440912]],
  ['madonna.mmd', 5, undefined, [0.247875, 2.196552]],
])('%s ends where its own tool does', (name, to, from, end) => {
  const text = fixture(name);
  const { solve, starts } = typedSystem(text, end.map(() => [-10, 10]));
  const [state] = solve(from ?? starts[0].state, [to]);
  expect([...state].map((value, i) => value / end[i])).toEqual(end.map(() => expect.closeTo(1, 5)));
});

test('a nested subscript is one name, and NDSolve’s equations are read with their starts', () => {
  expect(tryEquations(fixture('latex-nested-subscript.tex')).unvalued).toEqual(['k_d_max']);
  expect(parseEquations(fixture('mathematica.wl')).start).toEqual([1, 0]);
  expect(ratesAt(fixture('mathematica.wl'), [1, 2])).toEqual([
    2,
    expect.closeTo(-Math.sin(1) - 0.2, 12),
  ]);
});

test.each(SCRIPTS)('%s', (_, written, starts, rates, open = {}) => {
  expect(tryEquations(written).unvalued?.toSorted() ?? []).toEqual(Object.keys(open).toSorted());
  const text = withValues(written, Object.entries(open));
  const equations = parseEquations(text);
  expect(equations.states).toEqual(Object.keys(starts));
  expect(equations.init).toEqual(Object.values(starts));
  katex.renderToString(systemTex(equations));
  const point = [0.7, -1.3, 0.4].slice(0, equations.states.length).concat(0.9);
  expect(ratesAt(text, point)).toEqual(rates(...point).map((rate) => expect.closeTo(rate, 11)));

  for (const { name } of equations.constants.filter(({ name }) => name !== 'n')) {
    const moved = parseEquations(withConstant(text, name, 7)).constants;
    expect(moved).toContainEqual(expect.objectContaining({ name, value: 7 }));
  }
});

test('a script’s constants get sliders under their own names, and its scaffolding none', () => {
  const namesIn = (text) => parseEquations(text).constants.map(({ name }) => name);
  expect(namesIn(fixture('julia.jl'))).toEqual(['k1', 'k2']);
  expect(namesIn(SCRIPTS[0][1])).toEqual(['beta', 'gamma', 'N']);
  expect(withConstant(fixture('desolve.R'), 'k2', 7)).toContain('c(k1 = 0.5, k2 = 7)');
});

test.each([
  [
    'function dy = f(t,y)\nA = [0 1; -1 0];\ndy = A*y;\nend',
    /^Line 3.*A is a vector.*read as MATLAB.*x' = -k\*x/,
  ],
  ['f = @(t,y) y^2^3;', /^Line 1.*brackets.*MATLAB/],
  [
    'def f(t, y):\n  while y > 0:\n    y = y - 1\n  return y',
    /^Line 2.*assignments.*read as Python/,
  ],
  ['def f(t, y):\n  return [y[0:1], 1]', /^Line 2.*index.*Python/],
  ['def f(t, y):\n  return f(t, y)', /too deep.*Python/],
  ['function d = f(t, y)\nfor i = 1:999999\nd = y;\nend\nend', /too many.*MATLAB/],
  [
    'f <- function(t, y, p) {\n  list(approx(a, b, t))\n}',
    /^Line 2.*"approx" is not a known function.*read as R\./,
  ],
  ['function f!(du, u, p, t)\n  du[2] = u[1]\nend', /^Line 1.*no rate for state 1.*Julia/],
  ['METHOD RK4\nd/dt (A[2..n]) = -A[i]', /^Line 2.*Ranges of an array.*Berkeley Madonna/],
  ['g <- approxfun(a, b)\nf <- function(t, y, p) list(g(t) - y)', /^Line 2.*g interpolates.*R\./],
  ['f <- function(t, y, p) list(-y)\node(c(a = 1, b = 2), 1, f, 0)', /^Line 1.*y is a vector/],
  ["A = [0 1; 2 3]';\nf = @(t,y) A(1,2)*y;", /^Line 1.*row by row/],
  ["A = [0 1; 2 3];\nB = A';\nf = @(t,y) B(1,2)*y;", /^Line 2.*row by row/],
  ['A <- matrix(c(0, 1, 2, 3), 2)\nf <- function(t, y, p) list(A[1, 2]*y)', /^Line 1.*row by row/],
  ['A <- cbind(c(0, 1), c(2, 3))\nf <- function(t, y, p) list(A[1, 2]*y)', /^Line 1.*row by row/],
  ["METHOD RK4\nx' = 1\nLIMIT x <= 2", /^Line 3.*LIMIT.*Berkeley Madonna/],
  ['model m\nA -> B; k*A\nat time > 1: A = 2\nend', /^Line 3.*Events.*Antimony/],
])('%j is refused by its notation and line', (text, cause) => {
  expect(() => parseEquations(text)).toThrow(cause);
});

// These values are XPPAUT 6.11's own.
// prettier-ignore
test.each([
  ['a**b**2', 64], ['mod(-1,3)', 2], ['mod(-7,-3)', -4], ['1+1<3', 2], ['0|1+1', 2], ['1&2*3', 3], ['-a&b', 1],
  ['2-1|0', 1], ['a<b^0', 1], ['-a^2', -4], ['not(0)+1', 2], ['not(0)<0.5', 0], ['if(1)then(2)else(3)^2', 4],
])('XPPAUT makes %s %f', (formula, value) => {
  expect(ratesAt(`par a=2,b=3\nx'=${formula}`, [0])).toEqual([expect.closeTo(value, 12)]);
});

test('words that XPPAUT lacks keep their usual ranks, and aux is remarked on', () => {
  expect(ratesAt("par a=2\nx' = if x < a + 1 then 5 else 6", [4])).toEqual([6]);
  expect(remarksOn(parseEquations("x'=-x\naux e=x^2\ndone")).join()).toContain(
    'What aux names (e)',
  );
});

// prettier-ignore
test.each([
  ['f <- function(t, y, p) with(as.list(c(y, p)), list(c(c*Y, -X)))\node(c(X = 1, Y = 0), 1, f, c(c = 4))', [12, -2]],
  ['k <- rep(0.5, 2)\nf <- function(t, Y, p) {\ndy <- numeric(2)\ndy[1] <- k[1]*Y[2]\ndy[2] <- k[2]*Y[1]\nlist(dy)\n}', [1.5, 1]],
  ['a <- c(m = 5, n = 6)\np <- c(a, k = 7)\nf <- function(t, y, q) list(c(p[2]*y[1], p["m"]*p[3]*y[2]))', [12, 105]],
  ['v = [5 6];\np = [v 7];\nf = @(t,y) [p(2)*y(1); p(3)*y(2)];', [12, 21]],
  ['function d = f(t, y)\nN = sum(y);\nd = [y(1)/N; y(2)/N];\nend', [0.4, 0.6]],
  ['f = @(t,x) -x(1)*4;', [-8]],
  ['def f(t, x):\n  return [-x[0]*int(t < 4)]', [-2]],
  ['f <- function(t, x, p) list(-x[1])', [-2]],
  ['function f!(du, u, p, t)\ndu[1] = -u[1]\nend', [-2]],
  ['f <- function(t, x, p) {\nS <- x["S"]\nI <- x["I"]\nlist(c(-S, S - I))\n}', [-2, -1]],
  ['d/dt (m) = -k*m\ninit m = 1\nk = 4 ; the rate of loss', [-8]],
  ['f = function (du, u, p, t)\ndu[1] = u[2]\ndu[2] = -u[1]\nend', [3, -2]],
  ['\\dot{P} = 4 P Q = f_1(P, Q) \\\\ \\dot{Q} = -Q = f_2(P, Q)', [24, -3]],
])('%j has its rates at (2, 3)', (text, rates) => {
  expect(ratesAt(text, [2, 3, 0])).toEqual(rates.map((rate) => expect.closeTo(rate, 12)));
});

const DECAY = {
  python: 'k = 1\ndef f(y, t):\n  return -k*y\n',
  r: 'k <- 1\nf <- function(t, y, p) with(as.list(c(y, p)), list(-k*x))\n',
};
// prettier-ignore
test.each([
  `${DECAY.python}for k in [2, 3]:\n  y = odeint(f, 5, t)`,
  `${DECAY.python}for k in range(2, 9):\n  if k > 0:\n    y = odeint(f, 5, t)`,
  'def f(t, y, k):\n  return -k*y\nargs = [2]\nsolve_ivp(lambda t, y: f(t, y, *args), [0, 1], [5])',
  `${DECAY.r}run <- function(p, x0 = 5) ode(c(x = x0), 0:5, f, p)\nfast <- c(k = 2)\nrun(fast)`,
  `${DECAY.r}if (TRUE) {\node(c(x = 5), 0:5, f, par = c(k = 2))\n}`,
  `${DECAY.r}for (r in c(2, 3)) out <- ode(c(x = 5), 0:5, f, c(k = r))`,
  'function main\nfor r = [2 3]\nsolve(r);\nend\nend\nfunction solve(k)\node45(@(t,y) -k*y, [0 1], 5);\nend',
  'g(v) = 5exp(v)\nf(u, p, t) = -p*u\nODEProblem(f, g(0), (0, 1), 2)',
])('the solver sees the values at its call in %j', (text) => {
  expect([parseEquations(text).init, ratesAt(text, [3, 0])]).toEqual([[5], [-6]]);
});

test('what a loop that we cannot follow sets has no value', () => {
  const text = `${DECAY.python}while k < 9:\n  k = 2*k\nodeint(f, 5, t)`;
  expect(() => parseEquations(text)).toThrow('cannot follow how k is set');
});

test('choices nest in either branch, and in arguments', () => {
  const [low, high] = [(u) => (u < -2 ? 1 : 2), (u) => (u < 2 ? 3 : Math.max(u > 4 ? 9 : 4, 0))];
  const text = `function f!(du, u, p, t)
    du[1] = u[1] < 0 ? u[1] < -2 ? 1 : 2 : u[1] < 2 ? 3 : max(u[1] > 4 ? 9 : 4, 0)
  end`;
  for (const u of [-3, -1, 1, 3, 5]) expect(ratesAt(text, [u])).toEqual([u < 0 ? low(u) : high(u)]);
});

test('a long name in the brackets of Mathematica is read', () => {
  const name = 'concentrationOfTheSubstrateInTheFirstTank';
  const text = `${name} = 2; f[a_] := a^2; NDSolve[{x'[t] == Abs[${name}] + Cos[t] f[${name}], x[0] == 1}, x, {t, 0, 1}]`;
  expect(ratesAt(text, [0, 0])).toEqual([6]);
  expect(tryEquations(text.replace(`f[${name}]`, `f[${name} +]`))).toBeInstanceOf(EquationError);
});

test.each([`${'t < 0 ? 2 : '.repeat(3000)}1`, `${'g('.repeat(9000)}t`])(
  'nesting without end is refused: %#',
  (formula) => {
    const text = `function f!(du, u, p, t)\ndu[1] = ${formula}\nend`;
    expect(() => parseEquations(text)).toThrow(/^Line 2.*nested more than 200 deep/);
  },
);

test('a name without end is refused', () => {
  const text = `def ${'f'.repeat(40_000)}(t, y):\n  return -y`;
  expect(() => parseEquations(text)).toThrow(/^Line 1, column 5: This name has over/);
});

test('a damaged script ends in equations or in a message', () => {
  const files = readdirSync(FOLDER).filter((name) => !name.endsWith('.ts'));
  const texts = [...files.map(fixture), ...SCRIPTS.map(([, text]) => text)];
  const pieces = fc.constantFrom(
    ...'()[]{}=,;:?"\'\n@%.-0',
    '',
    'end',
    'if',
    '999999',
    'function ',
  );
  const repeats = fc.constantFrom(0, 0, 0, 0, 300);
  const edit = fc.tuple(fc.nat(), fc.nat(12), pieces, repeats);
  const edits = fc.array(edit, { minLength: 1, maxLength: 4 });
  const property = fc.property(fc.constantFrom(...texts), edits, (text, changes) => {
    for (const [place, length, piece, times] of changes) {
      const at = place % (text.length + 1);
      const put = times ? text.slice(at, at + length).repeat(times) : piece;
      text = text.slice(0, at) + put + text.slice(at + length);
    }
    const read = tryEquations(text);
    if (read instanceof EquationError) expect(read.message).toMatch(/^Line \d+, column \d+: \S/);
    else expect(read.states.length).toBeGreaterThan(0);
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 1500) });
});
