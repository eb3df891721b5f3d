import type { Calendar } from '../../data/calendar';
import { type Dataset, rowOf, rowsWithSteps, type Seen, thinned } from '../../data/dataset';
import { type Axis, type MeasuredFields, positionsAlong } from '../../data/measured-fields';
import { dimensionOf, nodesOf, type Space, type State } from '../../data/space';
import { sin } from '../../numerics/elementary';
import type { Random } from '../../numerics/random';
import type { Range } from '../../numerics/statistics';
import { nodalField } from '../../problems/fields';
import { parseStart, readStart } from '../../problems/initial-conditions/starts';
import type { Problem } from '../../problems/problem';
import { rememberedProblem, tooLittleData } from '../measured';
import {
  type Course,
  measuredScenario,
  MOST_COURSES,
  unmeasured,
  UNMEASURED_STEPS,
} from '../measured-scenario';
import { longestRun, splitFields } from './runs';

const RANDOM_WAVES = 3;

function fieldSpace(names: string[], axes: Axis[]): Space {
  const walls = axes.map(({ edges }) => edges === 'walls');
  return { names, sides: axes.map(({ nodes }) => nodes), walls, axes };
}

export function fieldDataset(
  { timeName, stateNames: names, axes, segments }: MeasuredFields,
  { horizon, holdOut, testRuns }: { horizon: number; holdOut: number; testRuns: number },
): Dataset {
  const dimension = dimensionOf(fieldSpace(names, axes));
  const { training, heldOut, heldOutTimes } = splitFields(segments, dimension, holdOut);
  const steps = Math.min(horizon, longestRun(heldOut));
  if (training.firstRows.length === 0 || (holdOut > 0 && steps === 0)) throw tooLittleData();
  const firstRows = thinned(rowsWithSteps(heldOut, Math.max(1, Math.ceil(steps / 2))), testRuns);
  const test = { ...heldOut, firstRows, steps, pooled: true };
  const last = segments.findLast(({ times }) => times.length > 1)!.times.slice(-1);
  const snapshots = { timeName, times: holdOut > 0 ? heldOutTimes : [last] };
  return { dimension, names, axes, snapshots, training: [training], test };
}

/** A course for each held-out stretch, or else one from the last snapshot. */
export function snapshotCourses(dataset: Dataset, calendar?: Calendar): Course[] {
  const { training, test, snapshots } = dataset;
  const runs = test.lags.length > 0 ? test : training[0];
  let next = runs === test ? 0 : runs.lags.length - 1;
  return snapshots!.times.slice(0, MOST_COURSES).map((times) => {
    const first = next;
    next += times.length;
    return {
      ...{ times, calendar, timeName: snapshots!.timeName },
      start: Float64Array.from(rowOf(runs, first)),
      stateAt: (step) => rowOf(runs, first + step),
      reach: runs === test ? 0 : UNMEASURED_STEPS,
    };
  });
}

/** A few long waves along each axis, multiplied together, of about each channel's size and around 0. */
function smoothField({ sides }: Space, bounds: Range[], random: Random): State {
  const nodes = nodesOf({ sides });
  const state = new Float64Array(bounds.length * nodes);
  for (const [channel, [low, high]] of bounds.entries()) {
    const [first, second = [1]] = sides.map((side) => {
      const phases = Array.from({ length: RANDOM_WAVES }, () => random.next());
      return Array.from({ length: side }, (_, node) =>
        phases.reduce(
          (sum, phase, k) => sum + sin(2 * Math.PI * (((k + 1) * node) / side + phase)) / (k + 2),
          0,
        ),
      );
    });
    for (let i = 0; i < nodes; i++)
      state[channel * nodes + i] =
        ((high - low) / 2) * first[Math.floor(i / second.length)] * second[i % second.length];
  }
  return state;
}

/** Fields that are not at hand, as far as a model remembers them. */
export function rememberedFields(names: string[], seen: Seen, bursts = 0): Problem {
  const plain = rememberedProblem(names, seen, bursts);
  const { bounds } = plain;
  const space = fieldSpace(names, seen.axes!);
  const drawState = (random: Random): State => smoothField(space, bounds, random);
  const middles = bounds.map(([low, high]) => (low + high) / 2);
  const problem: Problem = {
    ...plain,
    space,
    field: nodalField(seen.axes!.map(positionsAlong)),
    regimes: [{ ...plain.regimes[0], drawState }],
    drawStart: (random) =>
      drawState(random).map((value, i) => value + middles[Math.floor(i / nodesOf(space))]),
    scenario(text, whatIf) {
      const start = parseStart(readStart(text).kind === 'named' ? 'random-1' : text, problem);
      return measuredScenario(problem, unmeasured(start), whatIf);
    },
  };
  return problem;
}
