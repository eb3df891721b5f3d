import { rootMeanSquare, sum } from '../../numerics/statistics';
import type { Alternative } from '../identification';
import { knownValues, valueCount } from '../observations';
import { residualsOf } from '../report/residuals';
import type { Candidate, Judge } from './judge';
import { cancellation, fragility } from './robustness';
import type { Scoring } from './scoring';
import type { Form, System } from './system';
import type { Term } from './terms';
import { type Row, withNumbers } from './write';

/** In deviance: the price of running away from every start. */
const FRAGILITY_PRICE = 10;
/** In deviance: the price of the speed that a second-order law has to fit for each start. */
const SPEED_PRICE = 10;
/** In deviance: the price of terms that cancel, for each factor of e. */
const CANCELLATION_PRICE = 4;
/** In deviance: equations that score within this of the best are as good. */
export const AS_GOOD = 6;
const MOST_ALTERNATIVES = 6;
/** A weighted mean square below this is solver error. */
const NEGLIGIBLE = 1e-4;

export const NO_SIMPLE_LAW =
  'No simple equations describe this data. It may be mostly noise, or depend on something that was not measured.';
export const UNDECIDED =
  'The data cannot tell these equations from the others that are marked as good. They differ away from it, so a run from another start would decide.';

export function rowsOf({ states, equations, mapStep, terms }: Form, system: System): Row[] {
  return system.map((side, k) => ({
    left: states[equations[k].driven] + (mapStep ? '(n+1)' : "'"),
    side: side.toSorted((a, b) => terms.indexOf(a.term) - terms.indexOf(b.term)),
  }));
}

export function nrmseOf({ plan, x }: Candidate): number {
  const { fitted } = residualsOf(plan, x);
  const { columns, runs } = plan.data;
  const errorsOf = (c: number): number[] =>
    knownValues(
      runs.map(({ values }, r) => values[c].map((value, row) => value - fitted[r][c][row])),
    );
  return rootMeanSquare(columns.map(({ spread }, c) => rootMeanSquare(errorsOf(c)) / spread));
}

export interface Entry {
  judge: Judge;
  candidate: Candidate;
  score: number;
}

/** Every simulated candidate, the best first. Only those near the best are checked for robustness. */
export function ranking(judges: Judge[], scoring: Scoring): Entry[] {
  const entries = judges
    .flatMap((judge) => {
      const speeds =
        (judge.form.states.length - judge.form.equations.length) * judge.data.runs.length;
      return [...judge.candidates.values()].map((candidate) => ({
        judge,
        candidate,
        score: scoring.score(candidate) + speeds * SPEED_PRICE,
      }));
    })
    .filter(({ score }) => score < Infinity)
    .sort((a, b) => a.score - b.score);
  const examined: Entry[] = [];
  let least = Infinity;
  for (const entry of entries) {
    const isNear = entry.score < least + AS_GOOD;
    const { judge, candidate } = entry;
    const doubt = isNear
      ? FRAGILITY_PRICE * fragility(candidate) +
        CANCELLATION_PRICE * cancellation(judge.form, candidate)
      : 0;
    examined.push({ ...entry, score: entry.score + doubt });
    least = Math.min(least, entry.score + doubt);
  }
  return examined.sort((a, b) => a.score - b.score);
}

function holdsAllOf(a: Entry, b: Entry): boolean {
  const isIn = (term: Term, k: number): boolean =>
    a.candidate.system[k].some((summand) => summand.term === term);
  return b.candidate.system.every((side, k) => side.every(({ term }) => isIn(term, k)));
}

/** The best, the plainest of those that are as good, and the best of each other length that is more exact than any shorter. */
export function alternativesIn(entries: Entry[]): Alternative[] {
  const [best] = entries;
  const lengthOf = ({ candidate }: Entry): number => candidate.system.flat().length;
  const costOf = ({ candidate }: Entry): number =>
    candidate.cost * candidate.handicap + valueCount(candidate.plan.data) * NEGLIGIBLE;
  // The best equations with a needless term added are no real alternative.
  const isAsGood = (entry: Entry): boolean =>
    entry === best || (entry.score < best.score + AS_GOOD && !holdsAllOf(entry, best));
  const leaders = entries.filter(
    (entry, k) =>
      lengthOf(entry) > 0 &&
      entries.findIndex((other) => lengthOf(other) === lengthOf(entry)) === k,
  );
  const front = leaders.filter(
    (entry) =>
      !leaders.some(
        (other) => lengthOf(other) < lengthOf(entry) && costOf(other) < 1.005 * costOf(entry),
      ),
  );
  const distance = (entry: Entry): number => Math.abs(lengthOf(entry) - lengthOf(best));
  const priceOf = (entry: Entry): number =>
    sum(entry.candidate.system.flat().map(({ term }) => AS_GOOD + term.price));
  const rivals = entries
    .slice(1)
    .filter(isAsGood)
    .sort((a, b) => priceOf(a) - priceOf(b));
  const asGood = [best, ...rivals].slice(0, MOST_ALTERNATIVES / 2);
  return [...new Set([...asGood, ...front.sort((a, b) => distance(a) - distance(b))])]
    .slice(0, MOST_ALTERNATIVES)
    .map((entry) => ({
      equations: withNumbers(rowsOf(entry.judge.form, entry.candidate.system)),
      terms: lengthOf(entry),
      nrmse: nrmseOf(entry.candidate),
      isAsGood: isAsGood(entry),
      isBest: entry === best,
    }))
    .sort((a, b) => a.terms - b.terms || b.nrmse - a.nrmse);
}
