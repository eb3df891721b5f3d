import { describe, expect, test } from 'vitest';
import { Random } from '../../numerics/random';
import { distance, norm } from '../../numerics/statistics';
import { openDouble } from '../engine';
import { loadWasmEngine } from '../load-engine';
import { dense, input, meanDistance, patches } from '../ops';
import { costOfStep } from './cost';
import { decayProblem, lossOf, open, REFERENCE_CASES, referenceProblem } from './fixtures/problems';

const engine = await loadWasmEngine();
const random = new Random(1, 'test');
const noise = (length) => new Float64Array(length).map(() => random.uniform(-1, 1));
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const relativeMiss = (found, expected) => distance(found, expected) / norm(expected);

function linearised(problem) {
  const session = open(engine, problem);
  const model = session.linearise(problem.loss);
  const residuals = new Float64Array(model.length);
  problem.feed(model);
  // The second run finds memory that the first has used.
  model.linearise(residuals);
  model.linearise(residuals);
  return { session, model, residuals };
}

/** J's columns, by central differences. */
function measureColumns(session, model) {
  const [weights, step] = [session.weights(), 1e-5];
  return Array.from(weights, (weight, i) => {
    const [above, below] = [step, -step].map((shift) => {
      const residuals = new Float64Array(model.length);
      session.setWeights(weights.with(i, weight + shift));
      model.evaluate(residuals);
      return residuals;
    });
    return above.map((value, row) => (value - below[row]) / (2 * step));
  });
}

/** Gaussian elimination, which needs no pivoting on a positive definite matrix. */
function plainSolve(matrix, vector) {
  const rows = matrix.map((row, i) => [...row, vector[i]]);
  rows.forEach((pivot, k) =>
    rows.forEach((row, i) => {
      const factor = i === k ? 0 : row[k] / pivot[k];
      for (let j = k; j < row.length; j++) row[j] -= factor * pivot[j];
    }),
  );
  return rows.map((row, i) => row.at(-1) / row[i]);
}

describe('against PyTorch', () => {
  test.each(REFERENCE_CASES)('$loss, $metric, shared $sharedWeights: the loss', (expected) => {
    const problem = referenceProblem(expected);
    expect(lossOf(open(engine, problem), problem) / expected.value).toBeCloseTo(1, 12);
  });

  test.each(REFERENCE_CASES.filter(({ metric }) => metric === 'squared'))(
    '$loss, shared $sharedWeights: ‖r‖² is the loss, and 2 Jᵀr its gradient',
    (expected) => {
      const { model, residuals } = linearised(referenceProblem(expected));
      const half = new Float64Array(expected.gradient.length);
      model.transposeTimes(residuals, half);
      const gradient = half.map((entry) => 2 * entry);
      expect(dot(residuals, residuals) / expected.value).toBeCloseTo(1, 12);
      expect(relativeMiss(gradient, expected.gradient)).toBeLessThan(1e-12);
    },
  );
});

test.each([
  ...['baseline', 'lisg', 'gdsg'].flatMap((loss) => [{ loss }, { loss, sharedWeights: true }]),
  { loss: 'gdsg', sharedWeights: true, isOde: true },
  { loss: 'one order' },
  { loss: 'gdsg', gated: true, hidden: [4] },
  { loss: 'gdsg', channels: 2, bursts: 4, tuples: 8 },
  { loss: 'lisg', channels: 7, bursts: 3 },
  { loss: 'baseline', channels: 1, bursts: 1 },
])('Jv, Jᵀv and J Jᵀ agree with finite differences: %j', (design) => {
  const { session, model, residuals } = linearised(decayProblem(design));
  const columns = measureColumns(session, model);
  const rows = Array.from(residuals, (_, row) => columns.map((column) => column[row]));
  const [v, u] = [noise(columns.length), noise(rows.length)];
  const [image, preimage, solution] = [u.slice(), v.slice(), u.slice()];
  model.times(v, image);
  model.transposeTimes(u, preimage);
  const products = (matrix, vector) => matrix.map((row) => dot(row, vector));
  expect(relativeMiss(image, products(rows, v))).toBeLessThan(1e-7);
  expect(relativeMiss(preimage, products(columns, u))).toBeLessThan(1e-7);
  expect(rows.filter((row) => norm(row) > 0)).toHaveLength(model.count);

  const gram = rows.map((row) => products(rows, row));
  const trace = gram.reduce((sum, row, i) => sum + row[i], 0);
  expect(model.trace() / trace).toBeCloseTo(1, 7);
  // So little damping leaves the solution at the mercy of every entry of J Jᵀ.
  const damping = 1e-5 * trace;
  expect(model.factorise(damping)).toBe(true);
  model.solve(u, solution);
  const damped = gram.map((row, i) => row.with(i, row[i] + damping));
  expect(relativeMiss(solution, plainSolve(damped, u))).toBeLessThan(1e-6);
});

/** One layer with one output and no bias, whose J is its input over √batch. */
function layerProblem(inputs, batch, values, gelu = false) {
  const weights = { offset: 0, groups: 1, rows: inputs, columns: 1 };
  const x = input({ channels: inputs, sites: 1, batch });
  const output = dense(x, { weights }, { gelu });
  const loss = meanDistance(input(output), output, 'squared');
  const feed = (program) => program.write(x, Float64Array.from(values));
  return { parameters: [weights], weights: Array(inputs).fill(1), output, loss, feed };
}

describe('the Cholesky factorisation', () => {
  test.each([1, 2, 3, 4, 5, 31, 32, 33, 67, 130])(
    'solves %i equations as elimination does',
    (n) => {
      const rows = Array.from({ length: n }, () => [...noise(n + 2)]);
      const { model } = linearised(layerProblem(n + 2, n, rows.flat()));
      const matrix = rows.map((a, i) => rows.map((b, j) => dot(a, b) / n + (i === j ? 0.01 : 0)));
      const vector = noise(model.length);
      const expected = plainSolve(matrix, vector);
      expect(model.factorise(0.01)).toBe(true);
      model.solve(vector, vector);
      expect(relativeMiss(vector.subarray(0, n), expected)).toBeLessThan(1e-12);
    },
  );

  test('refuses a matrix that is indefinite or not finite, and can then try again', () => {
    const { model } = linearised(layerProblem(2, 8, noise(16)));
    expect([-1e-3, NaN, 1e-3].map(model.factorise)).toEqual([false, false, true]);
    for (const bad of [NaN, Infinity]) {
      expect(linearised(layerProblem(1, 1, [bad])).model.factorise(1)).toBe(false);
    }
  });
});

// x, x Φ(x) and Φ(x) + x φ(x), from mpmath.
// prettier-ignore
const GELU = [
  [-40, -0.0, -0.0],
  [-8.99, -1.1113007946054475e-18, -9.987708836955234e-18],
  [-5.3, -3.068771041181235e-07, -1.6229137444598225e-06],
  [-2.7, -0.009360829268209801, -0.02466955019590033],
  [-1.015, -0.15737870745873633, -0.08686364260860899],
  [-0.984, -0.15995683234761113, -0.07935069719031011],
  [-0.3, -0.1146265733433142, 0.26767223317289013],
  [0, 0.0, 0.5],
  [0.015625, 0.007909894054685776, 0.5124659317555901],
  [0.7, 0.5306254434438489, 0.9766141011336599],
  [1, 0.8413447460685429, 1.0833154705876864],
  [1.9, 1.8454385363495964, 1.0959534882558837],
  [3.33, 3.328554014365129, 1.004758912810705],
  [6.1, 6.099999996764912, 1.0000000197087515],
  [9.5, 9.5, 1.0],
  [1000000.0, 1000000.0, 1.0],
];

test.each(GELU)('GELU and its slope at %d', (x, value, slope) => {
  const problem = layerProblem(1, 1, [1], true);
  const { model, residuals } = linearised({ ...problem, weights: [x] });
  const scale = Math.max(1, x);
  expect(Math.abs(residuals[0] - value)).toBeLessThan(4e-16 * scale);
  model.times(Float64Array.of(1), residuals);
  expect(Math.abs(residuals[0] - slope)).toBeLessThan(5e-16);
});

test('a program reads back each sample in turn, and passes a NaN on', () => {
  const problem = layerProblem(2, 5, [10, 1, 20, 2, NaN, 0, -30, 3, 40, 4], true);
  const program = open(engine, problem).compile([problem.output]);
  problem.feed(program);
  program.run();
  expect([...program.read(problem.output)]).toEqual([11, 22, NaN, 0, 44]);
});

test('what it cannot do is refused', () => {
  const field = input({ channels: 1, sites: 8, batch: 1 });
  expect(() => openDouble(engine, []).compile([patches(field, 3)])).toThrow('dense networks');
  const { parameters, loss } = decayProblem({ loss: 'gdsg', metric: 'norm' });
  expect(() => openDouble(engine, parameters).linearise(loss)).toThrow('squared');
});

describe('the cost of a step', () => {
  test('is the arithmetic that a session then counts', () => {
    const problem = decayProblem({ loss: 'gdsg' });
    const { session, model, residuals } = linearised(problem);
    const before = session.flops;
    model.linearise(residuals);
    model.factorise(1);
    const cost = costOfStep(problem.parameters, problem.loss);
    expect(cost.residuals).toBe(3 * (2 * 5 + 2 * 7));
    expect(cost.flops).toBeCloseTo(session.flops - before);
  });

  test('is known for a problem that no memory could hold', () => {
    const n = 1e6;
    const { parameters, loss } = layerProblem(3, n, []);
    const { bytes, flops } = costOfStep(parameters, loss);
    // Two triangles of doubles, and the factorisation.
    expect(bytes / (8 * n * n)).toBeCloseTo(1, 3);
    expect(flops / (n ** 3 / 3)).toBeCloseTo(1, 3);
  });
});
