import type { Calendar } from '../data/calendar';
import type { ForecastOrigin } from '../data/forecast-origin';
import { stacked } from '../data/rows';
import type { Space, State } from '../data/space';
import { InputError } from '../numerics/input-error';
import { clamp, extent, mean, type Range } from '../numerics/statistics';
import type { Problem } from '../problems/problem';
import {
  boxAround,
  inputsAlong,
  type RolloutPlan,
  type Scenario,
  shownSteps,
} from '../problems/scenario';
import {
  FURTHER,
  readFurther,
  readSignals,
  type Signal,
  valuesOfSignal,
  type WhatIf,
} from '../problems/what-if';
import { heldInputs } from '../scoring/ended-inputs';
import { counted } from './describe';

/** A start, and the measurements that follow it. */
export interface Course {
  start: State;
  /** The times of the start and of each measured row after it. */
  times: ArrayLike<number>;
  /** The measured state so many steps on. */
  stateAt?(step: number): ArrayLike<number>;
  origin?: ForecastOrigin;
  timeName?: string;
  calendar?: Calendar;
  /** The fewest rows in one extension of the forecast past the measurements. */
  reach: number;
  /** The rows of one main period of the motion, where that is known. */
  period?: number;
}

export const MOST_COURSES = 20;
/** How many steps are shown from a start that was never measured. */
export const UNMEASURED_STEPS = 100;
const LEAST_REACH = 10;
const MOST_ROWS_SHOWN = 3000;
/** The frames of a field's rollout hold at most about this many numbers. */
const MOST_SHOWN = 2 ** 21;
const FRAMES: Range = [16, 200];

export function unmeasured(start: State): Course {
  return { start, times: [0], reach: UNMEASURED_STEPS };
}

function signalsFor({ columns }: Space, text?: string): (Signal | undefined)[] {
  const [signals, count] = [readSignals(text), columns?.inputs.length ?? 0];
  if (signals.length <= count) return signals;
  throw new InputError(`This data has ${counted(count, 'input')}, and not ${signals.length}.`);
}

/** The plan with signals in the place of some of its inputs. */
function driven(plan: RolloutPlan, signals: (Signal | undefined)[]): RolloutPlan {
  const times = Float64Array.from(plan.times);
  const rows = inputsAlong(plan)!;
  const [inputs, width] = [stacked(rows), rows[0].length];
  const elapsed = times.map((time) => time - times[0]);
  for (const [k, signal] of signals.entries())
    if (signal)
      valuesOfSignal(signal, elapsed).forEach((value, i) => (inputs[i * width + k] = value));
  const parameters = plan.parameters && inputs.slice(0, width);
  return { ...plan, parameters, schedule: { times, inputs } };
}

/** Larger inputs than training saw make a larger response, which is no blow-up. */
function widened(box: Range[], { columns }: Space, { schedule }: RolloutPlan): Range[] {
  if (!schedule) return box;
  const factors = columns!.inputs.map(({ range: [low, high] }, k, { length }) => {
    const [least, most] = extent(schedule.inputs, k, length);
    return (Math.max(most, high) - Math.min(least, low)) / (high - low || 1);
  });
  const excess = (Math.max(1, ...factors) - 1) / 2;
  return box.map(([low, high]) => [low - excess * (high - low), high + excess * (high - low)]);
}

/** A forecast along measurements and past their end, on their own clock. */
export function measuredScenario(
  { space, bounds, field, regimes: [{ typicalLag }] }: Problem,
  course: Course,
  whatIf: WhatIf = {},
): Scenario {
  const { start, origin, calendar, stateAt, reach, period = reach / 4 } = course;
  const measured = Array.from(course.times);
  const steps = measured.length - 1;
  const length = Math.max(steps, reach, LEAST_REACH);
  const timeAfter = (rows: number): number => measured[steps] + rows * typicalLag;
  const offered = FURTHER.filter((further) => further + steps > 0);
  const extra = length * Math.max(offered[0], readFurther(whatIf.further));
  const times = [...measured, ...Array.from({ length: extra }, (_, i) => timeAfter(i + 1))];
  const lags = times.slice(1).map((time, i) => (i < steps ? time - times[i] : typicalLag));
  const mostShown = field ? clamp(Math.floor(MOST_SHOWN / start.length), FRAMES) : MOST_ROWS_SHOWN;
  const shown = [...new Set([...shownSteps(lags.length, mostShown), steps])].sort((a, b) => a - b);

  const known = shown.filter((step) => step <= steps);
  const states = stateAt && steps > 0 ? known.map((step) => Float64Array.from(stateAt(step))) : [];
  const inputs = space.columns?.inputs ?? [];
  const parameters =
    origin || inputs.length === 0 ? undefined : inputs.map(({ range }) => mean(range));
  const box = boxAround(bounds, [start, ...states]);
  const asMeasured = { start, lags, times, calendar, shown, box, origin, parameters };

  const signals = signalsFor(space, whatIf.inputs);
  const isImagined = signals.some(Boolean);
  const plan = isImagined ? driven(asMeasured, signals) : asMeasured;
  const truth = {
    times: known.map((step) => times[step]),
    states,
    fields: field && states.map((state) => field.values(state)),
  };
  return {
    ...plan,
    box: widened(box, space, plan),
    truth: states.length > 0 && !isImagined ? truth : undefined,
    outlook: {
      ends: offered.map((further) => [further, timeAfter(further * length)]),
      period: period * typicalLag,
      warnings: origin && extra > 0 ? heldInputs(inputs.filter((_, k) => !signals[k])) : [],
    },
  };
}
