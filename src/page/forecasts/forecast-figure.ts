import { type ForecastOrigin, stepsAfter } from '../../data/forecast-origin';
import { columnOf, lastValues, rowsOf } from '../../data/rows';
import type { Columns } from '../../data/space';
import type { ForecastRequest } from '../../dynamics/forecast-request';
import { METHOD_TITLES } from '../../methods';
import { extent } from '../../numerics/statistics';
import { shownSteps } from '../../problems/scenario';
import { HELD_OUT, padded, styleOf } from '../figures/common';
import { formatShort } from '../kit/format';
import type { Figure, Line, Trace } from '../plots/figure';
import type { ByLoss } from '../state/run-state';

export interface ForecastScene {
  names: string[];
  columns: Columns;
  origin: ForecastOrigin;
  request: ForecastRequest;
  forecasts: ByLoss<Float64Array>[];
  /** The same loss's forecasts from several seeds. */
  band?: ByLoss<Float64Array[]>;
  /** Whether the inputs are not those under which the held-out rows were measured. */
  isImagined: boolean;
}

const MOST_POINTS = 3000;
const MOST_INPUT_PANELS = 2;
/** How much of the past is drawn, against the length of the forecast. */
const PAST = 1.5;

/** Holes are bridged, and a long line is thinned. */
function line(times: ArrayLike<number>, values: ArrayLike<number>, panel: number): Line {
  const rows = shownSteps(times.length - 1, MOST_POINTS).filter((row) =>
    Number.isFinite(values[row]),
  );
  return { x: rows.map((row) => times[row]), y: rows.map((row) => values[row]), panel };
}

/** History, forecasts and held-out rows on the file's own time axis, with the inputs beneath. */
export function forecastFigure(scene: ForecastScene, components: number[]): Figure {
  const { names, columns, origin, request, forecasts, band, isImagined } = scene;
  const past = rowsOf(
    request.past,
    Math.max(0, origin.row - Math.ceil(PAST * request.times.length)),
  );
  const [heldOut, start] = [rowsOf(origin.segment, origin.row), lastValues(request.past)];
  const times = [heldOut.times[0], ...request.times];
  const end = times[times.length - 1];
  const pathOf = (forecast: Float64Array, k: number): number[] => [
    start[k],
    ...columnOf(forecast, names.length, k),
  ];

  const states = components.map((k, panel) => {
    const [before, after] = [past, heldOut].map((rows) =>
      line(rows.times, columnOf(rows.states, names.length, k), panel),
    );
    const traces: Trace[] = [{ name: 'History', ink: 'data', weight: 0.7, ...before }];
    if (stepsAfter(origin) > 0)
      traces.push({ ...HELD_OUT, ...after, ...(isImagined && { opacity: 0.15 }) });
    const unchanged = { x: [times[0], end], y: [start[k], start[k]], panel };
    traces.push({ name: 'No change', ink: 'faint', weight: 0.6, ...unchanged });
    if (band) {
      const paths = band.value.map((forecast) => pathOf(forecast, k));
      const [low, high] = [Math.min, Math.max].map((pick) =>
        line(
          times,
          times.map((_, row) => pick(...paths.map((path) => path[row]))),
          panel,
        ),
      );
      const x = [...low.x, ...high.x.toReversed()];
      const y = [...low.y, ...high.y.toReversed()];
      const name = `${band.value.length} seeds`;
      traces.push({
        name,
        kind: 'region',
        ink: band.loss,
        solid: true,
        opacity: 0.25,
        x,
        y,
        panel,
      });
    }
    const predicted = forecasts.map(({ loss, value }) => ({
      ...styleOf(loss),
      ...line(times, pathOf(value, k), panel),
    }));
    // A forecast may widen the axis, but one that blows up must not flatten the data.
    const measured = extent([...before.y, ...after.y]);
    const [least, most] = padded(measured, 1);
    const reach = extent([
      ...measured,
      ...predicted.flatMap(({ y }) =>
        extent(y.filter((value) => value > least && value < most)).filter(Number.isFinite),
      ),
    ]);
    return { title: names[k], range: padded(reach, 0.1), traces: [...traces, ...predicted] };
  });

  const driving = [...columns.inputs.entries()]
    .filter(([, { isParameter }]) => !isParameter)
    .slice(0, MOST_INPUT_PANELS);
  const inputs = driving.map(([k, { name }], i) => {
    const values = [past.inputs!, request.inputs!].flatMap((rows) => [
      ...columnOf(rows, columns.inputs.length, k),
    ]);
    const points = line([...past.times, ...request.times], values, components.length + i);
    const trace: Trace = { name: 'Input', backdrop: true, ink: 'data', weight: 0.7, ...points };
    return { title: name, range: padded(extent(values), 0.1), traces: [trace] };
  });

  const all = [...states, ...inputs];
  const x = { title: columns.time, range: [past.times[0], end] as const };
  return {
    title: 'Forecast',
    summary: `${components.map((k) => names[k]).join(', ')} against ${columns.time}: the history, and forecasts from ${formatShort(times[0], 6)} to ${formatShort(end, 6)}.`,
    traces: all.flatMap(({ traces }) => traces),
    layout: {
      panels: all.map(({ title, range }) =>
        all.length > 2 && title.length > 16
          ? { title, x, y: { title: '', range } }
          : { x, y: { title, range } },
      ),
      shared: 'x',
      columns: all.length <= 4 ? 1 : undefined,
    },
    notes: forecasts.flatMap(({ loss, value }) =>
      value.every(Number.isFinite) ? [] : `${METHOD_TITLES[loss]} blows up.`,
    ),
  };
}
