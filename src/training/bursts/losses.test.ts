import { expect, test } from 'vitest';
import { sizeOf } from '../../engines/graph';
import { createWasmEngine } from '../../engines/wasm/wasm-engine';
import { presetFor } from '../../experiment/settings/presets';
import { distance, norm } from '../../numerics/statistics';
import {
  BACKBONE_CASES,
  FIELD_CASES,
  randomProblem,
  REFERENCE_CASES,
  referenceProblem,
} from './fixtures/loss-problems';

const engine = await createWasmEngine();

test.each(REFERENCE_CASES)(
  '$loss, $metric, shared $sharedWeights matches PyTorch',
  async (expected) => {
    const problem = referenceProblem(engine, expected);
    await problem.evaluate();
    // The second run finds memory that the first has used.
    const { value, gradient } = await problem.evaluate();
    expect(Math.abs(value / expected.value - 1)).toBeLessThan(1e-6);
    expect(distance(gradient, expected.gradient) / norm(expected.gradient)).toBeLessThan(5e-6);
    gradient.forEach((entry, i) => expect(entry).toBeCloseTo(expected.gradient[i], 6));
  },
);

/** The slope along the gradient's own direction within `parameters`, measured and claimed. */
async function slopes(problem, gradient, parameters, step) {
  const direction = new Float64Array(gradient.length);
  for (const p of parameters)
    direction.set(gradient.slice(p.offset, p.offset + sizeOf(p)), p.offset);
  const claimed = norm(direction);
  const valueAt = async (shift) => {
    problem.session.setWeights(problem.weights.map((w, i) => w + (shift * direction[i]) / claimed));
    return (await problem.evaluate()).value;
  };
  return { claimed, measured: ((await valueAt(step)) - (await valueAt(-step))) / (2 * step) };
}

const CASES = { ...BACKBONE_CASES, ...FIELD_CASES };

test.each(Object.keys(CASES))(
  'each gradient of %s agrees with finite differences',
  async (name) => {
    const problem = randomProblem(engine, CASES[name]);
    const { value, gradient } = await problem.evaluate();
    const step = 0.02;
    const rounding = (3e-7 * value) / step;
    for (const parameter of problem.network.parameters) {
      const { claimed, measured } = await slopes(problem, gradient, [parameter], step);
      expect(claimed).toBeGreaterThan(3 * rounding);
      expect(Math.abs(measured - claimed)).toBeLessThan(0.01 * claimed + rounding);
    }
  },
);

test('the paper-size FNO at 64² has the gradient that finite differences find', async () => {
  const problem = randomProblem(engine, presetFor('navier-stokes', 'paper'), 1);
  const { gradient } = await problem.evaluate();
  const { claimed, measured } = await slopes(problem, gradient, problem.network.parameters, 0.01);
  expect(measured / claimed).toBeCloseTo(1, 2);
});
