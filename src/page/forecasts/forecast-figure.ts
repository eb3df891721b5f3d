import { formatTime } from '../../data/calendar';
import type { Segment } from '../../data/measurements';
import { columnOf, rowsOf } from '../../data/rows';
import type { Trajectory } from '../../dynamics/rollout';
import { extent, type Range } from '../../numerics/statistics';
import { inputsAlong, requestOf, shownSteps } from '../../problems/scenario';
import { type Calibration, intervalAround } from '../../scoring/intervals';
import {
  bridged,
  clockAxis,
  HELD_OUT,
  padded,
  predictionTraces,
  type Scene,
} from '../figures/common';
import type { Figure, Line, Trace } from '../plots/figure';
import type { ByLoss } from '../state/run-state';

/** The method whose interval is drawn. */
type Band = ByLoss<Calibration>;

interface Strip {
  title: string;
  range: Range;
  traces: Trace[];
}

const MOST_POINTS = 3000;
const MOST_INPUT_PANELS = 4;
/** How much history is drawn, as a multiple of the forecast's length. */
const PAST = 1.5;

/** Holes are bridged, and a long line is thinned. */
function thinnedLine(times: ArrayLike<number>, values: ArrayLike<number>): Line {
  const rows = shownSteps(times.length - 1, MOST_POINTS);
  return bridged({ x: rows.map((row) => times[row]), y: rows.map((row) => values[row]) });
}

function lineOf({ times, states }: Trajectory, k: number): Line {
  return { x: times, y: states.map((state) => state[k]) };
}

function bandTraces({ forecasts }: Scene, band: Band | undefined, k: number): Trace[] {
  const path = forecasts.find(({ loss }) => loss === band?.loss)?.value;
  if (!band || !path) return [];
  const { times, states } = path;
  const { low, high } = intervalAround(
    band.value,
    times.map((time) => time - times[0]),
    states,
  );
  return [
    {
      ...{
        name: '90% interval',
        kind: 'region',
        ink: band.loss,
        solid: true,
        weight: 0,
        opacity: 0.18,
      },
      x: [...times, ...times.toReversed()],
      y: [...low, ...high.toReversed()].map((edge) => edge[k]),
    },
  ];
}

function stateStrip(scene: Scene, past: Segment, k: number, band?: Band): Strip {
  const { problem, scenario, forecasts } = scene;
  const { origin, truth, start, times } = scenario;
  const measuredLine = (rows: Segment): Line =>
    thinnedLine(rows.times, columnOf(rows.states, start.length, k));
  const measured: Trace[] = [];
  if (origin) {
    const heldOut = rowsOf(origin.segment, origin.row);
    measured.push({ name: 'History', ink: 'data', weight: 0.7, ...measuredLine(past) });
    // Under other inputs, what was measured is no truth to compare with.
    if (heldOut.times.length > 1)
      measured.push({ ...HELD_OUT, ...measuredLine(heldOut), ...(!truth && { opacity: 0.15 }) });
  }
  const unchanged = { x: [...extent(times)], y: [start[k], start[k]] };
  // A forecast that blows up must not flatten the rest.
  const sound = forecasts.filter(({ value }) => value.blowUp === undefined);
  const reach = [...measured, ...sound.map(({ value }) => lineOf(value, k))].flatMap(({ y }) => y);
  return {
    title: problem.names[k],
    range: padded(extent([...reach, start[k], ...(origin ? [] : problem.bounds[k])]), 0.1),
    traces: [
      ...bandTraces(scene, band, k),
      ...measured,
      { name: 'No change', ink: 'faint', weight: 0.6, ...unchanged },
      ...forecasts.flatMap((forecast) => predictionTraces(forecast, lineOf(forecast.value, k))),
    ],
  };
}

/** The inputs that vary, as the models are given them. */
function inputStrips({ problem, scenario }: Scene, past: Segment): Strip[] {
  const { inputs } = problem.measured!;
  const ahead = inputsAlong(scenario)?.slice(1) ?? [];
  return inputs.flatMap(({ name, isParameter, range }, k) => {
    if (isParameter) return [];
    const values = [...columnOf(past.inputs!, inputs.length, k), ...ahead.map((row) => row[k])];
    const line = thinnedLine([...past.times, ...scenario.times.slice(1)], values);
    const trace: Trace = { name: 'Input', backdrop: true, ink: 'data', weight: 0.7, ...line };
    return { title: name, range: padded(extent([...values, ...range]), 0.1), traces: [trace] };
  });
}

/** History, forecasts and held-out rows on the file's own clock, with the inputs beneath. */
export function forecastFigure(scene: Scene, components: number[], band?: Band): Figure {
  const { problem, scenario, notes } = scene;
  const { past: history } = requestOf(scenario);
  const drawnRows = Math.ceil(PAST * scenario.lags.length) + 1;
  const past = rowsOf(history, Math.max(0, history.times.length - drawnRows));
  const strips = [
    ...components.map((k) => stateStrip(scene, past, k, band)),
    ...inputStrips(scene, past).slice(0, MOST_INPUT_PANELS),
  ];
  const span = extent(scenario.times);
  const [from, to] = span.map((time) => formatTime(time, scenario));
  const x = { ...clockAxis(scene), range: [past.times[0], span[1]] as const };
  return {
    title: 'Forecast',
    summary: `${components.map((k) => problem.names[k]).join(', ')} against ${x.title}: the history, and forecasts from ${from} to ${to}.`,
    traces: strips.flatMap(({ traces }, panel) => traces.map((trace) => ({ ...trace, panel }))),
    layout: {
      panels: strips.map(({ title, range }) =>
        strips.length > 2 && title.length > 16
          ? { title, x, y: { title: '', range } }
          : { x, y: { title, range } },
      ),
      shared: 'x',
      columns: strips.length <= 4 ? 1 : undefined,
    },
    notes,
  };
}
