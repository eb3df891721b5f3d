import { type Dataset, rowsWithSteps, type Seen, thinned } from '../../data/dataset';
import { type Axis, type MeasuredFields, positionsAlong } from '../../data/measured-fields';
import { dimensionOf, nodesOf, type Space, type State } from '../../data/space';
import { sin } from '../../numerics/elementary';
import type { Random } from '../../numerics/random';
import type { Range } from '../../numerics/statistics';
import { nodalField } from '../../problems/fields';
import { parseStart, readStart } from '../../problems/initial-conditions/starts';
import type { Problem } from '../../problems/problem';
import { rememberedProblem, tooLittleData, unmeasuredScenario } from '../measured';
import { longestRun, splitFields } from './runs';

const RANDOM_WAVES = 3;

function fieldSpace(names: string[], axes: Axis[]): Space {
  const walls = axes.map(({ edges }) => edges === 'walls');
  return { names, sides: axes.map(({ nodes }) => nodes), walls, axes };
}

export function fieldDataset(
  { stateNames: names, axes, segments }: MeasuredFields,
  { horizon, holdOut, testRuns }: { horizon: number; holdOut: number; testRuns: number },
): Dataset {
  const dimension = dimensionOf(fieldSpace(names, axes));
  const { training, heldOut } = splitFields(segments, dimension, holdOut);
  const steps = Math.min(horizon, longestRun(heldOut));
  if (training.firstRows.length === 0 || (holdOut > 0 && steps === 0)) throw tooLittleData();
  const firstRows = thinned(rowsWithSteps(heldOut, Math.max(1, Math.ceil(steps / 2))), testRuns);
  const test = { ...heldOut, firstRows, steps, pooled: true };
  return { dimension, names, axes, training: [training], test };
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
    scenario(text) {
      const start = parseStart(readStart(text).kind === 'named' ? 'random-1' : text, problem);
      return unmeasuredScenario(start, problem);
    },
  };
  return problem;
}
