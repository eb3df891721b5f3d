import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import katex from 'katex';
import { describe, expect, test } from 'vitest';
import { Random } from '../numerics/random';
import { EXAMPLES } from './examples';
import { parseEquations, withConstant } from './parse-equations';
import { parseInitialCondition } from './parse-initial-condition';
import { EquationError } from './syntax/source';
import { suggestSettings } from './suggestions/suggest-settings';
import { systemTex } from './tex';

const XPPAUT = `# Morris–Lecar, cut down
" a comment; for the menu
param Iapp=0.5 gl = 2, phi=-1.5e-1
number vl=-1
!twice=2*GL
minf(v,w)=.5*(1+tanh(v-w))
leak=gl*(V-vl)
dV/dT=iapp-leak \\
  +minf(v,v)
w'=phi*twice*heav(v)
init v=-0.5
W(0)=0.25
aux drive=sin(t)
@ total=100; dt=.01
done
anything at all $`;

function slopes(text, state) {
  const result = new Float64Array(state.length);
  parseEquations(text).program.run(state, result);
  return [...result];
}

const typeset = (text) =>
  katex.renderToString(systemTex(parseEquations(text)), { strict: 'error' });
const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');

describe('formulas', () => {
  test.each([
    ['-x^2', -9],
    ['2^3^2', 512],
    ['2^-x', 1 / 8],
    ['-2**-x**0*4', -2],
    ['(-x)^2', 9],
    ['x - 1 - 1', 1],
    ['12/x/2', 2],
    ['x - (1 - x)', 5],
    ['−x² × 2 ÷ 3', -6],
    ['x⁻¹·6', 2],
    ['cos(π) + cos(pi)', -2],
    ['1.e1 + .5E+1', 15],
    ['mod(-1, x)', 2],
    ['heav(0) + heav(-x)', 1],
    ['ln(e)', 1],
    ['u(x, 0) = +x', 3],
  ])('%s at x = 3 is %f', (text, value) => {
    expect(parseInitialCondition(text)(3, 0)).toBeCloseTo(value, 12);
  });

  test.each(
    'sin cos tan asin acos atan sinh cosh tanh acosh cbrt exp log log10 log2 sqrt abs sign floor ceil'.split(
      ' ',
    ),
  )('%s agrees with Math', (name) => {
    const f = parseInitialCondition(`${name}(x)`);
    for (const x of [-30, -1, -0.3, 1e-9, 5e-4, 0.01, 0.7, 1, 2.5, 400]) {
      const expected = Math[name](x);
      if (Number.isNaN(expected)) expect(f(x, 0)).toBeNaN();
      else expect(Math.abs(f(x, 0) - expected)).toBeLessThanOrEqual(1e-12 * Math.abs(expected));
    }
  });

  test.each([
    ['erf(x)', 0.5, 0.5204998778130465],
    ['erf(x)', -1.99, -0.995111413199617],
    ['erfc(x)', 2, 0.004677734981047265],
    ['erfc(x)', -3, 1.9999779095030015],
    ['arcsinh(x)', -2, Math.asinh(-2)],
    ['atanh(x)', 0.3, Math.atanh(0.3)],
  ])('%s at %f', (text, x, value) => {
    expect(parseInitialCondition(text)(x, 0)).toBeCloseTo(value, 13);
  });

  test('atan2 knows its quadrants', () => {
    for (const x of [-2, 0, 1]) {
      for (const y of [-1, 0, 3])
        expect(parseInitialCondition('atan2(y, x)')(x, y)).toBeCloseTo(Math.atan2(y, x), 14);
    }
  });

  test('a tree printed with the fewest brackets reads back with its value', () => {
    const wrap = (node, rank) => (node.rank < rank ? `(${node.text})` : node.text);
    const binary = (signs, rank, apply, tree, [left, right] = [rank, rank + 1]) =>
      fc.tuple(tree, fc.constantFrom(...signs), tree).map(([a, sign, b]) => ({
        text: wrap(a, left) + sign + wrap(b, right),
        value: apply(a.value, b.value),
        rank,
      }));
    const leaf = fc
      .constantFrom(['x', 2], ['y', -1], ['3', 3], ['1', 1])
      .map(([text, value]) => ({ text, value, rank: 5 }));
    // Small whole numbers keep the arithmetic exact.
    const exact = (value) => (Number.isInteger(value) && Math.abs(value) < 1000 ? value : NaN);
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 3 },
        leaf,
        binary(['+', ' + '], 1, (a, b) => a + b, tie('tree')),
        binary(['-', '\u00a0− '], 1, (a, b) => a - b, tie('tree')),
        binary(['*', '×', ' · '], 2, (a, b) => a * b, tie('tree')),
        binary(['/', '÷'], 2, (a, b) => exact(a / b), tie('tree')),
        binary(['^', ' ** '], 4, (a, b) => exact(a ** b + 0 * a), tie('tree'), [5, 3]),
        tie('tree').map((a) => ({ text: `-${wrap(a, 3)}`, value: -a.value, rank: 3 })),
      ),
    }));
    const property = fc.property(tree, ({ text, value }) => {
      fc.pre(!Number.isNaN(value));
      expect(parseInitialCondition(text)(2, -1)).toBeCloseTo(value, 9);
      typeset(`x' = ${text}; y' = 0`);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});

describe('texts', () => {
  test('give states, constants, domain, start and lags', () => {
    const text =
      "b = 8/3; µ = -2\nc = 2*b\nx' = c*y\ndy/dt = μ\nx in [-pi, max(1, b)]\nb ∈ [1, 4]\ny(0) = 2\nlag in [1, 2]";
    expect(parseEquations(text)).toMatchObject({
      states: ['x', 'y'],
      constants: [
        { name: 'b', value: 8 / 3, min: 1, max: 4 },
        { name: 'μ', value: -2, min: -5, max: 5 },
      ],
      domain: [[-Math.PI, 8 / 3], undefined],
      init: [undefined, 2],
      lags: [1, 2],
    });
  });

  test("may be XPPAUT's", () => {
    const { states, constants, init } = parseEquations(XPPAUT);
    expect([states, init]).toEqual([
      ['V', 'w'],
      [-0.5, 0.25],
    ]);
    expect(constants.map(({ name }) => name)).toEqual(['Iapp', 'gl', 'phi', 'vl']);
    expect(slopes(XPPAUT, [1, 0])).toEqual([0.5 - 4 + 0.5, -0.6]);
  });

  test.each(['\r\n', '\r'])('survive a BOM, %j and non-breaking spaces', (end) => {
    const text = `\ufeff${EXAMPLES[0].text.replaceAll('\n', end).replaceAll(' ', '\u00a0').replaceAll("'", '’')}`;
    expect(slopes(text, [2, 1])).toEqual([1, -6.5]);
    expect(withConstant(text, 'mu', 2)).toBe(text.replace('1.5', '2'));
    expect(() => parseEquations(text.replace('mu*', 'nu*'))).toThrow('Line 4, column 6:');
  });

  test("may use JavaScript's names", () => {
    const text = "__proto__ = 2; toString = 3; this' = __proto__*true; true' = toString*this";
    expect(slopes(text, [1, 5])).toEqual([10, 3]);
    expect(() => parseEquations("x' = constructor(x)")).toThrow(/not a known function/);
  });

  test('are typeset, whatever their names', () => {
    expect(systemTex(parseEquations("theta1' = -k_on*(theta1 + 1)/2^theta1; k_on = 1"))).toContain(
      '\\dot{{\\theta}}_{1} &= \\frac{-k_{\\mathrm{on}} \\, \\left({\\theta}_{1} + 1\\right)}{2^{{\\theta}_{1}}}',
    );
    const names = [
      '_',
      '__',
      'a_',
      '_a_b',
      'a_1_2',
      'x₁',
      'x1y',
      'def',
      'Δx',
      ...'ΑΒΓΕΡΣΩαεοςωϑϕϵ',
    ];
    for (const name of names) expect(typeset(`${name}' = ${name}^2 + 1e-30^2`)).toContain('katex');
  });

  test('have one constant rewritten and nothing else', () => {
    expect(withConstant(XPPAUT, 'gl', -1e-7)).toBe(XPPAUT.replace('gl = 2,', 'gl = -1e-7,'));
    expect(withConstant("b = 8/3  # b = 1\nx' = b", 'b', 2)).toBe("b = 2  # b = 1\nx' = b");
    expect(() => withConstant(XPPAUT, 'leak', 1)).toThrow(/no constant named "leak"/);
  });
});

describe('faults', () => {
  test.each([
    ['', 1, 1, /no equation/],
    ["x' = -x  (2)", 1, 10, /number of an equation/],
    ["x' = x 2", 1, 8, /operator is missing/],
    ["x' = abc; a = 1; ab = 2; bc = 3; c = 4", 1, 6, /could be a bc or ab c/],
    ["x' = -bxy; y' = rate", 1, 7, /"b" and "rate" have no value/],
    ["x' = e^-kx; k = 1", 1, 9, /exponent/],
    ["x' = -x(t - 1)", 1, 7, /delays/],
    ["x' = sinc(x); c = 1", 1, 6, /not a known function/],
    ["x'^2 = x", 1, 1, /not linear/],
    ["x' + y' = 1", 1, 1, /need 2 equations/],
    ['dy/dx = y', 1, 1, /by the time t/],
    ["x' = 1\n\\dot{y} = \\frac{x}{\\foo}", 2, 20, /"\\foo" is not known/],
    ["x' = k; k = 5%", 1, 14, /0.05/],
    ["x' = ran(1)", 1, 6, /Noise/],
    ["x' = 1\ntable f f.tab", 2, 1, /table/],
    ["x' = 1\nglobal 1 x-1 {x=0}", 2, 1, /event/],
    ["x(t+1) = x\ny' = x", 2, 1, /another line is a map/],
    ["x' = y; y' = x\nx(1) = 0, y(2) = 0", 2, 11, /at one time/],
    ["x[1..999999999]' = 1", 1, 1, /arrays come to more/],
    ["x' = sum(1,1e12)of(x)", 1, 6, /expand/],
    ["x' = (1 + x", 1, 12, /closing bracket/],
    ["x' = x +", 1, 9, /must follow \+/],
    ["x' = 1,5", 1, 7, /decimals/],
    ["x' = x % 2", 1, 8, /remainder/],
    ["x' = max(x)", 1, 6, /takes 2 arguments, not 1/],
    ["x' = a*x", 1, 6, /"a" has no value/],
    ["x' = 1\n  x' = 2", 2, 3, /given twice/],
    ["x' = 1\nx in [2, 1]", 2, 1, /low to high/],
    ["x' = 1\ninit x=1, z=2", 2, 11, /"z" is not a state/],
    ["x' = 1\nlag in [0, 1]", 2, 1, /above 0/],
    ["x' = a\na = 1/0", 2, 1, /finite/],
    ["x' = f(x)\nf(u) = g(u)\ng(u) = f(u)", 3, 8, /in terms of itself/],
    ["x' = 1\nwiener w", 2, 1, /not supported/],
  ])('%j is at %i:%i', (text, line, column, reason) => {
    expect(() => parseEquations(text)).toThrow(
      expect.objectContaining({
        name: 'InputError',
        line,
        column,
        message: expect.stringMatching(reason),
      }),
    );
  });

  test.each([
    [(n) => `x' = 1${'+1'.repeat(24_997)}`.padEnd(n), 50_000, /limit is 50000/],
    [(n) => lines(n, (i) => `x${i}' = 1`), 64, /limit is 64/],
    [(n) => `x' = ${'1+2*sin('.repeat(n)}x${')^2'.repeat(n)}`, 200, /200 deep/],
    [(n) => `x' = ${'-'.repeat(n)}x`, 200, /200 deep/],
    [(n) => `x' = x${'^x'.repeat(n)}`, 200, /200 deep/],
    [
      (n) => `x' = a${n - 1}\n${lines(n, (i) => (i ? `a${i} = a${i - 1} + 1` : 'a0 = x'))}`,
      200,
      /200 deep/,
    ],
  ])('limit %# holds exactly', (textOf, limit, reason) => {
    expect(parseEquations(textOf(limit)).states.length).toBeGreaterThan(0);
    expect(() => parseEquations(textOf(limit + 1))).toThrow(reason);
  });

  test.each(['1 + x²^3', 'x²**3'])('%s is refused, and told of brackets', (formula) => {
    expect(() => parseEquations(`x' = ${formula}`)).toThrow('needs brackets');
  });

  test('functions that double at each level are refused', () => {
    const text = `x' = f60(x)\nf0(u) = u\n${lines(60, (i) => `f${i + 1}(u) = f${i}(f${i}(u))`)}`;
    expect(() => parseEquations(text)).toThrow(/Line 1, column 6: .* expand/);
  });

  test('6,000 mutations each load or name a place', () => {
    const random = new Random(1, 'mutations');
    const pick = (items) => items[random.index(items.length)];
    const pieces = [
      ...'()[],;=\'^*/+-.#@"\\\n _01ext²⁻μ|%{}<&ẋ😀\0',
      '',
      '',
      '**',
      'par ',
      'init ',
      ' in ',
      'sin(',
      '1e999',
    ];
    const folder = new URL('fixtures/', import.meta.url);
    const texts = [
      XPPAUT,
      "x[1..3]'=sum(0,2)of(shift(x1,i'))-[j]",
      'def f(t, u, a=1):\n  x, y = u\n  return [y, -a*x]\nu0 = [1, 0]',
      ...EXAMPLES.map(({ text }) => text),
      ...readdirSync(folder).map((name) => readFileSync(new URL(name, folder), 'utf8')),
    ];
    let loaded = 0;
    for (let i = 0; i < 6000; i++) {
      let text = pick(texts);
      for (let edits = 1 + random.index(3); edits > 0; edits--) {
        const at = random.index(text.length);
        text = text.slice(0, at) + pick(pieces) + text.slice(at + random.index(3));
      }
      try {
        parseEquations(text);
      } catch (error) {
        expect(error, text).toBeInstanceOf(EquationError);
        expect(error.column, text).toBeLessThanOrEqual(text.split('\n')[error.line - 1].length + 1);
        continue;
      }
      if (loaded++ % 40 > 0) continue;
      typeset(text);
      const { lagMin, lagMax, bounds } = suggestSettings(text);
      for (const [low, high] of [[lagMin, lagMax], ...bounds])
        expect(high - low, text).toBeGreaterThan(0);
    }
    expect(loaded).toBeGreaterThan(400);
  });
});

describe('suggestions', () => {
  test('keep what the text gives', () => {
    expect(suggestSettings("x' = -x; x in [-1.23, 4]; lag in [0.2, 0.4]")).toEqual({
      lagMin: 0.2,
      lagMax: 0.4,
      tau: 3,
      bounds: [[-1.23, 4]],
    });
  });

  test('follow the unit of time', () => {
    const slow = suggestSettings("x' = y; y' = -x");
    const fast = suggestSettings("x' = 1000*y; y' = -1000*x");
    expect(fast.bounds).toEqual(slow.bounds);
    expect(slow.tau / fast.tau).toBeCloseTo(1000);
  });

  test.each([
    ["x' = 10*(y - x); y' = x*(28 - z) - y; z' = x*y - 8/3*z", 2, 42, 60],
    ["x' = x*(1 - x/1e4)", 0, 1e4, 1.2e4],
    ["x' = y; y' = -sin(x)", 0, 2, 10],
    ["x' = x^2", 0, 1, 3],
    ["x' = x", 0, 1, 3],
    ["x' = -x; x(0) = 1e-9", 0, 1e-9, 2e-9],
    ["x' = 1e6*y; y' = -1e6*x; init x=300, y=0", 1, 300, 600],
  ])('fit the flow of %s', (text, state, least, most) => {
    const [, high] = suggestSettings(text).bounds[state];
    expect(high).toBeGreaterThanOrEqual(least);
    expect(high).toBeLessThanOrEqual(most);
  });
});
