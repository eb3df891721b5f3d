import { message, named } from '../../numerics/message';
import type { Problem } from '../../problems/problem';
import { isBuiltIn, type SourceSettings } from '../../problems/system-settings';
import { familyOf, hasLongModel, systemOf, systemSourceOf } from '../../problems/systems';
import { setupOf } from '../../training/setup';
import { gridConflict } from '../grid-conflict';
import type { DataKind } from '../kind';
import type { Conflict, RunSettings } from '../run-settings';
import { type OnGrid, trainedCoarsely } from './coarse-training';
import { type Sampling, simulatedProblem } from './simulated';

function sidesOf(settings: SourceSettings & { grid: number }): number[] {
  return Array<number>(systemSourceOf(settings).grid?.directions ?? 0).fill(settings.grid);
}

function conflictIn(settings: RunSettings): Conflict | undefined {
  const { system, grid, trainingGrid, rollout, snapshots } = settings;
  const allowed = systemSourceOf(settings).grid;
  if (!allowed) return undefined;
  const { largest = Infinity } = allowed;
  const form = isBuiltIn(system) ? 'a power of two ' : '';
  if ((form && (grid & (grid - 1)) !== 0) || grid > largest) {
    return {
      keys: ['grid'],
      message: message`${named('grid')} must be ${form}from 16 to ${largest}, not ${grid}.`,
    };
  }
  if (trainingGrid !== 0 && (trainingGrid < 16 || grid % trainingGrid !== 0)) {
    return {
      keys: ['trainingGrid', 'grid'],
      message: message`${named('trainingGrid')} must be 0, or ${form || 'a divisor '}from 16 to the grid (${grid}), not ${trainingGrid}.`,
    };
  }
  if (rollout >= snapshots) {
    return {
      keys: ['rollout', 'snapshots'],
      message: message`${named('rollout')} (${rollout}) must be below ${named('snapshots')} (${snapshots}), since a window lies within one run.`,
    };
  }
  return gridConflict(settings, sidesOf(settings), 'grid');
}

function problemOf(settings: RunSettings): Problem {
  const { bursts, lagMin, lagMax, lagScale, longBursts, longLagMin, longLagMax } = settings;
  const regimes: Sampling['regimes'] = [
    { bursts, lags: [lagMin, lagMax], logarithmic: lagScale === 'log' },
  ];
  if (hasLongModel(settings))
    regimes.push({ bursts: longBursts, lags: [longLagMin, longLagMax], logarithmic: false });
  return simulatedProblem(systemOf(settings), { ...settings, regimes }, familyOf(settings));
}

/** Short trajectories of a built-in system or of typed equations, whose truth is known. */
export const bursts: DataKind = {
  sourceOf: systemSourceOf,
  sidesOf,
  conflictIn,
  problemOf,
  estimatorOf(method, settings, problem) {
    const on = (problem: Problem): OnGrid => ({
      problem,
      estimator: method.create(setupOf(settings, problem, systemSourceOf(settings))),
    });
    const { grid, trainingGrid } = settings;
    if (!method.isNetwork || trainingGrid === 0 || trainingGrid === grid)
      return on(problem).estimator;
    return trainedCoarsely(on(problem), on(problemOf({ ...settings, grid: trainingGrid })));
  },
  scorerFor: () => import('../../scoring/scores'),
};
