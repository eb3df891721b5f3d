import type { Segment } from '../../data/measurements';
import { requestAt } from '../../dynamics/forecast-request';
import { forecast } from '../../dynamics/rollout';
import type { Numbers } from '../../engines/engine';
import { loadWasmEngine } from '../../engines/load-engine';
import { LatentDynamics } from '../../networks/latent/latent-dynamics';
import { rowsRead } from '../../networks/latent/layout';
import type { WindowTask } from './task';

const [MOST_RUNS, MOST_ROWS] = [32, 30_000];
/** The finite-difference step in a bias. Any size would do, since the forecast is linear in it. */
const NUDGE = 0.01;

/**
 * Windows are too short to show a small bias in a drifting state's rate, and a long forecast sums
 * it up. Nothing depends on that state's level, so least squares on whole free runs removes the bias.
 */
export async function withoutDrift(
  { network, setup, coding, windows }: WindowTask,
  rows: Segment[],
  weights: Numbers,
): Promise<Numbers> {
  const { layout, linear } = network;
  const first = rowsRead(layout) + windows.inputDelay;
  const runs = rows.filter(({ times }) => times.length > 2 * first).slice(0, MOST_RUNS);
  const requests = runs.map((segment) =>
    requestAt({ segment, row: first - 1 }, segment.times.slice(first, first + MOST_ROWS)),
  );
  const engine = await loadWasmEngine();
  const shifted = (changeOf: (state: number) => number): Numbers => {
    const changed = weights.slice();
    for (const k of layout.drifting) changed[linear.blocks[0].rate.bias!.offset + k] += changeOf(k);
    return changed;
  };
  async function freeRuns(own: Numbers): Promise<Float64Array[]> {
    const trained = { ...coding, weights: own };
    const dynamics = new LatentDynamics(engine, setup.problem.space, network, trained);
    return forecast(dynamics, requests).finally(() => dynamics.dispose());
  }

  const [plain, nudged] = [await freeRuns(weights), await freeRuns(shifted(() => NUDGE))];
  return shifted((k) => {
    let [products, squares] = [0, 0];
    runs.forEach(({ states }, run) => {
      for (let i = k; i < plain[run].length; i += layout.states) {
        const measured = states[first * layout.states + i];
        if (Number.isNaN(measured)) continue;
        const slope = (nudged[run][i] - plain[run][i]) / NUDGE;
        products += slope * (measured - plain[run][i]);
        squares += slope * slope;
      }
    });
    return Number.isFinite(products / squares) ? products / squares : 0;
  });
}
