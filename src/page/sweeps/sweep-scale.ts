import type { Value } from '../../numerics/domain';
import { extent } from '../../numerics/statistics';
import type { Axis as SweepAxis } from '../../sweeps/sweep';
import { describeValue, labelOf } from '../../sweeps/variables';
import type { Axis } from '../plots/figure';

/** Where a setting's values lie along an axis. */
export interface Scale {
  axis: Required<Pick<Axis, 'range'>> & Axis;
  /** From left to right. */
  values: Value[];
  place(value: Value): number;
}

const MOST_TICKS = 12;
/** Values that span this ratio get a logarithmic axis. */
const WIDE = 20;
/** Labels closer than this part of the axis would run together. */
const CROWDED = 0.05;

function ordered(values: Value[]): Value[] {
  return values.toSorted((a, b) => (typeof a === 'number' ? a - Number(b) : 0));
}

/** Equal room for each value. */
export function evenScale({ name, values: given }: SweepAxis): Scale {
  const values = ordered(given);
  const ticks = values
    .map((value, at) => ({ at, label: describeValue(name, value) }))
    .filter(({ at }) => at % Math.ceil(values.length / MOST_TICKS) === 0);
  return {
    axis: { title: labelOf(name), range: [-0.5, values.length - 0.5], ticks },
    values,
    place: (value) => values.indexOf(value),
  };
}

/** Numbers lie where they belong, unless a few of them would be crowded. */
export function naturalScale(varied: SweepAxis): Scale {
  const values = ordered(varied.values);
  if (values.length < 2 || !values.every((value) => typeof value === 'number'))
    return evenScale(varied);
  const log = values[0] > 0 && values.at(-1)! >= WIDE * values[0];
  const places = log ? values.map(Math.log10) : values;
  const [low, high] = extent(places);
  const isFew = values.length <= MOST_TICKS;
  if (isFew && places.some((place, i) => place - places[i - 1] < CROWDED * (high - low)))
    return evenScale(varied);
  const margin = 0.06 * (high - low);
  const [from, to] = [low - margin, high + margin].map((end) => (log ? 10 ** end : end));
  const ticks = isFew ? values.map((at) => ({ at, label: String(at) })) : undefined;
  return {
    axis: { title: labelOf(varied.name), log, range: [from, to], ticks },
    values,
    place: Number,
  };
}
