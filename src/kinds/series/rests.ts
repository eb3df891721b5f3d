import { amendingSeen, type Estimator } from '../../training/estimator';

/** The same estimator, whose models remember where their data was calm. Elsewhere a network invents its equilibria. */
export function notingRests(estimator: Estimator): Estimator {
  return {
    ...estimator,
    async start(dataset, engine) {
      const rests = (await import('../../data/rests')).restsIn(dataset.record!);
      const learners = await estimator.start(dataset, engine);
      if (!rests) return learners;
      return learners.map((learner) => amendingSeen(learner, (seen) => ({ ...seen, rests })));
    },
  };
}
