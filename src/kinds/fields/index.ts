import { calendarFrom } from '../../data/calendar';
import type { MeasuredFields } from '../../data/measured-fields';
import { coarseSides } from '../../data/space';
import type { Method } from '../../methods/method';
import { backboneOf } from '../../networks/backbones';
import type { Problem } from '../../problems/problem';
import type { Source } from '../../problems/source';
import type { SourceSettings } from '../../problems/system-settings';
import type { Estimator } from '../../training/estimator';
import { counted, listed } from '../describe';
import { gridConflict } from '../grid-conflict';
import type { DataKind, MeasuredKind } from '../kind';
import { measuredProblem, measuredSetup } from '../measured';
import { measurementsOf, sidesOfPacked } from '../packing';
import type { RunSettings, TrainedModel } from '../run-settings';
import { measuredLines, measuredPlanes } from './presets';
import { fieldDataset, rememberedFields, snapshotCourses } from './problem';
import { resampled } from './resampled';

function sidesOf({ data = '' }: SourceSettings): number[] {
  return sidesOfPacked(data);
}

function sourceOf(settings: SourceSettings): Source {
  return sidesOf(settings).length > 1 ? measuredPlanes : measuredLines;
}

/** The grid that a method works on. */
function workingSides(settings: RunSettings, { isNetwork }: Method): number[] {
  return coarseSides(sidesOf(settings), isNetwork ? settings.trainingGrid : 0);
}

function describe({ experiment, names }: TrainedModel): (string | false)[] {
  const { stencil, modes, trainingGrid, conserved, chosen } = experiment;
  const backbone = backboneOf(experiment)!;
  const sides = sidesOf(experiment);
  const [fine, coarse] = [sides, coarseSides(sides, trainingGrid)].map((each) => each.join(' × '));
  const why = chosen.includes('stencil') ? ', sized by how far a wave travels in two lags' : '';
  const size = {
    stencil: `, with a stencil of ${sides.map(() => stencil).join(' × ')} nodes${why}`,
    modes: `, which mixes the ${counted(modes, 'longest wave')} in each direction`,
  }[backbone.reads?.[0] as string];
  return [
    `The backbone is “${backbone.title}”${size ?? ''}.`,
    fine !== coarse &&
      `It works on a coarser grid, of ${coarse} nodes, and forecasts on all ${fine}.`,
    conserved !== 'none' && `It keeps the mean of ${listed(conserved, names)} exactly.`,
  ];
}

const measured: MeasuredKind = {
  // The page animates a field, so it needs no sketches.
  preview: () => ({ sketches: [], offersDelays: false }),
  standIns(settings) {
    const sides = sidesOf(settings);
    const trainingGrid = Math.min(Math.max(...sides), sides.length > 1 ? 32 : 128);
    // prettier-ignore
    return {
      backbone: 'cnn', stencil: 5, modes: 1, trainingGrid, conserved: 'none', rollout: 1, tauLags: 10, steps: 4000,
    };
  },
  search: async (settings, open, dataset) =>
    (await import('./search')).fieldSearch(settings, open, dataset),
  describe,
  heldOutTest: async (dataset, settings, method) =>
    (await import('./held-out-test')).fieldTest(dataset, workingSides(settings, method)),
  sampler: async (dataset, _, span) => (await import('./sampler')).fieldSampler(dataset, span),
  forecastFile: async (...given) => (await import('./forecast-file')).forecastFields(...given),
};

/** Measured snapshots on a regular grid, which are learned as bursts. */
export const fields: DataKind & { measured: MeasuredKind } = {
  sourceOf,
  sidesOf,
  // A measured grid may be too small even for the preset's modes.
  conflictIn: (settings) => gridConflict(settings, sidesOf(settings), 'backbone'),
  problemOf(settings, { dataset, model, measurements }) {
    if (model && !dataset) return rememberedFields(model.names, model.stages[0].seen);
    dataset ??= fieldDataset(
      measurementsOf(settings.data, measurements) as MeasuredFields,
      settings,
    );
    const courses = snapshotCourses(dataset, calendarFrom(settings.firstDate));
    return measuredProblem(dataset, rememberedFields, { axes: dataset.axes }, courses);
  },
  estimatorOf(method, settings, problem) {
    const on = (grid: Problem): Estimator =>
      method.create(measuredSetup(settings, grid, sourceOf(settings)));
    return method.isNetwork ? resampled(problem, workingSides(settings, method), on) : on(problem);
  },
  scorerFor: () => import('../../scoring/scores'),
  measured,
};
