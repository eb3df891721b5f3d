import type { Summary } from '../../experiment/result';
import { titleOf } from '../../kinds';
import { METHOD_TITLES } from '../../methods';
import type { Cell, Table } from '../kit/tables';

function figureOf(value: number | null): { figure: number } {
  return { figure: value ?? Infinity };
}

/** A row for each run. For measured data, a column gives the error of forecasting no change. */
export function runTable(summaries: Summary[]): Table {
  const isMeasured = summaries.some(({ noChangeError }) => noChangeError !== undefined);
  const header = ['System', 'Loss', 'Seed', 'Error Ē', 'Spread σ', 'Steps', 'Seconds', 'Status'];
  const rows = summaries.map(({ noChangeError, ...run }): Cell[] => [
    ...[titleOf(run.system), METHOD_TITLES[run.loss], run.seed],
    ...[figureOf(run.meanError), figureOf(run.sigma)],
    ...[run.steps, Number(run.seconds.toFixed(1)), run.status],
    ...(isMeasured
      ? [
          noChangeError === undefined ? null : figureOf(noChangeError),
          run.verdict ?? null,
          run.verdict ? figureOf(run.nrmse!) : null,
        ]
      : []),
  ]);
  return { header: isMeasured ? [...header, 'No change Ē', 'Verdict', 'NRMSE'] : header, rows };
}
