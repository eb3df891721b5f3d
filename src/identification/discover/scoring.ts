import { log } from '../../numerics/elementary';
import { sum } from '../../numerics/statistics';
import { constantsOf, type System } from './system';
import type { Term } from './terms';

/** The fraction of its price that a term costs if another equation has it too, as in a reaction or in predation. */
const SHARED = 0.3;
/** The least price of a constant. The best of dozens of terms gains about this much by chance. */
const LEAST_PRICE = 6;

/** The Bayesian information criterion, plus a price for each term's complexity. Less is better. */
export class Scoring {
  constructor(
    /** How many independent errors the data has. */
    readonly count: number,
    /** A cost below this counts as zero. */
    readonly floor: number,
  ) {}

  priceOf(term: Term, others: System): number {
    const isShared = others.some((side) => side.some((summand) => summand.term === term));
    return (
      (1 + term.inner.length) * Math.max(log(this.count), LEAST_PRICE) +
      term.price * (isShared ? SHARED : 1)
    );
  }

  price(system: System): number {
    return sum(
      system.flatMap((side, k) => side.map(({ term }) => this.priceOf(term, system.slice(0, k)))),
    );
  }

  score({ system, cost, handicap }: { system: System; cost: number; handicap: number }): number {
    const { count, floor } = this;
    const { length } = constantsOf(system);
    // The small-sample correction, as in AICc (Hurvich and Tsai, 1989).
    const smallSample = (3 * length * (length + 1)) / Math.max(0.5, count - length - 1);
    return count * log(handicap * cost + floor) + this.price(system) + smallSample;
  }
}
