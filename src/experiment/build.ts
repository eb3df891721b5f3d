import type { Engine } from '../engines/engine';
import { type MethodName, METHODS, RIVAL_NAMES, type RivalName, RIVALS } from '../methods';
import { trainedCoarsely } from '../kinds/bursts/coarse-training';
import { dmd } from '../methods/linear/dmd';
import { type Estimator, withDynamics } from '../methods/method';
import { resampled } from '../kinds/fields/resampled';
import type { Setup, Timing, TupleOrigin } from '../training/setup';
import { designOf, windowMethod } from '../training/windows/estimator';
import type { WindowDesign } from '../training/windows/task';
import { InputError } from '../numerics/input-error';
import { Recent } from '../numerics/recent';
import { OPTIMISERS } from '../optimisers';
import { BUILT_IN } from '../problems/built-in';
import type { Dataset } from '../data/dataset';
import type { Family } from '../problems/family';
import type { Dynamics } from '../dynamics/dynamics';
import { measuredProblem, rememberedProblem } from '../kinds/measured';
import { measuredDataset } from '../kinds/series/dataset';
import { fieldDataset, fieldProblem, rememberedFields } from '../kinds/fields/problem';
import { makeDataset, type Problem } from '../problems/problem';
import { type Sampling, simulatedProblem } from '../kinds/bursts/simulated';
import { coarseSides } from '../data/space';
import type { System } from '../problems/system';
import { typedSystem } from '../problems/typed/typed';
import { typedPde } from '../problems/typed/typed-pde';
import { areFields, type Measured } from '../data/measured-fields';
import type { SpreadPlan } from '../scoring/partitions';
import { statesNumbered, withStandIns } from './choices';
import { atParameters, parametersOf } from '../problems/constants';
import type { Experiment } from './experiment';
import type { Model } from './model';
import { measurementsOf } from '../kinds/packing';
import { unsolvedPreset } from './settings/presets';
import { rangesOf, withRanges } from '../problems/typed/ranges';
import { backboneOf, hasLongModel, isBuiltIn, isOnGrid } from '../kinds';

/* The one place where an experiment's names become objects, which know nothing of experiments. */

/** Measurements are too large to travel in an experiment. Any of these stands for them. */
export interface AtHand {
  dataset?: Dataset;
  model?: Model;
  measurements?: Measured;
}

/** The views ask for the same systems many times a second. */
const systems = new Recent<System>(4);

function createSystem(e: Experiment): System {
  const { system, constants, grid, equations } = e;
  if (system === 'data') throw new InputError('Measured data has no equation to solve.');
  if (isBuiltIn(system)) return BUILT_IN[system].create(constants, grid);
  return isOnGrid(e) ? typedPde(equations, grid, rangesOf(e)) : typedSystem(equations, rangesOf(e));
}

export function systemOf(e: Experiment): System {
  const key = JSON.stringify([e.system, e.constants, e.grid, e.equations, e.ranges]);
  return systems.get(key, () => createSystem(e));
}

function familyOf(e: Experiment): Family | undefined {
  const parameters = parametersOf(e);
  if (parameters.length === 0) return undefined;
  const ranged = withRanges(e);
  return { parameters, at: (values) => createSystem(atParameters(ranged, values)) };
}

function samplingOf(e: Experiment): Sampling {
  const { seed, noise, snapshots, spinUp, testRuns, horizon } = e;
  const regimes: Sampling['regimes'] = [
    { bursts: e.bursts, lags: [e.lagMin, e.lagMax], logarithmic: e.lagScale === 'log' },
  ];
  if (hasLongModel(e))
    regimes.push({ bursts: e.longBursts, lags: [e.longLagMin, e.longLagMax], logarithmic: false });
  return { seed, noise, snapshots, spinUp, testRuns, horizon, regimes };
}

function prepared(e: Experiment, measured: Measured): Dataset {
  const { delays, horizon, holdOut, testRuns } = e;
  return areFields(measured)
    ? fieldDataset(measured, { horizon, holdOut, testRuns })
    : measuredDataset(measured, { delays, horizon, holdOut, hasMemory: e.recipe === 'auto' });
}

export function problemOf(e: Experiment, { dataset, model, measurements }: AtHand = {}): Problem {
  if (e.system !== 'data') return simulatedProblem(systemOf(e), samplingOf(e), familyOf(e));
  if (model && !dataset)
    return (isOnGrid(e) ? rememberedFields : rememberedProblem)(model.names, model.stages[0].seen);
  dataset ??= prepared(e, measurementsOf(e.data, measurements));
  return (isOnGrid(e) ? fieldProblem : measuredProblem)(dataset);
}

export function datasetOf(experiment: Experiment, measurements?: Measured): Dataset {
  return makeDataset(problemOf(experiment, { measurements }));
}

function timingsOf(e: Experiment, { regimes }: Problem): Timing[] {
  const tau = e.system === 'data' ? e.tauLags * regimes[0].typicalLag : e.tau;
  // Saturation is for lags that span decades, which the long ones do not.
  const longBlock = e.block === 'saturating' ? 'osg' : e.block;
  return [
    { block: e.block, tau, balance: false },
    { block: longBlock, tau: e.longTau, balance: e.longBalance },
  ].slice(0, regimes.length);
}

function originOf({ tupleSource, tupleSpread }: Experiment): TupleOrigin {
  return { source: tupleSource, spread: tupleSpread };
}

function conservedIn({ conserved }: Experiment, { space }: Problem): number[] {
  const channels = statesNumbered(conserved);
  const unknown = channels.find((channel) => channel >= space.names.length);
  if (unknown === undefined) return channels;
  throw new InputError(
    `conserved names field ${unknown + 1}, which is not among the ${space.names.length}.`,
  );
}

export function setupOf(experiment: Experiment, problem: Problem): Setup {
  const e = withStandIns(experiment);
  const { seed, normalise, blocks, sharedWeights, depth, width, stencil, modes } = e;
  const { metric, rate, schedule, gain, batch, steps, validation, stopAtNoise } = e;
  return {
    ...{ problem, seed, normalise },
    architecture: {
      backbone: backboneOf(e)!,
      blocks,
      sharedWeights,
      gated: e.block === 'gated',
      conserved: conservedIn(e, problem),
      depth,
      width,
      stencil,
      modes,
    },
    timings: timingsOf(e, problem),
    training: {
      optimiser: OPTIMISERS[e.optimiser],
      metric,
      rate,
      schedule,
      gain,
      batch,
      steps,
      validation,
      stopAtNoise,
      rollout: isOnGrid(e) ? Math.max(1, e.rollout) : 1,
      jitter: e.jitter,
    },
    law: {
      lambda: e.lambda,
      ramp: e.lambdaRamp,
      q: e.q,
      mostBursts: e.checkedBursts,
      bothOrders: e.orders === 'both',
      drawnOnce: e.tuples === 'fixed',
      origin: originOf(e),
      probeOrigin: originOf(unsolvedPreset({ ...e, recipe: 'fast' })),
    },
  };
}

export function windowDesignOf(
  experiment: Experiment,
  loss: MethodName,
  problem: Problem,
): WindowDesign {
  const e = withStandIns(experiment);
  const { names, columns } = problem.space;
  const drifting = statesNumbered(e.drifting);
  const unfit = drifting.find(
    (k) => k >= names.length || columns?.angles.some(({ column }) => column === k),
  );
  if (unfit !== undefined)
    throw new InputError(
      `drifting names state ${unfit + 1}, which is ${unfit < names.length ? 'an angle' : `not among the ${names.length}`}.`,
    );
  const { hidden, history, rollout, stride } = e;
  return designOf(setupOf(e, problem), { hidden, history, drifting, rollout, stride }, loss);
}

function fieldMethodOf(experiment: Experiment, loss: MethodName, problem: Problem): Estimator {
  if (loss === 'linear') return dmd(setupOf(experiment, problem));
  const sides = coarseSides(problem.space.sides, withStandIns(experiment).trainingGrid);
  return resampled(problem, sides, (coarse) => METHODS[loss].create!(setupOf(experiment, coarse)));
}

export function methodOf(experiment: Experiment, loss: MethodName, problem: Problem): Estimator {
  if (problem.space.axes) return fieldMethodOf(experiment, loss, problem);
  if (experiment.recipe === 'auto') return windowMethod(windowDesignOf(experiment, loss, problem));
  const method = METHODS[loss].create!(setupOf(experiment, problem));
  const { grid, trainingGrid } = experiment;
  if (trainingGrid === 0 || trainingGrid === grid) return method;
  const coarse = problemOf({ ...experiment, grid: trainingGrid });
  return trainedCoarsely(
    { method, problem },
    { method: METHODS[loss].create!(setupOf(experiment, coarse)), problem: coarse },
  );
}

/** The methods that are scored beside a run on this problem. */
export function rivalsOf(experiment: Experiment, problem: Problem): [RivalName, Estimator][] {
  return RIVAL_NAMES.filter((name) => RIVALS[name].suits?.(problem) ?? true).map((name) => [
    name,
    RIVALS[name].create(setupOf(experiment, problem)),
  ]);
}

export function spreadPlanOf(
  { seed, partitions, testRuns }: Experiment,
  { regimes }: Problem,
): SpreadPlan {
  return { regimes, seed, partitions, mostStarts: testRuns };
}

/** The problem that a model learned, and the method that it learned by. */
export function unpackModel(model: Model): { problem: Problem; method: Estimator } {
  const problem = problemOf(model.experiment, { model });
  return { problem, method: methodOf(model.experiment, model.loss, problem) };
}

/** Lends a model's flow for as long as `use` takes. */
export function withModel<T>(
  engine: Engine,
  model: Model,
  use: (flow: Dynamics, problem: Problem) => Promise<T>,
): Promise<T> {
  const { problem, method } = unpackModel(model);
  return withDynamics(method.load(model.stages, engine), (flow) => use(flow, problem));
}
