import { thinned } from '../../data/dataset';
import { stacked, unstacked } from '../../data/rows';
import { withConstant } from '../../equations/parse-equations';
import { valuesAtNodes } from '../../numerics/pde/spectral/spectrum';
import type { Identification } from '../identification';
import { denoised, type Snapshots } from './snapshots';
import { fieldSolver } from './solver';

/** The first field of the first run beside a PDE's solution from its first snapshot, with a row for each time. */
export interface FittedField {
  name: string;
  x: number[];
  times: number[];
  measured: number[][];
  fitted: number[][];
}

const [MOST_SNAPSHOTS, MOST_NODES] = [50, 256];

/** `moved` gives other values to some constants. */
export function fittedField(
  { equations, measured }: Identification,
  { names, nodes, waves, interval: [low, high], runs: [{ times, spectra }] }: Snapshots,
  moved: Record<string, number>,
): FittedField {
  const text = Object.entries(moved).reduce(
    (written, [name, value]) => withConstant(written, name, value),
    equations,
  );
  const fields = measured.map(({ column }) => names.indexOf(column));
  const rows = [...thinned(Int32Array.from(times.keys()), MOST_SNAPSHOTS)];
  const places = [...Array(nodes).keys()].filter(
    (node) => node % Math.ceil(nodes / MOST_NODES) === 0,
  );
  const shown = (values: Float64Array): number[] => places.map((node) => values[node]);
  const start = fields.map((field) => valuesAtNodes(denoised(spectra[0][field], waves), nodes));
  const states = fieldSolver(text, nodes)(
    stacked(start),
    rows.map((row) => times[row]),
  );
  return {
    name: measured[0].column,
    x: places.map((node) => low + ((high - low) * node) / nodes),
    times: rows.map((row) => times[row]),
    measured: rows.map((row) => shown(valuesAtNodes(spectra[row][fields[0]], nodes))),
    fitted: states.map((state) => shown(unstacked(state, nodes)[0])),
  };
}
