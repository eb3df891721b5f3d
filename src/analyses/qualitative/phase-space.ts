import type { Dynamics } from '../../dynamics/dynamics';
import { requestAfter } from '../../dynamics/forecast-request';
import { isInputError } from '../../numerics/input-error';
import { type Complex, eigenvaluesOf, type Rows } from '../../numerics/linalg/spectrum';
import { Random } from '../../numerics/random';
import { mean, median, norm, quantile, type Range } from '../../numerics/statistics';
import { sampleBox } from '../../problems/ode';
import type { Scope } from '../analysis';
import { beyond } from './region';

/** The evolving entries of a whole state and then the controls, each scaled to about [−1, 1]. */
export type Point = number[];

const FLOAT32_ERROR = 1e-7;
const SEEDS = 64;
/** Hidden states are scaled by the range that they cover in this many hops. */
const SETTLING_HOPS = 40;
/** A hop of exact dynamics is made long enough to move this far. */
const LEAST_MOVE = 0.05;
const MOST_STATES = 40;

/** Whether the dynamics have few enough states for full Jacobians. */
export function hasPhaseSpace({ space, memory }: Dynamics, { isField }: Scope): boolean {
  return !isField && space.names.length + (memory?.hiddenStates ?? 0) <= MOST_STATES;
}

export function isAutonomous(dynamics: Dynamics, scope: Scope): boolean {
  return hasPhaseSpace(dynamics, scope) && !dynamics.space.clock && !dynamics.readsTime;
}

/** Runs once for some dynamics and a scope, however many analyses build on it. */
export function shared<T>(
  compute: (dynamics: Dynamics, scope: Scope) => Promise<T>,
): (dynamics: Dynamics, scope: Scope) => Promise<T> {
  const known = new WeakMap<Scope, WeakMap<Dynamics, Promise<T>>>();
  return (dynamics, scope) => {
    const inScope = known.get(scope) ?? new WeakMap<Dynamics, Promise<T>>();
    known.set(scope, inScope);
    if (!inScope.has(dynamics)) inScope.set(dynamics, compute(dynamics, scope));
    return inScope.get(dynamics)!;
  };
}

/** Any dynamics in scaled coordinates, where one tolerance suits every state and every unit. */
export class PhaseSpace {
  /** How many entries of a point evolve. */
  readonly size: number;
  /** The time of one hop. */
  lag: number;
  readonly isMap: boolean;
  readonly isLearned: boolean;
  /** The error of a hop. */
  readonly precision: number;
  /** The error of `drift`, which is less where the vector field is known. */
  readonly driftPrecision: number;
  /** A growth rate below this fraction of the angular frequency counts as zero. */
  readonly doubt: number;
  /** value = centre + radius · entry */
  readonly centres: number[];
  readonly radii: number[];
  /** The start on show, and then points from all over the region. */
  seeds: Point[] = [];
  /** How far a hop typically goes. */
  pace = 1;
  private readonly evolving: number[];

  /** `blank` is a whole state, whose other entries fill in for those that do not evolve. */
  constructor(
    readonly dynamics: Dynamics,
    readonly scope: Scope,
    private readonly blank: number[],
  ) {
    const mapStep = dynamics.mapStep ?? scope.truth?.mapStep;
    this.evolving = dynamics.evolving ?? [...blank.keys()];
    this.size = this.evolving.length;
    this.lag = mapStep ?? scope.regimes.at(-1)!.typicalLag;
    this.isMap = mapStep !== undefined;
    this.isLearned = !dynamics.rate && (!dynamics.mapStep || dynamics.precision === undefined);
    this.precision = dynamics.precision ?? FLOAT32_ERROR;
    this.driftPrecision = dynamics.rate ? 1e-15 : this.precision;
    this.doubt = this.isLearned ? 2e-3 : 1e-6;
    this.centres = [...this.evolving, ...scope.controls].map(() => 0);
    this.radii = this.centres.map(() => 1);
    scope.controls.forEach(({ sweep, range }, k) => this.scale(this.size + k, sweep ?? range));
  }

  scale(entry: number, [low, high]: Range): void {
    this.centres[entry] = (low + high) / 2;
    this.radii[entry] = (high - low) / 2 || Math.abs(high) || 1;
  }

  valueOf(point: Point, entry: number): number {
    return this.centres[entry] + this.radii[entry] * point[entry];
  }

  /** The points of some whole states, with the controls at their values. */
  pointsOf(z: Float64Array): Point[] {
    const { blank, evolving, centres, radii } = this;
    return Array.from({ length: z.length / blank.length }, (_, row) =>
      [
        ...evolving.map((i) => z[row * blank.length + i]),
        ...this.scope.controls.map(({ value }) => value),
      ].map((value, i) => (value - centres[i]) / radii[i]),
    );
  }

  /** Each point after its lag. One that blows up becomes NaN. */
  async hop(points: Point[], lags: number | number[] = this.lag, time = 0): Promise<Point[]> {
    const { evolving, centres, radii, blank } = this;
    const z = await this.step(points, lags, time);
    return points.map((point, row) => {
      const end = point.slice();
      for (let i = 0; i < evolving.length; i++)
        end[i] = (z[row * blank.length + evolving[i]] - centres[i]) / radii[i];
      return end;
    });
  }

  /** About how far a hop takes each point. It is zero at an equilibrium, and only there. */
  async drift(points: Point[], lag = this.lag): Promise<number[][]> {
    const { dynamics, evolving, radii } = this;
    if (!dynamics.rate)
      return (await this.hop(points, lag)).map((end, row) =>
        evolving.map((_, i) => end[i] - points[row][i]),
      );
    return points.map((point) => {
      const [z, inputs] = this.unscaled([point]);
      const rate = dynamics.rate!(z, inputs);
      return evolving.map((entry, i) => (lag * rate[entry]) / radii[i]);
    });
  }

  /** The eigenvalues in continuous time, largest real part first, from the slopes of `drift`. */
  eigenvalues(slopes: Rows): Complex[] {
    const square = slopes.map((row) => row.slice(0, this.size));
    return eigenvaluesOf(square)
      .map((value) => (this.dynamics.rate ? value : logOfOnePlus(value)))
      .map(([re, im]): Complex => [re / this.lag, im / this.lag])
      .sort((a, b) => b[0] - a[0] || b[1] - a[1]);
  }

  /** The measured states at each point. */
  async measure(points: Point[]): Promise<number[][]> {
    const { dynamics } = this;
    // Entries that are read off the others are filled in by a step, however short.
    const z = dynamics.evolving
      ? await this.step(points, 1e-12 * this.lag)
      : this.unscaled(points)[0];
    const [states, { length }] = [dynamics.decode(z), dynamics.space.names];
    return points.map((_, row) => Array.from(states.subarray(row * length, (row + 1) * length)));
  }

  /** How far each point is outside the region, as `beyond` gives it. */
  async outside(points: Point[]): Promise<number[]> {
    const states = await this.measure(points);
    return states.map((state) =>
      state.every(Number.isFinite) ? beyond(state, this.scope.region) : Infinity,
    );
  }

  private unscaled(points: Point[]): [z: Float64Array, inputs?: Float64Array] {
    const { blank, evolving, size } = this;
    const controls = this.centres.length - size;
    const z = new Float64Array(points.length * blank.length);
    const inputs = controls > 0 ? new Float64Array(points.length * controls) : undefined;
    points.forEach((point, row) => {
      if (size < blank.length) z.set(blank, row * blank.length);
      for (let i = 0; i < size; i++) z[row * blank.length + evolving[i]] = this.valueOf(point, i);
      for (let k = 0; k < controls; k++)
        inputs![row * controls + k] = this.valueOf(point, size + k);
    });
    return [z, inputs];
  }

  private async step(points: Point[], lags: number | number[], time = 0): Promise<Float64Array> {
    const [z, atStart] = this.unscaled(points);
    const each = typeof lags === 'number' ? points.map(() => lags) : lags;
    const times = time ? new Float64Array(points.length).fill(time) : undefined;
    try {
      return await this.dynamics.step(z, each, { times, atStart });
    } catch (error) {
      if (!isInputError(error)) throw error;
      if (points.length === 1) return z.fill(NaN);
      for (const [row, point] of points.entries())
        z.set(await this.step([point], each[row], time), row * this.blank.length);
      return z;
    }
  }
}

/** A multiplier smaller than this is lost in the noise of a hop. */
const LEAST_MULTIPLIER = 1e-12;

export function logOfOnePlus([re, im]: Complex): Complex {
  return [
    Math.log(Math.max(LEAST_MULTIPLIER, Math.hypot(1 + re, im))),
    Math.atan2(im || 0, 1 + re),
  ];
}

/** Hidden states have no ranges on record, so they are given those that short runs cover. */
async function scaleToRuns(space: PhaseSpace, z: Float64Array): Promise<void> {
  const visited: Point[] = [];
  let points = space.pointsOf(z);
  for (let hop = 0; hop < SETTLING_HOPS && points.length > 0; hop++) {
    const outside = await space.outside(points);
    points = points.filter((_, i) => hop === 0 || outside[i] < 0.25);
    visited.push(...points.filter((point) => point.every(Number.isFinite)));
    points = await space.hop(points);
  }
  for (let i = 0; i < space.size && visited.length > 0; i++) {
    const values = visited.map((point) => point[i]);
    space.scale(i, [quantile(values, 0.01), quantile(values, 0.99)]);
  }
}

export const phaseSpaceOf = shared(async (dynamics, scope) => {
  const { region, bounds, plan, controls } = scope;
  const random = new Random(scope.seed, 'phase space');
  // Half come from the trained box, which may be a small part of a true system's region.
  const drawn = Array.from({ length: SEEDS }, (_, i) =>
    sampleBox(i % 2 ? region.bounds : bounds, random),
  );
  const states = [...(region.rests ?? []), ...drawn, bounds.map(mean)];
  const parameters = controls.length > 0 ? controls.map(({ value }) => value) : undefined;
  const z = await dynamics.encode([
    requestAfter(plan.start, [], { parameters, origin: parameters ? undefined : plan.origin }).past,
    ...states.map((state) => requestAfter(state, [], { parameters }).past),
  ]);

  const space = new PhaseSpace(
    dynamics,
    scope,
    Array.from(z.subarray(0, z.length / (states.length + 1))),
  );
  if (dynamics.memory) await scaleToRuns(space, z);
  else for (let i = 0; i < space.size; i++) space.scale(i, bounds[dynamics.evolving?.[i] ?? i]);
  space.seeds = space.pointsOf(z).filter((point) => point.every(Number.isFinite));

  const moves = await space.drift(space.seeds.filter((_, i) => i % 2));
  space.pace = median(moves.map(norm).filter(Number.isFinite)) || 1;
  if (dynamics.rate && space.pace < LEAST_MOVE) {
    space.lag *= LEAST_MOVE / space.pace;
    space.pace = LEAST_MOVE;
  }
  return space;
});
