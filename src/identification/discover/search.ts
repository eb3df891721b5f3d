import { sum } from '../../numerics/statistics';
import { type Candidate, type Judge, leavesNoise } from './judge';
import {
  betterProposals,
  firstProposals,
  type Present,
  type Proposal,
  smoothedCourse,
} from './proposals';
import type { Scoring } from './scoring';
import { keyOf, type System } from './system';
import { FEW_VALUES } from './weights';

/** In deviance: how much worse than the present system a proposal may look, and still be simulated. */
const PROMISING = 6;
const MOST_ROUNDS = 5;

/** The best few of each size, with no more than `count` in all, the best first. */
function shortlist(bySize: Proposal[][], ofEachSize: number, count: number): Proposal[] {
  return bySize
    .flatMap((ofSize) => ofSize.slice(0, ofEachSize))
    .sort((a, b) => a.score - b.score)
    .slice(0, count);
}

/** Whether any of the work budget is left. */
type Allowance = () => boolean;

/** Finds a first system from the data's changes: the best side for each equation, and then others one at a time. */
export function* openingSearch(
  judge: Judge,
  scoring: Scoring,
  mayGoOn: Allowance,
): Generator<void> {
  const { form, data } = judge;
  const proposals = firstProposals(form, data, smoothedCourse(form, data), scoring);
  judge.consider(
    proposals.map(() => []),
    scoring,
  );
  for (let most = 1; most < proposals[0].length; most++) {
    judge.consider(
      proposals.map((bySize) => shortlist(bySize.slice(0, most + 1), 1, 1)[0].side),
      scoring,
    );
    yield;
  }
  for (const [equation, bySize] of proposals.entries()) {
    if (data.columns[0].count >= FEW_VALUES && leavesNoise(judge.best(scoring), scoring)) return;
    for (const { side } of shortlist(bySize, 2, form.equations.length > 2 ? 3 : 6)) {
      if (!mayGoOn()) return;
      judge.consider(judge.best(scoring).system.with(equation, side), scoring);
    }
    yield;
  }
}

/** A linearisation holds over the whole record, unless nearby trajectories part quickly. */
function windowRowsFor({ form, data, pieceRows }: Judge): number {
  if (form.mapStep) return pieceRows;
  return data.span > 25 * data.pace.time ? 2 * pieceRows : Infinity;
}

/** A candidate, as the system to linearise about. */
function presentOf(judge: Judge, candidate: Candidate): Present {
  return { ...candidate, states: judge.statesOf(candidate), windowRows: windowRowsFor(judge) };
}

/** Swaps, adds and drops terms, one equation at a time, for as long as that helps. */
export function* refine(judge: Judge, scoring: Scoring, mayGoOn: Allowance): Generator<void> {
  const { form, data } = judge;
  const tried = new Set<string>();
  for (let round = 0; round < MOST_ROUNDS; round++) {
    for (const equation of form.equations.keys()) {
      const present = judge.best(scoring);
      const key = `${equation} ${keyOf(present.system)}`;
      if (present.cost === Infinity || !mayGoOn() || tried.has(key)) continue;
      tried.add(key);
      const bySize = betterProposals(form, data, presentOf(judge, present), equation, scoring);
      judge.meter.work +=
        3e3 * sum(data.runs.map(({ times }) => times.length)) * form.states.length;
      const base = scoring.score(present);
      for (const { side, score } of shortlist(bySize, 4, 12)) {
        if (base + score > scoring.score(judge.best(scoring)) + PROMISING || !mayGoOn()) break;
        judge.consider(present.system.with(equation, side), scoring, present);
      }
      yield;
    }
  }
}

/** Drops the least useful term again and again, so that there are simple systems to show beside the best. */
export function* simplify(
  judge: Judge,
  scoring: Scoring,
  from: Candidate,
  steps: number,
): Generator<void> {
  for (let [present, step] = [from, 0]; step < steps && present.cost < Infinity; step++) {
    const about = presentOf(judge, present);
    const options = present.system.flatMap(
      (side, equation): { system: System; score: number }[] => {
        const [shorter] =
          side.length > 1
            ? (betterProposals(judge.form, judge.data, about, equation, scoring)[side.length - 1] ??
              [])
            : [];
        return shorter
          ? [{ system: present.system.with(equation, shorter.side), score: shorter.score }]
          : [];
      },
    );
    if (options.length === 0) return;
    present = judge.consider(options.sort((a, b) => a.score - b.score)[0].system, scoring, present);
    yield;
  }
}
