import type { Summary } from '../experiment/result';
import { InputError, isInputError } from '../numerics/input-error';
import { type Plan, type PlannedRun, planSweep } from '../sweeps/plan';
import { sweepOfLink } from '../sweeps/sweep';
import { readResultFile, type SweepResult } from './sweep-result';

export interface TextFile {
  name: string;
  text: string;
}

export interface Merged {
  plan: Plan;
  /** By run id. */
  results: Map<string, Summary>;
  missing: PlannedRun[];
  /** Files that are truncated, damaged or no result at all. */
  unreadable: { name: string; problem: string }[];
  /** Files whose runs are no part of this sweep. */
  foreign: { name: string; sweepLink: string }[];
}

/** Planning is slow for a large sweep, so only this many of the commonest sweeps are tried. */
const MOST_CANDIDATES = 5;

/** The sweep that takes in the most results: after more seeds were added, the larger one. */
function likeliestPlan(results: SweepResult[]): Plan | undefined {
  const counts = new Map<string, number>();
  for (const { sweepLink } of results) counts.set(sweepLink, (counts.get(sweepLink) ?? 0) + 1);
  const present = new Set(results.map(({ runId }) => runId));
  const candidates = [...counts]
    .sort(([, a], [, b]) => b - a)
    .slice(0, MOST_CANDIDATES)
    .flatMap(([link]) => {
      try {
        const plan = planSweep(sweepOfLink(link));
        return { plan, covered: plan.runs.filter(({ id }) => present.has(id)).length };
      } catch (error) {
        if (isInputError(error)) return [];
        throw error;
      }
    });
  return candidates.sort((a, b) => b.covered - a.covered)[0]?.plan;
}

/** Sorts result files into those of `wanted`, or else of the sweep that most of them belong to. */
export function mergeResults(files: TextFile[], wanted?: Plan): Merged {
  const unreadable: Merged['unreadable'] = [];
  const read = files.flatMap(({ name, text }) => {
    try {
      return { name, ...readResultFile(text) };
    } catch (error) {
      if (!isInputError(error)) throw error;
      unreadable.push({ name, problem: error.message });
      return [];
    }
  });
  const plan = wanted ?? likeliestPlan(read);
  if (!plan) {
    const example = unreadable.slice(0, 1).map(({ name, problem }) => ` ${name}: ${problem}`);
    throw new InputError(
      `None of these files holds a sweep. Choose the run-….json files that the sweep command wrote.${example.join()}`,
    );
  }
  const planned = new Set(plan.runs.map(({ id }) => id));
  const own = read.filter(({ runId }) => planned.has(runId));
  const results = new Map(own.map(({ runId, summary }) => [runId, summary]));
  return {
    plan,
    results,
    missing: plan.runs.filter(({ id }) => !results.has(id)),
    unreadable,
    foreign: read
      .filter(({ runId }) => !planned.has(runId))
      .map(({ name, sweepLink }) => ({ name, sweepLink })),
  };
}
