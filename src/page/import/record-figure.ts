import { channelOf } from '../../data/space';
import type { Model } from '../../experiment/experiment';
import { isOnGrid } from '../../kinds';
import type { FileForecast } from '../../kinds/file-forecast';
import { METHOD_TITLES } from '../../methods';
import type { RecordTest } from '../../models/record-test';
import { rootMeanSquare } from '../../numerics/statistics';
import { MOST_POINTS, shownSteps } from '../../problems/scenario';
import { fileClockAxis } from '../figures/common';
import type { Figure, Trace } from '../plots/figure';

const MOST_PANELS = 4;

/** States against time, beside the record. A field has too many, and shows its error instead. */
export function recordFigure(model: Model, { forecast, unchanged }: RecordTest): Figure {
  const { times, names: columns, measured } = forecast;
  const isField = isOnGrid(model.experiment);
  const names = isField ? model.names : columns;
  const rows = shownSteps(times.length - 1, MOST_POINTS);
  const x = rows.map((row) => times[row]);
  const measuredAt = (row: number, k: number): number => measured![row * columns.length + k];
  const errors = ({ states }: FileForecast, channel: number): number[] =>
    rows.map((row) => {
      const residuals = Float64Array.from(states[row], (value, k) => value - measuredAt(row, k));
      return rootMeanSquare(channelOf(residuals, channel, names.length));
    });
  const own = { name: METHOD_TITLES[model.loss], ink: model.loss, x };

  function tracesOf(panel: number): Trace[] {
    if (isField)
      return [
        { name: 'No change', ink: 'faint', panel, x, y: errors(unchanged, panel) },
        { ...own, panel, y: errors(forecast, panel) },
      ];
    const edges = [forecast.low, forecast.high].flatMap((edge) =>
      edge ? [rows.map((row) => edge[row][panel])] : [],
    );
    const band: Trace = {
      ...own,
      name: '90% interval',
      kind: 'region',
      solid: true,
      weight: 0,
      opacity: 0.18,
      panel,
      x: [...x, ...x.toReversed()],
      y: [...(edges[0] ?? []), ...(edges[1] ?? []).toReversed()],
    };
    return [
      ...(edges.length > 0 ? [band] : []),
      { name: 'Measured', ink: 'truth', panel, x, y: rows.map((row) => measuredAt(row, panel)) },
      { ...own, panel, y: rows.map((row) => forecast.states[row][panel]) },
    ];
  }

  const shown = names.slice(0, MOST_PANELS);
  const time = fileClockAxis(model.stages[0].seen.columns?.time ?? 'Time', forecast.calendar);
  const title = isField ? 'The forecast’s error' : 'The forecast';
  return {
    title: shown.length < names.length ? `${title}, in the first ${shown.length}` : title,
    summary: `${title} in ${shown.join(', ')}, against time.`,
    traces: shown.flatMap((_, panel) => tracesOf(panel)),
    layout: {
      panels: shown.map((name) => ({ title: name, x: time, y: { title: isField ? 'RMSE' : '' } })),
      shared: 'x',
    },
  };
}
