import { type Calendar, dateAt } from '../data/calendar';
import { toCsv } from '../data/csv';
import { rowsOf, unstacked } from '../data/rows';
import { columnNames, type Space, type State } from '../data/space';
import type { Trajectory } from '../dynamics/rollout';
import type { FileForecast } from '../kinds/file-forecast';
import { significant } from '../numerics/format-figure';
import { inputsAlong, type Scenario } from '../problems/scenario';

/** One trajectory. Its dates come last, so that the numbers keep their columns. */
export function trajectoryCsv({ names, times, states, low, high, calendar }: FileForecast): string {
  const rows = times.map((time, row) => [
    time,
    ...states[row],
    ...(low?.[row] ?? []),
    ...(high?.[row] ?? []),
    ...dateCell(time, calendar),
  ]);
  return toCsv(
    ['t', ...names, ...(low ? intervalNames(names) : []), ...(calendar ? ['date'] : [])],
    rows,
  );
}

function intervalNames(names: string[]): string[] {
  return ['low', 'high'].flatMap((end) => names.map((name) => `${name} ${end}`));
}

function dateCell(time: number, calendar?: Calendar): string[] {
  return calendar ? [dateAt(calendar, time)] : [];
}

type Bounded = Trajectory & Pick<FileForecast, 'low' | 'high'>;
type Rows = Bounded & { inputs?: State[] };

/** The true or measured rows. Measurements come with their own inputs, whatever the forecasts were given. */
function realRows({ origin, truth }: Scenario, { names, columns }: Space): Rows | undefined {
  if (!origin) return truth;
  const { times, states, inputs } = rowsOf(origin.segment, origin.row);
  if (times.length === 1) return undefined;
  return {
    times: [...times],
    states: unstacked(states, names.length),
    inputs: inputs && unstacked(inputs, columns!.inputs.length),
  };
}

/** The truth or the measurements, and then each forecast, at every step, with its source in the first column. */
export function predictionsCsv(
  space: Space,
  scenario: Scenario,
  forecasts: [source: string, Bounded][],
): string {
  const { calendar, outlook } = scenario;
  const inputs = space.columns && inputsAlong(scenario);
  const paths: [string, Rows | undefined][] = [
    [outlook ? 'Measured' : 'Truth', realRows(scenario, space)],
    ...forecasts.map(([source, path]): [string, Rows] => [source, { ...path, inputs }]),
  ];
  const bounds = forecasts.some(([, { low }]) => low) ? intervalNames(columnNames(space)) : [];
  const rows = paths.flatMap(
    ([source, path]) =>
      path?.times.map((time, row) => [
        source,
        // Sums of lags end in rounding errors, and a file's times may need all their digits.
        significant(time, scenario.times[0] === 0 ? 12 : 15),
        ...path.states[row],
        ...(path.inputs?.[row] ?? []),
        ...(path.low ? [...path.low[row], ...path.high![row]] : bounds.map(() => '')),
        ...dateCell(time, calendar),
      ]) ?? [],
  );
  const inputNames = space.columns?.inputs.map(({ name }) => name) ?? [];
  const header = ['source', 't', ...columnNames(space), ...inputNames, ...bounds];
  return toCsv(calendar ? [...header, 'date'] : header, rows);
}
