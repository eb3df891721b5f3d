import { type Dataset, rowOf } from '../data/dataset';
import { testLags, timesAfter } from '../data/marching';
import { settledStart } from '../data/simulated';
import { parseShape } from '../equations/parse-shape';
import type { Experiment } from '../experiment/experiment';
import type { Model } from '../networks/model';
import { InputError } from '../numerics/input-error';
import { Random } from '../numerics/random';
import { extent, type Range } from '../numerics/statistics';
import type { Field, State, System } from '../systems/system';
import type { Hop } from './predictor';
import { extrapolations, type Trajectory } from './rollout';
import { periodOf, readStart, throughHeights, typedState } from './starts';
import { heldOutRows, type Subject } from './subject';

/** Where a prediction starts and how it marches. */
export interface Route {
  start: State;
  lags: number[];
  /** The steps that are drawn, from 0: long marches are thinned. */
  shown: number[];
  /** For each name, the box around the domain and the truth. */
  box: Range[];
}

export interface Path extends Trajectory {
  /** For a PDE: the field that each state stands for. */
  fields?: Float64Array[];
}

export interface Course extends Route {
  /** Missing for measured data, from a start that was never measured. */
  truth?: Path;
}

export interface Forecast extends Path {
  /** When it blew up; the path ends before that. */
  blowUp?: number;
  warnings: string[];
}

const MOST_POINTS = 1200;
const MOST_FRAMES = 200;
const UNMEASURED_STEPS = 100;
/** A prediction has blown up once it is this many widths outside the box. */
const FAR = 10;

function shownSteps(steps: number, most: number, logarithmic: boolean): number[] {
  if (steps <= most) return Array.from({ length: steps + 1 }, (_, step) => step);
  const stepAt = (part: number): number => (logarithmic ? Math.pow(steps, part) : steps * part);
  return [
    ...new Set([0, ...Array.from({ length: most + 1 }, (_, i) => Math.round(stepAt(i / most)))]),
  ];
}

function boxAround(bounds: Range[], states: State[]): Range[] {
  return bounds.map((range, i) =>
    extent([...range, ...states.flatMap((state) => extent(state, i, bounds.length))]),
  );
}

function numbered<T>(starts: T[], number: number): T {
  if (number >= 1 && number <= starts.length) return starts[number - 1];
  throw new InputError(`There is no start number ${number}; choose from 1 to ${starts.length}.`);
}

function startOf(experiment: Experiment, system: System, text: string): State {
  const { field } = system;
  const choice = readStart(text);
  switch (choice.kind) {
    case 'named':
      return numbered(system.starts, choice.number).state;
    case 'random':
      return settledStart(experiment, system, new Random(choice.number, 'shown start'));
    case 'typed':
      return field ? field.project(parseShape(text)) : typedState(text, system.names);
    case 'drawn': {
      if (field?.axes.length !== 1)
        throw new InputError('Only a wave in one dimension can be drawn.');
      const [axis] = field.axes;
      const period = periodOf(axis, field.space);
      return field.project((x) => throughHeights(choice.heights, (x - axis[0]) / period));
    }
  }
}

/** Throws an InputError if the start is not valid, or the truth cannot be followed from it. */
export function simulatedCourse(experiment: Experiment, system: System, text: string): Course {
  const { field } = system;
  const start = startOf(experiment, system, text);
  const lags = testLags(experiment);
  const shown = shownSteps(
    lags.length,
    field ? MOST_FRAMES : MOST_POINTS,
    experiment.lagScale === 'log',
  );
  const allTimes = [0, ...timesAfter(lags)];
  const times = shown.map((step) => allTimes[step]);
  const states = [start, ...system.solve(start, times.slice(1))];
  const truth = { times, states, fields: field && states.map((state) => field.values(state)) };
  return { start, lags, shown, box: boxAround(system.bounds, states), truth };
}

function unmeasuredCourse({ bounds, measured }: Subject, start: State): Course {
  const lags = Array<number>(UNMEASURED_STEPS).fill(measured!.typicalLag);
  const shown = shownSteps(lags.length, MOST_POINTS, false);
  return { start, lags, shown, box: boxAround(bounds, [start]) };
}

/** Without the dataset there is no held-out start, and one inside what training saw stands in. */
export function measuredCourse(subject: Subject, text: string, dataset?: Dataset): Course {
  const { names, bounds } = subject;
  const choice = readStart(text);
  if (choice.kind !== 'named') return unmeasuredCourse(subject, typedState(text, names));
  if (!dataset)
    return unmeasuredCourse(
      subject,
      Float64Array.from(bounds, ([low, high]) => (low + 2 * high) / 3),
    );
  const { test } = dataset;
  const first = numbered(heldOutRows(dataset), choice.number);
  const lags = [
    ...test.lags.subarray(first, Math.min(test.lags.indexOf(0, first), first + MOST_POINTS)),
  ];
  const shown = shownSteps(lags.length, MOST_POINTS, false);
  const states = shown.map((step) => Float64Array.from(rowOf(test, first + step)));
  const truth = { times: [0, ...timesAfter(lags)], states };
  return { start: states[0], lags, shown, box: boxAround(bounds, states), truth };
}

export function hasBlownUp(state: ArrayLike<number>, box: Range[]): boolean {
  for (let i = 0; i < state.length; i++) {
    const [low, high] = box[i % box.length];
    const margin = FAR * (high - low || 1);
    if (!(state[i] > low - margin && state[i] < high + margin)) return true;
  }
  return false;
}

/** A model's prediction along a route, cut where it blows up. */
export async function forecast(
  hop: Hop,
  model: Model,
  route: Route,
  field?: Field,
): Promise<Forecast> {
  const path: Trajectory = { times: [0], states: [route.start] };
  let [state, time] = [route.start, 0];
  let blowUp: number | undefined;
  for (const [step, lag] of route.lags.entries()) {
    state = await hop(state, [lag]);
    time += lag;
    if (hasBlownUp(state, route.box)) {
      blowUp = time;
      break;
    }
    if (step + 1 !== route.shown[path.times.length]) continue;
    path.times.push(time);
    path.states.push(state);
  }
  // The gaps in a thinned path are not its lags.
  const isWhole = route.shown.length > route.lags.length;
  const warnings = isWhole ? extrapolations(model, path) : [];
  return {
    ...path,
    blowUp,
    warnings,
    fields: field && path.states.map((shown) => field.values(shown)),
  };
}
