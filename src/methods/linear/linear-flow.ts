import { applyMap, type LinearMap, regress } from '../../numerics/linalg/least-squares';
import { LuSolver } from '../../numerics/linalg/lu';
import { Recent } from '../../numerics/recent';

/*
 * z′ = A z + b, fitted and stepped by the trapezoidal rule. At one lag that is the map of a dynamic
 * mode decomposition, and unlike that map it also takes uneven lags.
 */

export interface SnapshotPair {
  from: Float64Array;
  to: Float64Array;
  lag: number;
}

export function fitRates(pairs: SnapshotPair[]): LinearMap {
  return regress(
    pairs.map(({ from, to }) => from.map((value, k) => (value + to[k]) / 2)),
    pairs.map(({ from, to, lag }) => from.map((value, k) => (to[k] - value) / lag)),
  );
}

/** The flow takes a long lag in steps of about `typicalLag`, at which the rates were fitted. */
export function linearFlow(
  rates: LinearMap,
  typicalLag: number,
): (z: Float64Array, lag: number) => Float64Array {
  const n = rates.bias.length;
  const solvers = new Recent<LuSolver>(4);
  const factored = (step: number): LuSolver => {
    const solver = new LuSolver(n);
    for (let i = 0; i < n * n; i++)
      solver.matrix[i] =
        Number(i % (n + 1) === 0) - (step / 2) * rates.weights[i % n][Math.floor(i / n)];
    solver.factor();
    return solver;
  };
  return (start, lag) => {
    const count = Math.max(1, Math.round(lag / typicalLag));
    const solver = solvers.get((lag / count).toPrecision(12), () =>
      factored(Number((lag / count).toPrecision(12))),
    );
    let z = start;
    for (let step = 0; step < count; step++) {
      const rate = applyMap(rates, z);
      solver.solve(rate);
      z = z.map((value, k) => value + (lag / count) * rate[k]);
    }
    return z;
  };
}
