import { Random } from '../numerics/random';
import { extent, type Range } from '../numerics/statistics';
import { inPlane, type Strokes } from './arrows';
import type { Problem } from './problem';
import { channelOf, fieldsIn } from '../data/space';
import { longOrbit } from './summary';

/** A system at a glance: lines in the unit square, or a field's rows of values from −1 to 1. */
export type Picture = { lines: Strokes[] } | { field: number[][] };

const ORBITS = 7;
const ORBIT_POINTS = 90;
const WAVES = 5;
const FIELD_SIDE = 16;

function inUnitSquare(lines: Strokes[], bounds: Range[] = []): Strokes[] {
  const [x, y] = (['x', 'y'] as const).map((axis, i) => {
    const [low, high] = extent([...(bounds[i] ?? []), ...lines.flatMap((line) => line[axis])]);
    return (value: number): number => (value - low) / (high - low || 1);
  });
  return lines.map((line) => ({ x: line.x.map(x), y: line.y.map(y) }));
}

function orbits({ truth, regimes, drawStart }: Problem): Strokes[] {
  const random = new Random(1, 'picture');
  const times = Array.from(
    { length: ORBIT_POINTS },
    (_, i) => (i * i * regimes[0].typicalLag) / 150,
  );
  return Array.from({ length: ORBITS }, () =>
    inPlane(truth!.solve(drawStart(random), times), [0, 1]),
  );
}

function fieldPicture(values: Float64Array): Picture {
  const side = Math.sqrt(values.length);
  const reach = Math.max(...extent(values).map(Math.abs));
  const nodes = Array.from({ length: FIELD_SIDE }, (_, i) => Math.floor((i * side) / FIELD_SIDE));
  return { field: nodes.map((j) => nodes.map((i) => values[i * side + j] / reach)) };
}

/** Drawn from the true system, from its usual start. */
export function pictureOf(problem: Problem): Picture {
  const { field, dimension } = problem.truth!;
  if (field?.axes.length === 2) return fieldPicture(field.values(problem.starts[0].state));
  if (dimension === 2) return { lines: inUnitSquare(orbits(problem), problem.bounds) };
  const orbit = longOrbit(problem);
  if (orbit) return { lines: inUnitSquare([inPlane(orbit.states, orbit.pair)]) };
  const { times, states, fields } = problem.scenario('').truth!;
  if (fields) {
    const waves = Array.from({ length: WAVES }, (_, i) => [
      ...channelOf(fields[4 * i], 0, fieldsIn(problem.space)),
    ]);
    return { lines: inUnitSquare(waves.map((y) => ({ x: [...y.keys()], y }))) };
  }
  const x = times.slice(1).map((time) => (problem.regimes[0].logarithmic ? Math.log(time) : time));
  const series = [0, 1, 2].map((i) => ({ x, y: states.slice(1).map((state) => state[i]) }));
  return { lines: series.flatMap((line) => inUnitSquare([line])) };
}
