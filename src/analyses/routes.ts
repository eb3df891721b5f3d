import { unstacked } from '../data/rows';
import type { State } from '../data/space';
import type { Dynamics } from '../dynamics/dynamics';
import { requestAfter } from '../dynamics/forecast-request';
import { forecast } from '../dynamics/rollout';
import { distance } from '../numerics/statistics';
import type { LawCheck } from '../training/estimator';

/** The three ways through Δ₁ + Δ₂, each as the states that it visits. */
export interface Routes {
  long: State[];
  inOrder: State[];
  swapped: State[];
  /** How far the long hop ends from the short ones, averaged over their two orders. */
  gap: number;
}

export async function threeRoutes(dynamics: Dynamics, checks: LawCheck[]): Promise<Routes[]> {
  const requests = checks.flatMap(({ start, lag1, lag2 }) =>
    [[lag1 + lag2], [lag1, lag2], [lag2, lag1]].map((lags) => requestAfter(start, lags)),
  );
  const visited = await forecast(dynamics, requests);
  return checks.map(({ start }, i) => {
    const [long, inOrder, swapped] = visited
      .slice(3 * i, 3 * i + 3)
      .map((rows) => [Float64Array.from(start), ...unstacked(rows, start.length)]);
    const gap = (distance(long[1], inOrder[2]) + distance(long[1], swapped[2])) / 2;
    return { long, inOrder, swapped, gap };
  });
}
