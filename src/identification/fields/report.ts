import { stacked } from '../../data/rows';
import { parseEquations, withConstant } from '../../equations/parse-equations';
import { formatPercent, significant } from '../../numerics/format-figure';
import {
  gapBetween,
  sizeFrom,
  spectraOf,
  valuesAtNodes,
} from '../../numerics/pde/spectral/spectrum';
import { rootMeanSquare } from '../../numerics/statistics';
import type { Binding, Identification } from '../identification';
import { denoised, type Snapshots } from './snapshots';
import { fieldSolver } from './solver';

/** The snapshots that a check runs through, from each of a few starts. */
const [CHECKED_SNAPSHOTS, CHECKS] = [30, 3];
/** The largest error of a good and a weak model, as a fraction of the denoised field's change over a check. */
const LIMITS = { good: 0.15, weak: 0.6 };

/** The text on the data's own period, with these values. */
export function onInterval(
  text: string,
  { interval }: Snapshots,
  values: { name: string; value: number }[],
): string {
  const valued = values.reduce(
    (written, { name, value }) => withConstant(written, name, significant(value, 6)),
    text,
  );
  const line = `x in [${interval.map((end) => significant(end, 10)).join(', ')}]`;
  if (!parseEquations(valued).ranges.has('x')) return `${valued.trimEnd()}\n${line}\n`;
  return valued.replace(/(?<!\w)x(?: +in| *∈) *\[[^\n;]*[\])]/, line);
}

/** Simulates a PDE through some stretches of the data. `fields` says which measured field each of its own is. */
export function checkedPde(
  equations: string,
  data: Snapshots,
  fields: number[],
): Pick<Identification, 'rmse' | 'nrmse' | 'verdict' | 'notes'> {
  const { nodes, waves, runs } = data;
  const solve = fieldSolver(equations, nodes);
  const [errors, spreads, denoisedErrors, changes]: number[][] = [[], [], [], []];
  for (let check = 0; check < CHECKS; check++) {
    const { times, spectra } = runs[Math.floor((check * runs.length) / CHECKS)];
    const first = Math.floor(
      (check * Math.max(0, times.length - 1 - CHECKED_SNAPSHOTS)) / (CHECKS - 1),
    );
    const ahead = times
      .slice(first + 1, first + 1 + CHECKED_SNAPSHOTS)
      .map((time) => time - times[first]);
    const start = fields.map((field) => denoised(spectra[first][field], waves));
    solve(
      stacked(start.map((spectrum) => valuesAtNodes(spectrum, nodes))),
      ahead,
      times[first],
    ).forEach((state, step) =>
      spectraOf(state, nodes).forEach((simulated, k) => {
        const measured = spectra[first + 1 + step][fields[k]];
        errors.push(gapBetween(simulated, measured));
        spreads.push(sizeFrom(measured, 1));
        const [clear, own, before] = [measured, simulated, start[k]].map((spectrum) =>
          denoised(spectrum, data.clearWaves),
        );
        denoisedErrors.push(gapBetween(own, clear));
        changes.push(gapBetween(before, clear));
      }),
    );
  }
  const relativeError = rootMeanSquare(denoisedErrors) / rootMeanSquare(changes);
  const verdict =
    relativeError < LIMITS.good ? 'good' : relativeError < LIMITS.weak ? 'weak' : 'failed';
  const note = Number.isFinite(relativeError)
    ? `Simulated over ${CHECKED_SNAPSHOTS} snapshots at most, these equations miss ${formatPercent(relativeError)} of how the field changes: they are wrong or miss something, and the intervals are too narrow.`
    : 'These equations cannot be simulated from the data: they blow up, or are ill-posed.';
  const rmse = rootMeanSquare(errors);
  return {
    rmse,
    nrmse: rmse / rootMeanSquare(spreads),
    verdict,
    notes: verdict === 'good' ? [] : [note],
  };
}

export function fieldBinding({ names }: Snapshots, variables: string[], fields: number[]): Binding {
  return {
    inputs: [],
    measured: fields.map((field, k) => ({
      column: names[field],
      formula: variables[k],
      isLog: false,
    })),
  };
}
