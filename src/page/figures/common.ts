import { type Calendar, nameMoment, type Timeline } from '../../data/calendar';
import { METHOD_TITLES, type MethodName } from '../../methods';
import { formatPercent } from '../../numerics/format-figure';
import { amplitudeOf, distance, extent, norm, type Range } from '../../numerics/statistics';
import { minus, type Path } from '../../problems/scenario';
import type { ProblemSummary } from '../../problems/summary';
import type { Forecast } from '../../scoring/forecast';
import type { Axis, Line, Trace } from '../plots/figure';
import type { ViewProps } from '../state/hooks';
import type { ByLoss } from '../state/run-state';

/** What the figures of one start's trajectory are drawn from. */
export interface Scene extends ViewProps {
  forecasts: ByLoss<Forecast>[];
  logTime: boolean;
  /** Each forecast minus the truth, if that is to be shown in its place. */
  errors?: ByLoss<Forecast>[];
  /** Where a forecast blew up, or is not to be trusted. */
  notes: string[];
}

/** Each forecast minus the truth. */
export function errorsOf(forecasts: ByLoss<Forecast>[], truth: Path): ByLoss<Forecast>[] {
  return forecasts.map(({ loss, value }) => ({ loss, value: minus(value, truth) }));
}

/** From minus to plus the largest error. A run that blew up counts only if all did. */
export function errorRange(
  errors: ByLoss<Forecast>[],
  valuesIn: (error: Forecast) => ArrayLike<number>,
): Range {
  const sound = errors.filter(({ value }) => value.blowUp === undefined);
  const ends = (sound.length > 0 ? sound : errors).flatMap(({ value }) => extent(valuesIn(value)));
  const reach = amplitudeOf(ends);
  return [-reach, reach];
}

/** The axis of one component's errors, on their own scale. */
export function errorAxis(
  problem: ProblemSummary,
  component: number,
  errors: ByLoss<Forecast>[],
): Axis {
  const range = errorRange(errors, ({ states }) => states.map((state) => state[component]));
  const axis = stateAxis(problem, component, padded(range));
  return { ...axis, title: `Error in ${axis.title}` };
}

export const TRUTH = { name: 'Truth', ink: 'truth', weight: 2.6, opacity: 0.55 } as const;

export const HELD_OUT = { ...TRUTH, name: 'Held-out data' };
/** A relative error beyond this says only that the prediction blew up. */
export const BLOWN_UP = 1e3;

export function truthOf({ measured }: ProblemSummary): Omit<Trace, 'x' | 'y'> {
  return measured ? HELD_OUT : TRUTH;
}

export function styleOf(loss: MethodName): Pick<Trace, 'name' | 'ink'> {
  return { name: METHOD_TITLES[loss], ink: loss };
}

export function padded([low, high]: Range, part = 0.06): Range {
  const margin = part * (high - low || Math.abs(high) || 1);
  return [low - margin, high + margin];
}

export function timeAxis(logTime: boolean): Axis {
  return { title: 'Time t', log: logTime };
}

export function fileClockAxis(timeName: string, calendar?: Calendar): Axis {
  // The name ends in the unit that dates are counted in.
  return { title: calendar ? timeName.replace(/ \(\w+\)$/, '') : timeName, calendar };
}

/** The axis of a scenario's own clock, which is the file's for measurements. */
export function clockAxis({ problem: { measured }, scenario }: ViewProps, logTime = false): Axis {
  return measured ? fileClockAxis(measured.timeName, scenario.calendar) : timeAxis(logTime);
}

/** A line through the points that are known, which bridges the holes in measurements. */
export function bridged({ x, y, ...line }: Line): Line {
  const rows = [...x.keys()].filter((row) => !Number.isNaN(x[row] + y[row]));
  return { ...line, x: rows.map((row) => x[row]), y: rows.map((row) => y[row]) };
}

export function scaleOf({ displayScales }: ProblemSummary, component: number): number {
  return displayScales?.[component] ?? 1;
}

/** One component's axis, scaled where the component is too small to be seen. */
export function stateAxis(problem: ProblemSummary, component: number, [low, high]: Range): Axis {
  const [name, scale] = [problem.names[component], scaleOf(problem, component)];
  return {
    title: scale === 1 ? name : `${name} × ${scale.toLocaleString('en-GB')}`,
    range: [low * scale, high * scale],
  };
}

export function valuesOf(
  problem: ProblemSummary,
  states: ArrayLike<number>[],
  component: number,
): number[] {
  return states.map((state) => state[component] * scaleOf(problem, component));
}

export function blowUpNotes(outcomes: ByLoss<{ blowUp?: number }>[], timeline: Timeline): string[] {
  return outcomes.flatMap(({ loss, value: { blowUp } }) =>
    blowUp === undefined
      ? []
      : `${METHOD_TITLES[loss]} blows up at ${nameMoment(blowUp, timeline)}.`,
  );
}

/** A prediction's line, with a cross at its end if it blew up there. */
export function predictionTraces({ loss, value }: ByLoss<Forecast>, line: Line): Trace[] {
  const trace = { ...styleOf(loss), ...line };
  if (value.blowUp === undefined) return [trace];
  const end = { x: line.x.slice(-1), y: line.y.slice(-1), name: `${trace.name} blows up` };
  return [trace, { ...trace, ...end, kind: 'crosses', weight: 2, backdrop: true }];
}

export function percentOff(truth: ArrayLike<number>, estimate: ArrayLike<number>): string {
  const known = (values: ArrayLike<number>): number[] =>
    Array.from(values).filter((_, i) => !Number.isNaN(truth[i]));
  return formatPercent(distance(known(truth), known(estimate)) / (norm(known(truth)) || 1));
}

/** How far each prediction is from the truth at one frame, the last by default, as the end of a sentence. */
export function describeErrors({ scenario, forecasts }: Scene, frame?: number): string {
  const { truth } = scenario;
  if (forecasts.length === 0) return 'nothing is predicted yet';
  const at = frame ?? (truth?.states.length ?? 0) - 1;
  if (!truth?.states[at]) return 'there is no truth to compare with';
  const parts = forecasts.map(
    ({ loss, value: { states } }) =>
      `${METHOD_TITLES[loss]} ${states[at] ? `is off by ${percentOff(truth.states[at], states[at])}` : 'has blown up'}`,
  );
  return `at ${nameMoment(truth.times[at], scenario)} ${parts.join(', ')}`;
}

/** A lead of less than this factor is not worth a claim. */
export const LEVEL = 1.15;

/** Whether an error or a spread is about as good as the least one. */
export function isLevelWith(least: number, figure: number): boolean {
  return figure <= LEVEL * least;
}
