import { identificationOf } from '../experiment/equation-summary';
import type { Experiment } from '../experiment/experiment';
import { assessmentOf, bestAssessed, type Result, summarise } from '../experiment/result';
import { isMeasured } from '../kinds';
import { METHOD_TITLES, type MethodName, METHODS } from '../methods';
import { formatPercent, significant } from '../numerics/format-figure';
import { describeEquations } from './equation-report';
import { type Column, formatDuration, print, tablePrinter } from './output';
import { describeSetUps, describeVerdicts, LOSS_COLUMN, summaryColumns } from './summaries';

/** With more states than this, their errors are pooled, in units of their spread. */
const MOST_STATES_LISTED = 4;

function inFileUnits(value = NaN): string {
  return Number.isFinite(value) ? `${significant(value)}` : '–';
}

function errorColumns(names: string[]): Column<Result>[] {
  if (names.length > MOST_STATES_LISTED) {
    const cell = ({ figures: { assessment } }: Result): string =>
      assessment?.verdict ? formatPercent(assessment.nrmse) : '–';
    return [{ title: 'Error of the spread', width: 0, cell }];
  }
  return names.map((name, i) => ({
    title: `RMSE of ${name}`,
    width: 0,
    cell: ({ figures }) => inFileUnits(figures.assessment?.rmseByState?.[i]),
  }));
}

function measuredColumns(names: string[]): Column<Result>[] {
  return [
    { ...LOSS_COLUMN, cell: ({ model }) => LOSS_COLUMN.cell(model) },
    ...errorColumns(names),
    {
      title: 'Valid time',
      width: 0,
      cell: ({ figures }) => inFileUnits(figures.assessment?.validTime),
    },
    { title: 'Verdict', width: 0, cell: (result) => assessmentOf(result)?.verdict ?? '–' },
    { title: 'Time', width: 7, cell: ({ seconds }) => formatDuration(seconds) },
    { title: 'Status', width: 0, cell: ({ status }) => status },
  ];
}

/** The best model's verdict in words, any advice, and what to do with it. */
function conclusionOn(results: Result[], paths?: Map<MethodName, string>): string[] {
  const best = bestAssessed(results);
  const assessment = best?.figures.assessment;
  if (!best || !assessment) return [];
  const path = paths?.get(best.model.loss);
  const use = path
    ? `forecast with "predict ${path} --data FILE", or read the model with "analyse ${path}".`
    : 'add --save FILE to keep the model, and forecast with it.';
  const next =
    assessment.verdict === 'failed'
      ? 'do not rely on this model. Check with "inspect" how the file is read.'
      : use;
  return [...describeVerdicts([best]), `Next: ${next}`];
}

/** What a person reads after `train`. `paths` are where the models were saved. */
export function printReport(
  experiment: Experiment,
  results: Result[],
  paths?: Map<MethodName, string>,
): void {
  if (results.length === 0) return;
  if (isMeasured(experiment))
    results.forEach(tablePrinter(measuredColumns(results[0].model.names)));
  else results.map((result) => summarise(result)).forEach(tablePrinter(summaryColumns(experiment)));
  for (const { model } of results) {
    const found = identificationOf(model);
    // The set-up of a winner has its equations already.
    if (found && !METHODS[model.loss].picksWinner)
      print(`\n${METHOD_TITLES[model.loss]}:\n${describeEquations(found)}\n`);
  }
  for (const line of [...describeSetUps(results), ...conclusionOn(results, paths)]) print(line);
}
