import { log } from '../../numerics/elementary';
import { Random } from '../../numerics/random';
import { deviation, extent, rootMeanSquare, sum } from '../../numerics/statistics';
import { Flow } from '../shooting/flow';
import { controlOf } from '../shooting/shooting';
import type { Candidate } from './judge';
import { termValues } from './linearisation';
import { smoothedCourse } from './proposals';
import type { Form } from './system';

const STARTS = 16;
/** A state that goes this many times as far as any in the data has run away. */
const RUNAWAY = 30;

/**
 * The part of the starts around the data from which a system runs away. Nature's laws seldom do,
 * and a polynomial that only mimics one along one trajectory often does.
 */
export function fragility({ plan, x }: Candidate): number {
  const { model, data, pieces } = plan;
  const n = model.states.length;
  const flow = new Flow(model, { ...controlOf({ ...plan, tolerance: 1e-3 }), steps: 400 });
  flow.setConstants(x.subarray(pieces.length * n));
  const ranges = model.states.map((_, i) => extent(x.subarray(0, pieces.length * n), i, n));
  const sizes = ranges.map(([low, high]) => Math.max(-low, high));
  const random = new Random(1, 'fragility');
  const [{ run, from }] = pieces;
  const leg = {
    run,
    from,
    to: Math.min(run.times.at(-1)!, from + 30 * data.pace.time),
    firstRow: 0,
    endRow: 0,
  };
  let failures = 0;
  for (let trial = 0; trial < STARTS; trial++) {
    ranges.forEach(([low, high], i) => {
      const isPositive = low > -0.02 * high;
      flow.state[i] = isPositive
        ? random.uniform(0.05, 2) * high
        : random.uniform(-1.5, 1.5) * sizes[i];
    });
    if (!flow.follow(leg) || sizes.some((size, i) => Math.abs(flow.state[i]) > RUNAWAY * size))
      failures++;
  }
  return failures / STARTS;
}

/** Terms may vary this many times as much as their sum, and still be nothing unusual. */
const USUAL_CANCELLATION = 3;

/** The logarithm of how much more the terms vary than their sum. Large terms that all but cancel are a curve fit, and no law. */
export function cancellation(form: Form, { system, plan }: Candidate): number {
  const { columns } = smoothedCourse(form, plan.data);
  const excesses = system.map((side) => {
    const parts = termValues(form, side, columns).map((values, k) =>
      values.map((value) => side[k].coefficient * value),
    );
    const total = columns[0].map((_, row) => parts.reduce((rate, part) => rate + part[row], 0));
    return (
      log(
        Math.max(
          1,
          ...parts.map((part) => deviation(part) / rootMeanSquare(total) / USUAL_CANCELLATION),
        ),
      ) || 0
    );
  });
  return sum(excesses);
}
