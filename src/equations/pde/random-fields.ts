import { sin } from '../../numerics/elementary';
import type { Random } from '../../numerics/random';
import { extent, type Range } from '../../numerics/statistics';
import type { Profile, TypedPde } from './read-pde';

/* Links replay through these draws, so they must stay as they are. */

const WAVES = 5;
/** The part of a typed start's runs that begin near it. */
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

/** The fields at `grid` nodes, one after another. */
export function tabulated(
  { interval: [first, last] }: TypedPde,
  profiles: Profile[],
  grid: number,
): Float64Array {
  return Float64Array.from({ length: profiles.length * grid }, (_, i) =>
    profiles[Math.floor(i / grid)](first + ((last - first) * (i % grid)) / grid),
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
    ranges.map((range) => wavesIn(range, pde.interval, random)),
    grid,
  );
  const typed = typedInitialConditions(pde, ranges);
  if (!typed || random.next() > NEAR_START) return waves;
  const start = tabulated(pde, typed, grid);
  const part = random.uniform(0, 0.3);
  const shift = pde.dependsOnPlace ? 0 : random.index(grid);
  return waves.map(
    (wave, i) => part * wave + (1 - part) * start[i - (i % grid) + ((i + shift) % grid)],
  );
}
