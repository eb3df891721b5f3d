import { METHOD_TITLES, type MethodName } from '../../methods';
import { formatPercent } from '../../numerics/format-figure';
import { amplitudeOf, distance, extent, norm, type Range } from '../../numerics/statistics';
import { minus, type Path, type Scenario } from '../../problems/scenario';
import type { ProblemSummary } from '../../problems/summary';
import type { Forecast } from '../../scoring/forecast';
import { formatShort } from '../kit/format';
import type { Axis, Line, Trace } from '../plots/figure';
import type { ByLoss } from '../state/run-state';

/** What the figures of one start's trajectory are drawn from. */
export interface Scene {
  problem: ProblemSummary;
  scenario: Scenario;
  forecasts: ByLoss<Forecast>[];
  logTime: boolean;
  /** Each forecast minus the truth, if that is to be shown in its place. */
  errors?: ByLoss<Forecast>[];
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

export function blowUpNotes(outcomes: ByLoss<{ blowUp?: number }>[]): string[] {
  return outcomes.flatMap(({ loss, value: { blowUp } }) =>
    blowUp === undefined ? [] : `${METHOD_TITLES[loss]} blows up at t = ${formatShort(blowUp)}.`,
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
  return formatPercent(distance(truth, estimate) / (norm(truth) || 1));
}

/** How far each prediction is from the truth at one frame, the last by default, as the end of a sentence. */
export function describeErrors({ scenario: { truth }, forecasts }: Scene, frame?: number): string {
  if (forecasts.length === 0) return 'nothing is predicted yet';
  if (!truth) return 'this start has no truth to compare with';
  const at = frame ?? truth.states.length - 1;
  const parts = forecasts.map(
    ({ loss, value: { states } }) =>
      `${METHOD_TITLES[loss]} ${states[at] ? `is off by ${percentOff(truth.states[at], states[at])}` : 'has blown up'}`,
  );
  return `at t = ${formatShort(truth.times[at])} ${parts.join(', ')}`;
}

/** A lead of less than this factor is not worth a claim. */
const LEVEL = 1.15;

/** Whether an error or a spread is about as good as the least one. */
export function isLevelWith(least: number, figure: number): boolean {
  return figure <= LEVEL * least;
}
