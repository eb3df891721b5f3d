import type { Calendar } from '../../data/calendar';
import type { Dataset } from '../../data/dataset';
import { lastValues, rowsOf } from '../../data/rows';
import { type Course, MOST_COURSES } from '../measured-scenario';

/** A forecast goes past the end by at least this many periods, if the record is as long. */
const PERIODS = 3;

/** A course for each held-out stretch, or else one from the last row. */
export function recordCourses({ record }: Dataset, calendar?: Calendar): Course[] {
  const { heldOut, training, period, profiles, columns } = record!;
  const last = training[training.length - 1];
  const origins = heldOut.length > 0 ? heldOut : [{ segment: last, row: last.times.length - 1 }];
  return origins.slice(0, MOST_COURSES).map((origin) => {
    const { segment, row } = origin;
    const start = lastValues(rowsOf(segment, 0, row + 1)).map((value, k) =>
      Number.isNaN(value) ? profiles[k].centre : value,
    );
    return {
      ...{ start, origin, calendar, period, timeName: columns.time },
      times: segment.times.subarray(row),
      stateAt: (step) => rowsOf(segment, row + step, row + step + 1).states,
      reach: Math.min(PERIODS * period, row),
    };
  });
}
