import { calendarFrom } from '../../data/calendar';
import type { Measurements } from '../../data/measurements';
import type { Problem } from '../../problems/problem';
import type { Estimator } from '../../training/estimator';
import { counted, listed } from '../describe';
import type { DataKind, MeasuredKind } from '../kind';
import { measuredProblem, measuredSetup, rememberedProblem } from '../measured';
import { measurementsOf } from '../packing';
import type { Recipe } from '../run-settings';
import { recordCourses } from './courses';
import { measuredDataset } from './dataset';
import { offersDelays } from './delays';
import { inLogarithms } from './logarithms';
import { measurementsSource, PLAIN } from './presets';
import { notingRests } from './rests';
import { sketchesOf } from './sketch';
import { windowsOf } from './windows';

function hasMemory({ recipe }: { recipe: Recipe }): boolean {
  return recipe === 'auto';
}

const measured: MeasuredKind = {
  preview: (series: Measurements) => ({
    sketches: sketchesOf(series),
    offersDelays: offersDelays(series),
  }),
  // prettier-ignore
  standIns: () => ({
    ...PLAIN, hidden: 2, history: 8, drifting: 'none', rollout: 48, stride: 1, tauLags: 10, steps: 4000,
  }),
  search: async (...given) => (await import('./search')).seriesSearch(...given),
  describe: ({
    experiment: { hidden, history, drifting, inputHold, inputDelay, evolution, steps },
    names,
  }) => [
    steps === 1 &&
      'No network forecast the training rows clearly better than the linear model, so that is kept.',
    evolution === 'map' && 'The data jumps from row to row, so it is learned as a map.',
    inputHold === 'step' && 'The inputs are held from row to row.',
    inputDelay > 0 && `The inputs act ${counted(inputDelay, 'row')} late.`,
    `The model has ${counted(hidden, 'hidden state')}, and reads ${counted(history, 'row')} of history before it starts.`,
    drifting !== 'none' &&
      `It goes by the changes of ${listed(drifting, names)}, and not by the level.`,
  ],
  heldOutTest: async (dataset, settings) =>
    (await import('./held-out-test')).seriesTest(dataset, settings),
  contest: async (...given) => (await import('./contest')).contest(...given),
  sampler: async (dataset, settings) =>
    (await import('./sampler')).seriesSampler(dataset, settings),
  forecastFile: async (...given) => (await import('./forecast-file')).forecastSeries(...given),
};

/** Measured states against time. The auto recipe learns them with memory, and the others as bursts. */
export const series: DataKind & { measured: MeasuredKind } = {
  sourceOf: () => measurementsSource,
  sidesOf: () => [],
  hasMemory,
  problemOf(settings, { dataset, model, measurements }) {
    if (model && !dataset) return rememberedProblem(model.names, model.stages[0].seen);
    dataset ??= measuredDataset(measurementsOf(settings.data, measurements) as Measurements, {
      ...settings,
      hasMemory: hasMemory(settings),
    });
    const columns = dataset.test.withHistory?.columns;
    const courses = recordCourses(dataset, calendarFrom(settings.firstDate));
    return measuredProblem(dataset, rememberedProblem, { columns }, courses);
  },
  estimatorOf(method, settings, problem) {
    function on(learned: Problem): Estimator {
      const setup = measuredSetup(settings, learned, measurementsSource);
      if (!hasMemory(settings) || !method.onWindows) return method.create(setup);
      return method.onWindows(setup, windowsOf(settings, learned.space));
    }
    // Equations hold in the columns' own units, and weigh their errors themselves.
    const isLogged = settings.log && !method.reads;
    const estimator = isLogged ? inLogarithms(problem, settings, on) : on(problem);
    return method.isNetwork ? notingRests(estimator) : estimator;
  },
  scorerFor: async ({ withHistory }) =>
    withHistory ? import('./scores') : import('../../scoring/scores'),
  measured,
};
