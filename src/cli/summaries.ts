import type { Experiment } from '../experiment/experiment';
import { bestAssessed, type Result, type Summary } from '../experiment/result';
import { isMeasured } from '../kinds';
import { METHOD_TITLES, type MethodName, METHODS } from '../methods';
import { describeChoices } from '../models/describe';
import { formatFigure } from '../numerics/format-figure';
import { withFlags } from '../numerics/message';
import { describeAssessment } from '../scoring/verdict';
import { type Column, formatDuration } from './output';

export const LOSS_COLUMN: Column<{ loss: MethodName }> = {
  title: 'Method',
  width: Math.max(...Object.values(METHOD_TITLES).map(({ length }) => length)),
  cell: ({ loss }) => METHOD_TITLES[loss],
};

const MEASURED_COLUMNS: Column<Summary>[] = [
  { title: 'Verdict', width: 7, cell: ({ verdict }) => verdict ?? '–' },
  { title: 'NRMSE', width: 9, cell: (summary) => shown(summary, summary.nrmse) },
];

/** With nothing held out there is no figure, and nothing blew up. */
function shown({ verdict, noChangeError }: Summary, figure: number | null | undefined): string {
  return verdict === null || (verdict && noChangeError === null) || figure === undefined
    ? '–'
    : formatFigure(figure);
}

/** What auto chose, said once. */
export function describeSetUps(results: Result[]): string[] {
  const choices = results.flatMap(({ model }) =>
    model.experiment.recipe === 'auto' && !METHODS[model.loss].reads
      ? `${METHODS[model.loss].isNetwork ? 'Set-up' : `${METHOD_TITLES[model.loss]} set-up`}: ${describeChoices(model)}`
      : [],
  );
  return [...new Set(choices)];
}

/** Each verdict, and the advice on the best run. */
export function describeVerdicts(results: Result[]): string[] {
  const verdicts = results.flatMap(({ model, figures: { assessment } }) => {
    if (!assessment) return [];
    const { verdict } = assessment;
    return `${verdict ? `${METHOD_TITLES[model.loss]}: ${verdict}. ` : ''}${describeAssessment(assessment)}`;
  });
  const best = bestAssessed(results)?.figures.assessment;
  return [...new Set(verdicts), ...(best?.advice ?? []).map((said) => `- ${withFlags(said)}`)];
}

export function describeRuns(results: Result[]): string[] {
  return [...describeSetUps(results), ...describeVerdicts(results)];
}

/** The table's form of a line of `train --json`. */
export function summaryColumns({ system, loss: losses }: Experiment): Column<Summary>[] {
  const noChange: Column<Summary> = {
    title: 'No change',
    width: 9,
    cell: (summary) => shown(summary, summary.noChangeError),
  };
  const cost: Column<Summary> = {
    title: 'Passes a step',
    width: 0,
    cell: ({ passes = 1 }) => passes,
  };
  return [
    LOSS_COLUMN,
    { title: 'Seed', width: 4, cell: ({ seed }) => seed },
    { title: 'Error Ē', width: 9, cell: (summary) => shown(summary, summary.meanError) },
    ...(isMeasured({ system }) ? [noChange] : []),
    { title: 'Spread σ', width: 9, cell: (summary) => shown(summary, summary.sigma) },
    ...(isMeasured({ system }) ? MEASURED_COLUMNS : []),
    ...(losses.some((loss) => METHODS[loss].passes) ? [cost] : []),
    { title: 'Steps', width: 8, cell: ({ steps }) => steps },
    { title: 'Time', width: 7, cell: ({ seconds }) => formatDuration(seconds) },
    { title: 'Status', width: 8, cell: ({ status }) => status },
  ];
}
