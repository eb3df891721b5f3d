import { cos, sin } from '../../numerics/elementary';
import { smoothed } from '../../numerics/pde/differences/reflection';
import { holdEnds } from '../../numerics/pde/differences/solver';
import type { End } from '../../numerics/pde/spectral/pde';
import type { Random } from '../../numerics/random';
import { extent, type Range } from '../../numerics/statistics';
import type { Profile, TypedPde } from './read-pde';

/* Links replay through these draws, so they must stay as they are. */

const WAVES = 5;
/** The fraction of the runs that begin near the text's own start, if it has one. */
const NEAR_START = 1 / 3;

/** A few long waves, within the range. */
function wavesIn([low, high]: Range, [first, last]: Range, random: Random): Profile {
  const steepness = random.uniform(0, 1);
  const waves = Array.from({ length: WAVES }, (_, k) => ({
    height: random.uniform(0, 1) / (1 + k + steepness * k * k),
    phase: random.next(),
  }));
  const at = (turn: number): number =>
    waves.reduce(
      (sum, { height, phase }, k) => sum + height * sin(2 * Math.PI * ((k + 1) * turn + phase)),
      0,
    );
  const [lowest, highest] = extent(Array.from({ length: 128 }, (_, i) => at(i / 128)));
  const level = random.uniform(-0.2, 0.2);
  const scale = (random.uniform(0.4, 1) * (1 - Math.abs(level))) / Math.max(-lowest, highest);
  return (x) =>
    (low + high + (high - low) * (level + scale * at((x - first) / (last - first)))) / 2;
}

/** As `wavesIn`, of the waves that suit a field's ends, about the line between the values that they hold. */
function wavesBetween(
  [low, high]: Range,
  [first, last]: Range,
  ends: [End, End],
  random: Random,
): Profile {
  const [left, right] = ends.map((end) => (end.holds === 'value' ? end.at(0, []) : undefined));
  const isMixed = (left === undefined) !== (right === undefined);
  const steepness = random.uniform(0, 1);
  const heights = Array.from(
    { length: WAVES },
    (_, k) => random.uniform(-1, 1) / (1 + k + steepness * k * k),
  );
  const wave = left === undefined ? cos : sin;
  const at = (part: number): number =>
    heights.reduce(
      (sum, height, k) => sum + height * wave(Math.PI * (k + (isMixed ? 0.5 : 1)) * part),
      0,
    );
  const middle = (low + high + (high - low) * random.uniform(-0.2, 0.2)) / 2;
  const [from, to] = [left ?? right ?? middle, right ?? left ?? middle];
  // The waves go as far as the range has room for, upwards and downwards from the line.
  const parts = Array.from({ length: 127 }, (_, i) => (i + 1) / 128);
  const reaches = [1, -1].map((sign) =>
    Math.min(
      ...parts.map((part) => {
        const [level, height] = [from + (to - from) * part, sign * at(part)];
        return (
          Math.max(((height > 0 ? high : low) - level) / height, 0) || (height === 0 ? Infinity : 0)
        );
      }),
    ),
  );
  const size = random.uniform(0.4, 1);
  const free = (high - low) / 2 / Math.max(...parts.map((part) => Math.abs(at(part))));
  const scale =
    size * (reaches[0] > free / 4 ? reaches[0] : reaches[1] > free / 4 ? -reaches[1] : free);
  return (x) => {
    const part = (x - first) / (last - first);
    return from + (to - from) * part + scale * at(part);
  };
}

/** The fields at `grid` nodes, one after another. */
export function tabulated(
  { interval: [first, last], ends }: TypedPde,
  profiles: Profile[],
  grid: number,
): Float64Array {
  return Float64Array.from({ length: profiles.length * grid }, (_, i) =>
    profiles[Math.floor(i / grid)](
      first + ((last - first) * (i % grid)) / (ends ? grid - 1 : grid),
    ),
  );
}

/** The text's own start. A field that it leaves out is flat: at 0, if its range has that. */
export function typedInitialConditions(
  { initial }: TypedPde,
  ranges: Range[],
): Profile[] | undefined {
  if (!initial.some(Boolean)) return undefined;
  return ranges.map(
    ([low, high], i) => initial[i] ?? (() => (low <= 0 && high >= 0 ? 0 : (low + high) / 2)),
  );
}

/** Random waves, or now and then the text's start with a little of them, since that shows what matters. */
export function randomFields(
  pde: TypedPde,
  ranges: Range[],
  grid: number,
  random: Random,
): Float64Array {
  const waves = tabulated(
    pde,
    ranges.map((range, i) =>
      pde.ends
        ? wavesBetween(range, pde.interval, pde.ends[i], random)
        : wavesIn(range, pde.interval, random),
    ),
    grid,
  );
  const typed = typedInitialConditions(pde, ranges);
  if (!typed || random.next() > NEAR_START) return waves;
  const start = holdEnds(pde, tabulated(pde, typed, grid));
  // The start is smoothed, since the grid does not resolve the shortest waves of a kink.
  pde.ends?.forEach((ends, i) =>
    start.set(smoothed(start.subarray(i * grid, (i + 1) * grid), ends), i * grid),
  );
  const part = random.uniform(0, 0.3);
  const shift = pde.dependsOnPlace || pde.ends ? 0 : random.index(grid);
  return waves.map(
    (wave, i) => part * wave + (1 - part) * start[i - (i % grid) + ((i + shift) % grid)],
  );
}
