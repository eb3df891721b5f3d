import { randomDataset, timedExperiment } from '../../src/benchmarks/training-work';
import { firstLearner } from '../../src/training/bursts/fixtures/loss-problems';
import { median } from '../../src/numerics/statistics';
import { seen, withIdleShaders } from './spies';

/** One whole cycle of SOAP's. */
const STEPS = 20;

/** What a GDSG step asks of the device and of JavaScript, drawing its batch included. */
export async function costsOfStep(engine, system, recipe, settings, rounds) {
  const experiment = { ...timedExperiment(system, recipe), ...settings };
  const trainer = await firstLearner(experiment, randomDataset(experiment), engine);
  async function round() {
    const before = { ...seen };
    const started = performance.now();
    const advanced = trainer.advance(STEPS);
    const milliseconds = (performance.now() - started) / STEPS;
    const [launches, submits, bindGroups] = ['dispatches', 'submits', 'bindGroups'].map(
      (name) => (seen[name] - before[name]) / STEPS,
    );
    await advanced;
    await trainer.save();
    return { launches, submits, bindGroups, milliseconds };
  }
  return withIdleShaders(async () => {
    await round();
    const all = [];
    while (all.length < rounds) all.push(await round());
    trainer.dispose();
    return { ...all[0], milliseconds: median(all.map(({ milliseconds }) => milliseconds)) };
  });
}
