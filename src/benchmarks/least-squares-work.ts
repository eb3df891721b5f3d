import { type DoubleSession, type Engine, openDouble } from '../engines/engine';
import { presetFor } from '../experiment/settings/presets';
import { estimatorOf, problemOf } from '../kinds';
import { FEATURED_METHOD } from '../methods';
import type { SystemId } from '../problems/built-in';
import { makeDataset } from '../problems/problem';
import type { Work } from './timing';

const STEPS = 5;

/**
 * The first GDSG steps of a `precise` preset, over and over. They run on real data, since a step that
 * fails is factorised again. `flops` is the arithmetic of their products and factorisations.
 */
export async function leastSquaresWork(
  system: SystemId,
  engine: Engine,
): Promise<{ work: Work; steps: number; flops: number }> {
  const experiment = { ...presetFor(system, 'precise'), testRuns: 1, horizon: 1 };
  const problem = problemOf(experiment);
  let session!: DoubleSession;
  const watched: Engine = {
    ...engine,
    openDouble: (parameters) => (session = openDouble(engine, parameters)),
  };
  const [learner] = await estimatorOf(experiment, FEATURED_METHOD, problem).start(
    makeDataset(problem),
    watched,
  );
  const start = await learner.state();
  const work: Work = async (count) => {
    for (let i = 0; i < count; i++) {
      learner.restore(start);
      await learner.advance(STEPS);
    }
  };
  const before = session.flops;
  await work(1);
  return { work, steps: STEPS, flops: session.flops - before };
}
