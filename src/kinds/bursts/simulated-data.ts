import { Random } from '../../numerics/random';
import { mean, norm, sum } from '../../numerics/statistics';
import { drawContext, emptyContext, hasContext } from '../../data/context';
import {
  concatenate,
  type Dataset,
  rowOf,
  rowsWithSteps,
  type Runs,
  type TestSet,
  type TrainingSet,
} from '../../data/dataset';
import { timesAfter } from '../../data/lags';
import type { DataPlan } from '../../problems/problem';
import { drawLag, type Regime } from '../../data/regime';
import type { Space, State } from '../../data/space';
import type { System } from '../../problems/system';

export interface RunPlan {
  seed: number;
  /** The largest relative error of a training snapshot. */
  noise: number;
  /** The length of each training run. */
  snapshots: number;
  testRuns: number;
  /** The steps of a test trajectory. */
  horizon: number;
}

interface Simulator {
  space: Space;
  system: System;
  /** The system that has these parameters. */
  systemAt(parameters: Float64Array): System;
  regimes: Regime[];
  settledStart(regime: Regime, random: Random): State;
  /** A start to test `truth` from. */
  testStart(random: Random, truth: System): State;
  testLags(): number[];
}

/** Runs that are simulated in the same way: for training in one lag regime, or for the test. */
interface RunGroup {
  /** Names their random streams. */
  purpose: string;
  runs: number;
  noise: number;
  /** Whether they start anywhere in the clock's span, and not at t = 0. */
  startsAnyTime: boolean;
  start(run: number, random: Random, system: System): State;
  lags(random: Random): number[];
}

const TRAINING_PURPOSES = ['training', 'long training'];
const PIECES_PER_GROUP = 20;
/** A run has come to rest at zero if it ends within this part of the starts' mean size. */
const AT_REST = 0.01;
/** Its errors are then relative to at least this part of that size. */
const FLOOR = 0.1;

function numbersFor({ field }: System): Float32ArrayConstructor | Float64ArrayConstructor {
  return field?.space === 'nodal' ? Float32Array : Float64Array;
}

function simulateRun(
  { space, systemAt }: Simulator,
  group: RunGroup,
  run: number,
  seed: number,
): Runs {
  const random = new Random(seed, `${group.purpose} ${run}`);
  const drawn = emptyContext(space, 1);
  drawContext(space, random, drawn);
  const [system, from] = [systemAt(drawn.parameters), group.startsAnyTime ? drawn.times[0] : 0];
  const { dimension } = system;
  const start = group.start(run, random, system);
  const lags = group.lags(random);
  const states = new (numbersFor(system))((lags.length + 1) * dimension);
  const noisy = (value: number): number => value * (1 + group.noise * random.uniform(-1, 1));
  const solve = system.solveForData ?? system.solve;
  for (const [row, state] of [start, ...solve(start, timesAfter(lags), from)].entries())
    states.set(group.noise > 0 ? state.map(noisy) : state, row * dimension);
  const runs = { dimension, states, lags: Float64Array.from([...lags, 0]) };
  if (!hasContext(space)) return runs;
  const times = [from, ...timesAfter(lags, from)];
  const parameters = Float64Array.from(times.flatMap(() => [...drawn.parameters]));
  return { ...runs, context: { times: Float64Array.from(times), parameters } };
}

function piecesOf(simulator: Simulator, group: RunGroup, seed: number): DataPlan['pieces'] {
  const size = Math.ceil(group.runs / PIECES_PER_GROUP);
  return Array.from({ length: Math.ceil(group.runs / size) }, (_, piece) => {
    const runs = Math.min(size, group.runs - piece * size);
    const runAt = (_: unknown, i: number): Runs =>
      simulateRun(simulator, group, piece * size + i, seed);
    return { runs, make: () => concatenate(Array.from({ length: runs }, runAt)) };
  });
}

/** The least size that errors are relative to, in a run that ends at `last`. `size` is that of a start. */
export function floorFor(last: ArrayLike<number>, size: number): number {
  return norm(last) < AT_REST * size ? FLOOR * size : 0;
}

function floorsOf(test: TestSet): Float64Array {
  const size = mean(Array.from(test.firstRows, (row) => norm(rowOf(test, row))));
  const floors = new Float64Array(test.lags.length);
  for (const first of test.firstRows) {
    const last = first + test.steps;
    floors.fill(floorFor(rowOf(test, last), size), first, last + 1);
  }
  return floors;
}

export function simulatedData(
  { seed, noise, snapshots, testRuns, horizon }: RunPlan,
  simulator: Simulator,
): DataPlan {
  const { system, regimes, settledStart, testStart, testLags } = simulator;
  const training = regimes.map((regime, i): RunGroup => ({
    purpose: TRAINING_PURPOSES[i],
    // Any three snapshots in a row make a burst.
    runs: Math.ceil(regime.bursts / (snapshots - 2)),
    noise,
    startsAnyTime: true,
    start: (_, random) => settledStart(regime, random),
    lags: (random) =>
      Array.from({ length: snapshots - 1 }, () => drawLag(regime.lags, regime.logarithmic, random)),
  }));
  const testing: RunGroup = {
    purpose: 'test',
    runs: testRuns,
    noise: 0,
    startsAnyTime: false,
    start: (run, random, truth) =>
      run === 0 && system.isTestedFromFirstStart
        ? system.starts[0].state
        : testStart(random, truth),
    lags: testLags,
  };
  const pieces = [...training, testing].map((group) => piecesOf(simulator, group, seed));
  const rows = sum(training.map(({ runs }) => runs * snapshots)) + testRuns * (horizon + 1);

  function assemble(made: Runs[]): Dataset {
    let next = 0;
    const joined = pieces.map(({ length }) => concatenate(made.slice(next, (next += length))));
    const sets = regimes.map(({ bursts, lags, typicalLag, logarithmic }, i): TrainingSet => {
      const firstRows = rowsWithSteps(joined[i], 2).slice(0, bursts);
      return { ...joined[i], firstRows, lagRange: lags, typicalLag, logarithmic };
    });
    const runs = joined[regimes.length];
    const steps = runs.lags.length / testRuns - 1;
    const test: TestSet = { ...runs, firstRows: rowsWithSteps(runs, steps), steps, pooled: false };
    if (system.mayVanish) test.floors = floorsOf(test);
    return { dimension: system.dimension, names: system.names, training: sets, test };
  }

  const rowBytes = system.dimension * numbersFor(system).BYTES_PER_ELEMENT + 8;
  return { bytes: rows * rowBytes, pieces: pieces.flat(), assemble };
}
