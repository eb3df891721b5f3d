import { amendingSeen, type Estimator } from '../../training/estimator';

/** The same estimator, whose models remember where the data was at rest. A network's equilibria elsewhere are not to be trusted. */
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
