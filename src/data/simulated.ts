import { type Experiment, hasLongModel, isOnGrid } from '../experiment/experiment';
import { InputError } from '../numerics/input-error';
import { Random } from '../numerics/random';
import type { Range } from '../numerics/statistics';
import { createSystem } from '../systems/create-system';
import type { State, System } from '../systems/system';
import { concatenate, type Dataset, rowsWithSteps, type Runs, type TrainingSet } from './dataset';
import { drawLag, drawStart } from './draws';
import { testLags, timesAfter } from './marching';

type Purpose = 'training' | 'long training' | 'test';

/** Some of a dataset's runs. Each run has its own random stream, so any worker may make any job. */
export interface DataJob {
  purpose: Purpose;
  first: number;
  count: number;
}

interface Plan {
  purpose: Purpose;
  bursts: number;
  lagRange: Range;
  logarithmic: boolean;
}

const JOBS_PER_PURPOSE = 20;

export function systemOf(experiment: Experiment): System {
  const { system } = experiment;
  if (system === 'data') throw new InputError('Measured data has no equation to solve.');
  return createSystem({ ...experiment, system });
}

function plansOf(e: Experiment): Plan[] {
  const logarithmic = e.lagScale === 'log';
  const plans: Plan[] = [
    { purpose: 'training', bursts: e.bursts, lagRange: [e.lagMin, e.lagMax], logarithmic },
  ];
  if (hasLongModel(e)) {
    const lagRange: Range = [e.longLagMin, e.longLagMax];
    plans.push({ purpose: 'long training', bursts: e.longBursts, lagRange, logarithmic: false });
  }
  return plans;
}

export function dataJobs(experiment: Experiment): DataJob[] {
  const jobsFor = (purpose: Purpose, runs: number): DataJob[] => {
    const size = Math.ceil(runs / JOBS_PER_PURPOSE);
    return Array.from({ length: Math.ceil(runs / size) }, (_, job) => ({
      purpose,
      first: job * size,
      count: Math.min(size, runs - job * size),
    }));
  };
  const training = plansOf(experiment).flatMap(({ purpose, bursts }) =>
    jobsFor(purpose, Math.ceil(bursts / (experiment.snapshots - 2))),
  );
  return [...training, ...jobsFor('test', experiment.testRuns)];
}

/** A start from the domain, after any spin-up. */
export function settledStart(experiment: Experiment, system: System, random: Random): State {
  const { spinUp, lagMin, lagMax, lagScale } = experiment;
  const start = drawStart(system, lagScale === 'log', random);
  return spinUp > 0 ? system.solve(start, [(spinUp * (lagMin + lagMax)) / 2])[0] : start;
}

export function runDataJob(experiment: Experiment, { purpose, first, count }: DataJob): Runs {
  const system = systemOf(experiment);
  const { dimension } = system;
  const plan = plansOf(experiment).find((candidate) => candidate.purpose === purpose);
  const fixedLags = plan ? [] : testLags(experiment);
  const rows = plan ? experiment.snapshots : fixedLags.length + 1;
  const states = new (isOnGrid(experiment) ? Float32Array : Float64Array)(count * rows * dimension);
  const allLags = new Float64Array(count * rows);

  for (let run = 0; run < count; run++) {
    const random = new Random(experiment.seed, `${purpose} ${first + run}`);
    // The paper tests its stiff system from one start only.
    const isShowcase = !plan && first + run === 0 && hasLongModel(experiment);
    const own =
      purpose === 'long training' ? { ...experiment, lagScale: 'linear' as const } : experiment;
    const start = isShowcase ? system.starts[0].state : settledStart(own, system, random);
    const lags = plan
      ? Array.from({ length: rows - 1 }, () => drawLag(plan.lagRange, plan.logarithmic, random))
      : fixedLags;
    allLags.set(lags, run * rows);
    for (const [row, state] of [start, ...system.solve(start, timesAfter(lags))].entries()) {
      const noisy = (value: number): number =>
        value * (1 + experiment.noise * random.uniform(-1, 1));
      states.set(
        plan && experiment.noise > 0 ? state.map(noisy) : state,
        (run * rows + row) * dimension,
      );
    }
  }
  return { dimension, states, lags: allLags };
}

/** `results` are those of `dataJobs`, in its order. */
export function assembleDataset(experiment: Experiment, results: Runs[]): Dataset {
  const jobs = dataJobs(experiment);
  const runsFor = (purpose: Purpose): Runs =>
    concatenate(results.filter((_, i) => jobs[i].purpose === purpose));
  const training = plansOf(experiment).map(
    ({ purpose, bursts, lagRange, logarithmic }): TrainingSet => {
      const runs = runsFor(purpose);
      const firstRows = rowsWithSteps(runs, 2).slice(0, bursts);
      return {
        ...runs,
        firstRows,
        lagRange,
        typicalLag: (lagRange[0] + lagRange[1]) / 2,
        logarithmic,
      };
    },
  );
  const runs = runsFor('test');
  const steps = runs.lags.length / experiment.testRuns - 1;
  const { dimension, names } = systemOf(experiment);
  return {
    dimension,
    names,
    training,
    test: { ...runs, firstRows: rowsWithSteps(runs, steps), steps, pooled: false },
  };
}
