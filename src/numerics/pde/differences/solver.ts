import { DormandPrince } from '../../ode/dormand-prince';
import { ExtrapolatedEuler } from '../../ode/extrapolated-euler';
import { checkRequest, SolverError } from '../../ode/failure';
import { type ForcedSolve, forcedSolver, type Landmark } from '../../ode/forced';
import { bandedJacobian } from '../../ode/banded-jacobian';
import { isIllPosed } from '../spectral/growth';
import { type Pde, TERMS_A_FIELD } from '../spectral/pde';
import { Lines, REACH } from './lines';
import { refined } from './reflection';

/** The solver's own nodes lie between the grid's, and make at least this many intervals. */
const FEWEST_INTERVALS = 192;
const MOST_INTERVALS = 2048;
/** More nodes are taken once this part of a field lies in the shortest waves. */
const MOST_RIPPLE = 0.01;
/** The solver gives up after this many evaluations at a node, which take about ten seconds. */
const BUDGET = 4e8;

export interface Accuracy {
  /** The error of a step, as a part of a field's size. */
  tolerance: number;
  fewestIntervals?: number;
  budget?: number;
}

/** Puts the values that the ends hold into a state of `grid` nodes, field after field. */
export function holdEnds({ ends = [] }: Pde, state: Float64Array, time = 0): Float64Array {
  const grid = state.length / ends.length;
  for (const [field, pair] of ends.entries())
    for (const [side, end] of pair.entries())
      if (end.holds === 'value') state[field * grid + side * (grid - 1)] = end.at(time, []);
  return state;
}

/** Whether a field's rate has its own second derivative, which makes it stiff. */
function diffuses({ fields, slopes }: Pde): boolean {
  return Array.from({ length: fields }).some(
    (_, i) => slopes[(i * fields + i) * TERMS_A_FIELD + 2] !== 0,
  );
}

/** The root mean square of a field's shortest waves, by its fourth differences. */
function rippleOf(state: Float64Array, field: number, fields: number): number {
  let squares = 0;
  for (let i = field; i + 4 * fields < state.length; i += fields) {
    const [near, far] = [
      state[i + fields] + state[i + 3 * fields],
      state[i] + state[i + 4 * fields],
    ];
    const ripple = (far - 4 * near + 6 * state[i + 2 * fields]) / 16;
    squares += ripple * ripple;
  }
  return Math.sqrt((squares * fields) / state.length);
}

/** Solves a PDE with ends for the values at `grid` nodes, field after field. It stops at the `landmarks` of a force. */
export function differenceSolver(
  pde: Pde,
  grid: number,
  { tolerance, fewestIntervals = FEWEST_INTERVALS, budget = BUDGET }: Accuracy,
  landmarks: Landmark[] = [],
): ForcedSolve {
  const { fields, isRate = [] } = pde;

  /** The states, or else the time at which so many nodes proved too few. */
  function solveOn(
    factor: number,
    ...[start, times, from = 0]: Parameters<ForcedSolve>
  ): Float64Array[] | number {
    const lines = new Lines(pde, factor * (grid - 1) + 1);
    const first = holdEnds(pde, Float64Array.from(start), from);
    const fine = pde.ends!.map((ends, i) =>
      refined(first.subarray(i * grid, (i + 1) * grid), ends, lines.nodes),
    );
    const size = lines.nodes * fields;
    const state = Float64Array.from(
      { length: size + 1 },
      (_, i) => fine[i % fields][Math.floor(i / fields)] ?? from,
    );
    const slopes = lines
      .slopesAt(state)
      .map(([low, high]) => Float64Array.from({ length: 16 }, (_, i) => (i % 2 ? low : high)));
    if (isIllPosed(pde, slopes)) throw new SolverError('ill-posed', from);
    lines.dampFor(state);

    // A field that begins at 0 has no size of its own yet.
    const heights = fine.map((values) =>
      values.reduce((most, value) => Math.max(most, Math.abs(value)), 0),
    );
    const sizes = heights.map((height) => height || Math.max(...heights) || 1e-3);
    const scales = Array.from({ length: size }, (_, i) => sizes[i % fields]);
    const solve = forcedSolver(
      lines.velocity,
      landmarks,
      { scales, tolerance, budget: budget / size },
      (velocity, all) =>
        diffuses(pde)
          ? new ExtrapolatedEuler(
              velocity,
              all.length,
              bandedJacobian(velocity, all, (REACH + 1) * fields - 1),
            )
          : new DormandPrince(velocity, all.length),
    );
    const states = solve(state.subarray(0, size), times, from);
    for (const [k, each] of states.entries()) {
      for (let field = 0; field < fields; field++) {
        for (let i = field; i < size; i += fields)
          sizes[field] = Math.max(sizes[field], Math.abs(each[i]));
        // A field such as u_t is not checked: where u has a kink, it has jumps on any grid.
        if (
          !isRate[field] &&
          times[k] > 0 &&
          rippleOf(each, field, fields) > MOST_RIPPLE * sizes[field]
        )
          return from + times[k];
      }
    }
    return states.map((each, k) => {
      if (times[k] === 0) return first.slice();
      const atGrid = first.map((_, i) => each[(i % grid) * factor * fields + Math.floor(i / grid)]);
      return holdEnds(pde, atGrid, from + times[k]);
    });
  }

  return (start, times, from) => {
    checkRequest(fields * grid, start, times);
    for (let factor = Math.ceil(fewestIntervals / (grid - 1)); ; factor *= 2) {
      const solved = solveOn(factor, start, times, from);
      if (typeof solved !== 'number') return solved;
      if (2 * factor * (grid - 1) > MOST_INTERVALS) throw new SolverError('under-resolved', solved);
    }
  };
}
