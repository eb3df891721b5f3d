import { describe, expect, test } from 'vitest';
import { loadWasmEngine } from '../../engines/load-engine';
import { decayProblem, lossOf, open } from '../../engines/float64/fixtures/problems';
import { BatchedLevenbergMarquardt } from './batched';
import { LevenbergMarquardt } from './whole';

const engine = await loadWasmEngine();
const RATE = 0.3;

function begin(Method, design) {
  const problem = decayProblem({ channels: 2, hidden: [16, 16], ...design });
  const session = open(engine, problem);
  const descent = new Method(session, problem, 1);
  /** Each step has a batch of its own. */
  function advance(first, last) {
    for (let step = first; step <= last; step++) {
      problem.draw(step);
      descent.step(step, RATE);
    }
  }
  return { problem, session, descent, advance, loss: () => lossOf(session, problem) };
}

describe('on all the data', () => {
  test.each(['baseline', 'lisg', 'gdsg'])('every step lowers the %s loss', (name) => {
    const { descent, loss } = begin(LevenbergMarquardt, { loss: name });
    const losses = [loss()];
    for (let step = 1; step <= 25 && losses.at(-1) > 1e-20; step++) {
      descent.step(step);
      losses.push(loss());
      expect(losses[step]).toBeLessThan(losses[step - 1]);
    }
    expect(losses.at(-1)).toBeLessThan(1e-6 * losses[0]);
  });

  test('it has converged once the data are fitted exactly', () => {
    const { descent, loss } = begin(LevenbergMarquardt, { loss: 'baseline' });
    for (let step = 1; step <= 100 && !descent.converged; step++) descent.step(step);
    expect(descent.converged).toBe(true);
    expect(loss()).toBeLessThan(1e-24);
  });

  test('it has converged at the least-squares answer to data that contradict each other', () => {
    const { problem, descent, loss } = begin(LevenbergMarquardt, { loss: 'baseline', bursts: 2 });
    const { bursts } = problem.data;
    for (const key of ['u0', 'u1', 'lag1', 'lag2']) bursts[key][1] = bursts[key][0];
    bursts.u2[1] = bursts.u2[0].map((x) => x + 0.2);
    for (let step = 1; step <= 200 && !descent.converged; step++) descent.step(step);
    expect(descent.converged).toBe(true);
    // Two of the four pairs miss by 0.1 in both components.
    expect(loss()).toBeCloseTo(0.01, 12);
  });
});

test('batch after batch, the remembered direction learns bursts that it has not seen', () => {
  const { problem, advance, loss } = begin(BatchedLevenbergMarquardt, { loss: 'gdsg' });
  const before = loss();
  advance(1, 200);
  problem.draw(0);
  expect(loss()).toBeLessThan(1e-4 * before);
});

describe.each([LevenbergMarquardt, BatchedLevenbergMarquardt])('$name', (Method) => {
  test('goes on from a checkpoint to the same digits', async () => {
    const [whole, resumed] = [0, 1].map(() => begin(Method, { loss: 'gdsg' }));
    whole.advance(1, 7);
    const [weights, state] = [whole.session.weights(), await whole.descent.state()];
    whole.advance(8, 15);
    resumed.session.setWeights(weights);
    resumed.descent.setState(state);
    resumed.advance(8, 15);
    expect(resumed.session.weights()).toEqual(whole.session.weights());
    expect(resumed.session.weights()).not.toEqual(weights);
  });

  test.each([NaN, Infinity, 1e200])('keeps its weights through a batch that holds %d', (bad) => {
    const { problem, session, descent, advance } = begin(Method, { loss: 'gdsg' });
    advance(1, 3);
    const weights = session.weights();
    problem.data.bursts.u1[0][0] = bad;
    descent.step(4, RATE);
    expect(session.weights()).toEqual(weights);
    advance(5, 6);
    expect(session.weights().every(Number.isFinite)).toBe(true);
    expect(session.weights()).not.toEqual(weights);
  });
});
