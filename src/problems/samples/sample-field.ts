import { cos, exp, sin } from '../../numerics/elementary';
import { Random } from '../../numerics/random';
import { sum } from '../../numerics/statistics';
import { toCsv } from '../../data/csv';

const [RUNS, SNAPSHOTS, NODES] = [10, 31, 80];
const [LAG, VISCOSITY, DRIFT] = [0.05, 0.01, 0.3];

/** Burgers' equation on a ring, solved exactly: u = −2ν φ′/φ, where φ is a sum of cooling waves. */
function steepeningWave(random: Random): (x: number, t: number) => number {
  const waves = [0.62, 0.2, 0.1].map((most, i) => ({
    size: most * random.uniform(0.7, 1),
    k: 2 * Math.PI * (i + 1),
    phase: random.uniform(0, 2 * Math.PI),
  }));
  return (x, t) => {
    const total = (shape: (angle: number, k: number) => number): number =>
      sum(
        waves.map(
          ({ size, k, phase }) =>
            size * exp(-VISCOSITY * k * k * t) * shape(k * (x - DRIFT * t) + phase, k),
        ),
      );
    return (2 * VISCOSITY * total((angle, k) => k * sin(angle))) / (1 + total(cos));
  };
}

/** A table with a column for each node. */
export function sampleField(): string {
  const random = new Random(1, 'field sample');
  const positions = Array.from({ length: NODES }, (_, node) => node / NODES);
  const rows = Array.from({ length: RUNS }, (_, run) => {
    const wave = steepeningWave(random);
    return Array.from({ length: SNAPSHOTS }, (_, step) =>
      [run + 1, step * LAG, ...positions.map((x) => wave(x, step * LAG))].map((value) =>
        Number(value.toFixed(5)),
      ),
    );
  });
  return toCsv(['run', 't', ...positions.map((x) => `u(x=${x})`)], rows.flat());
}
