import type { Range } from '../numerics/statistics';
import type { Search } from './identification';

/** A search as one part of a longer one: its fractions fill this range. */
export function* asPart<Found>(search: Search<Found>, [from, to]: Range): Search<Found> {
  for (;;) {
    const { done, value } = search.next();
    if (done) return value;
    yield { ...value, fraction: from + (to - from) * value.fraction };
  }
}
