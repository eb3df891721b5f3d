import { cos, exp, sin } from '../../numerics/elementary';
import type { Range } from '../../numerics/statistics';
import { checkRequest } from '../../numerics/ode/failure';
import { modalField, type FieldFunction } from '../fields';
import { sampleBox } from '../ode';
import type { Field, System } from '../system';

/** The modes cos(kx + ly) and sin(kx + ly), and how a linear PDE turns and damps them. */
export interface Wave {
  k: number;
  l: number;
  frequency: number;
  decay: number;
}

/** The largest coefficient in the domain, by |k| + |l|. */
const AMPLITUDES = [0.8, 0.8, 0.2, 0.03];

function phaseName({ k, l }: Wave): string {
  const term = (count: number, axis: string) =>
    `${Math.abs(count) > 1 ? Math.abs(count) : ''}${axis}`;
  if (k === 0 || l === 0) return ` ${k === 0 ? term(l, 'y') : term(k, 'x')}`;
  return `(${term(k, 'x')} ${l < 0 ? '−' : '+'} ${term(l, 'y')})`;
}

/** A linear periodic PDE, solved exactly. Its state is the mean, then each wave's cos and sin. */
export function fourierModes(
  waves: Wave[],
  sides: Range[],
): Omit<System, 'tex' | 'starts'> & { field: Field } {
  const orders = [0, ...waves.flatMap(({ k, l }) => Array<number>(2).fill(k + Math.abs(l)))];
  const bounds = orders.map((order): Range => [-AMPLITUDES[order], AMPLITUDES[order]]);
  const basis = waves.flatMap(({ k, l }) =>
    [cos, sin].map(
      (f): FieldFunction =>
        (x, y) =>
          f(k * x + l * y),
    ),
  );

  function evolve(start: ArrayLike<number>, time: number): Float64Array {
    const state = Float64Array.from(start);
    waves.forEach(({ frequency, decay }, wave) => {
      const i = 2 * wave + 1;
      const damping = exp(-decay * time);
      const c = damping * cos(frequency * time);
      const s = damping * sin(frequency * time);
      state[i] = c * start[i] - s * start[i + 1];
      state[i + 1] = s * start[i] + c * start[i + 1];
    });
    return state;
  }

  return {
    dimension: bounds.length,
    names: ['mean', ...waves.map(phaseName).flatMap((phase) => [`cos${phase}`, `sin${phase}`])],
    bounds,
    field: modalField([() => 1, ...basis], sides),
    sample: (random) => sampleBox(bounds, random),
    solve(start, times) {
      checkRequest(bounds.length, start, times);
      return Array.from(times, (time) => evolve(start, time));
    },
  };
}
