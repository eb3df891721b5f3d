import type { Random } from '../numerics/random';
import type { Range } from '../numerics/statistics';
import { adaptiveSolver } from '../numerics/ode/adaptive';
import { forcedSolver, type Landmark } from '../numerics/ode/forced';
import type { Velocity } from '../numerics/ode/stepper';
import { Switching } from '../numerics/ode/switching';
import type { Forcing, State } from '../data/space';
import type { NamedStart, System } from './system';

/** The values of a system's constants, by name. */
export type Constants = Record<string, number>;

const SUBSCRIPTS = '₁₂₃₄₅₆₇₈₉';

export function sampleBox(bounds: Range[], random: Random): State {
  const state = new Float64Array(bounds.length);
  for (let i = 0; i < bounds.length; i++) state[i] = random.uniform(bounds[i][0], bounds[i][1]);
  return state;
}

export function startAt(label: string, ...values: number[]): NamedStart {
  return { label, state: Float64Array.from(values) };
}

/** Typesets u̇₁ = …, u̇₂ = … from their right-hand sides. */
export function odeTex(...sides: string[]): string {
  const rows = sides.map((side, i) => `\\dot u_${i + 1} &= ${side}`);
  return `\\begin{aligned}${rows.join(' \\\\ ')}\\end{aligned}`;
}

function scalesOf(bounds: Range[]): number[] {
  return bounds.map(([low, high]) => (high - low) / 100);
}

/** What all ODEs on a box share. */
export function odeOnBox(
  velocity: Velocity,
  bounds: Range[],
  budget?: number,
): Omit<System, 'tex' | 'starts'> {
  const scales = scalesOf(bounds);
  return {
    dimension: bounds.length,
    names: bounds.map((_, i) => `u${SUBSCRIPTS[i]}`),
    bounds,
    sample: (random) => sampleBox(bounds, random),
    solve: adaptiveSolver(new Switching(velocity, scales), { scales, budget }),
    velocity(state) {
      const slope = new Float64Array(bounds.length);
      velocity(Float64Array.from(state), slope);
      return slope;
    },
  };
}

/** As `odeOnBox`, for a `velocity` that takes the time after the state. It has no fixed vector field to draw. */
export function forcedOnBox(
  velocity: Velocity,
  { landmarks, ...forcing }: Forcing & { landmarks: Landmark[] },
  bounds: Range[],
  budget?: number,
): Omit<System, 'tex' | 'starts'> {
  return {
    ...odeOnBox(velocity, bounds),
    solve: forcedSolver(velocity, landmarks, { scales: scalesOf(bounds), budget }),
    velocity: undefined,
    forcing,
  };
}
