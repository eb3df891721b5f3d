import { clamp, sum } from '../../numerics/statistics';
import { type Observations, smoothed } from '../observations';
import { joined } from '../table';
import {
  type Course,
  type Design,
  propagators,
  regressionOf,
  termValues,
  type Window,
} from './linearisation';
import type { Scoring } from './scoring';
import {
  bestSubsets,
  fitSubset,
  type Subset,
  type SubsetScoring,
  withoutNuisance,
} from './subsets';
import type { Form, Summand, System } from './system';

/** A right-hand side that is worth a simulation, with the score that regression expects of it. */
export interface Proposal {
  side: Summand[];
  score: number;
}

type Variant = Omit<Summand, 'coefficient'>;

const MOST_TERMS = 6;
/** The spans over which changes are regressed. Short ones follow quick motion, and long ones see through noise. */
const SPANS = [12, 40];
const BINS = 128;
/** A lag this many times longer than its neighbours is a gap. */
const GAP = 5;

function courseOf({ runs }: Observations, states: Float64Array[][]): Course {
  const each = runs.map(({ inputs, times }, r) => [...states[r], ...inputs, times]);
  return { runs, columns: each[0].map((_, k) => joined(each.map((columns) => columns[k]))) };
}

/** The states as the data shows them with no model. */
export function smoothedCourse(form: Form, data: Observations): Course {
  const hasRates = form.states.length > form.equations.length;
  const states = data.runs.map((run) =>
    smoothed(run, form).flatMap(({ values, slopes }) => (hasRates ? [values, slopes] : [values])),
  );
  return courseOf(data, states);
}

/** Where the stretches of a run begin, and where the last ends. No quadrature reaches across a gap. */
function edgesOf(times: Float64Array): number[] {
  const lagTo = (row: number): number => times[row] - times[row - 1] || 0;
  const isAfterGap = (row: number): boolean =>
    times.length > SPANS[0] &&
    lagTo(row) > GAP * Math.max(...[-2, -1, 1, 2].map((step) => lagTo(row + step)));
  return [0, ...[...times.keys()].filter(isAfterGap), times.length];
}

function windowsOf({ runs }: Course, rows: number, binRows: number): Window[] {
  let offset = 0;
  return runs.flatMap((run) => {
    const edges = edgesOf(run.times);
    offset += run.times.length;
    return edges.slice(1).flatMap((end, stretch) => {
      const [first, length] = [edges[stretch], end - edges[stretch]];
      const count = Math.max(1, Math.round(length / rows));
      return Array.from({ length: count }, (_, k) => ({
        ...{
          run,
          offset: offset - run.times.length,
          binRows: clamp(Math.floor(length / count / 6), [1, binRows]),
        },
        // The shortest windows share a row, so that no step is lost between them.
        firstRow: first + Math.max(0, Math.round((k * length) / count) - Number(rows < SPANS[0])),
        endRow: first + Math.round(((k + 1) * length) / count),
      }));
    });
  });
}

/** Each term with each guess at its inner constants, where it is defined all along the course. */
function variantsOn(
  form: Form,
  course: Course,
  present: Variant[],
): { variants: Variant[]; values: Float64Array[] } {
  const all = [
    ...present,
    ...form.terms.flatMap((term) => term.guesses.map((inner) => ({ term, inner }))),
  ];
  const values = termValues(form, all, course.columns);
  const isKept = (_: unknown, k: number): boolean =>
    k < present.length ||
    ((all[k].inner.length > 0 || !present.some(({ term }) => term === all[k].term)) &&
      Number.isFinite(sum(values[k])));
  return { variants: all.filter(isKept), values: values.filter(isKept) };
}

function subsetScoring(
  form: Form,
  variants: Variant[],
  priceOf: (variant: Variant) => number,
): Omit<SubsetScoring, 'count' | 'floor'> {
  return {
    prices: variants.map(priceOf),
    groups: variants.map(({ term }) => form.terms.indexOf(term)),
    most: MOST_TERMS,
  };
}

function proposalOf({ columns, coefficients, score }: Subset, variants: Variant[]): Proposal {
  return {
    score,
    side: columns.map((column, k) => ({ ...variants[column], coefficient: coefficients[k] })),
  };
}

/** For each equation and each number of terms, the best right-hand sides by the data's changes alone. */
export function firstProposals(
  form: Form,
  data: Observations,
  course: Course,
  scoring: Scoring,
): Proposal[][][] {
  const { variants, values } = variantsOn(form, course, []);
  const empty = form.equations.map(() => []);
  const steps = propagators(form, empty, course);
  const binRows = Math.ceil(course.columns[0].length / BINS);
  const isCoarse = data.pace.rows < 3 && data.runs[0].times.length < 100;
  const spans = form.mapStep ? [SPANS[1]] : isCoarse ? [4, SPANS[0]] : SPANS;
  const windows = spans.flatMap((rows) => windowsOf(course, rows, form.mapStep ? 1 : binRows));
  return form.equations.map(({ driven }, column) => {
    const pushes = values.map((each) => ({ values: each, state: driven }));
    const regression = regressionOf({
      form,
      propagators: steps,
      pushes,
      windows,
      outputs: [{ column }],
      kept: [],
    });
    const count = regression.rows / spans.length;
    const floor = 1e-5 * regression.gram.at(-1)! + 1e-300;
    const most = Math.min(MOST_TERMS, Math.floor(count / 2));
    const subsets = bestSubsets(regression, {
      ...subsetScoring(form, variants, ({ term }) => scoring.priceOf(term, empty)),
      count,
      floor,
      most,
    });
    return subsets.map((ofSize) => ofSize.map((subset) => proposalOf(subset, variants)));
  });
}

export interface Present {
  system: System;
  cost: number;
  /** Its states at each row of each run. */
  states: Float64Array[][];
  /** The rows for which its linearisation holds. */
  windowRows: number;
}

/**
 * Other right-hand sides for one equation, by linearising about a system that already follows the
 * data. Their scores are changes from its own, and are nearly what a simulation would give.
 */
export function betterProposals(
  form: Form,
  data: Observations,
  present: Present,
  equation: number,
  scoring: Scoring,
): Proposal[][] {
  const { system } = present;
  const course = courseOf(data, present.states);
  const side = system[equation];
  const { variants, values } = variantsOn(form, course, side);
  const others = system.with(equation, []);
  const nuisance = others.flatMap((summands, k) =>
    termValues(form, summands, course.columns).map((each) => ({
      values: each,
      state: form.equations[k].driven,
    })),
  );
  const design: Design = {
    form,
    propagators: propagators(form, system, course),
    pushes: [
      ...values.map((each) => ({ values: each, state: form.equations[equation].driven })),
      ...nuisance,
    ],
    windows: windowsOf(
      course,
      present.windowRows,
      form.mapStep
        ? 1
        : clamp(Math.floor(data.pace.rows / 2), [
            1,
            Math.ceil((2 * course.columns[0].length) / BINS),
          ]),
    ),
    outputs: form.equations.map(({ measured }, column) => ({
      column,
      expected: course.columns[measured],
    })),
    kept: side.map(({ coefficient }) => coefficient),
  };
  const regression = withoutNuisance(regressionOf(design), variants.length);
  const priced = subsetScoring(form, variants, ({ term }) => scoring.priceOf(term, others));
  const own = [...side.keys()];
  const explained = fitSubset(regression, { ...priced, count: 1, floor: 1 }, own).squares;
  const scored = {
    ...priced,
    count: scoring.count,
    floor: Math.max(0, present.cost - explained) + scoring.floor,
  };
  const base = fitSubset(regression, scored, own).score;
  const subsets = bestSubsets(regression, scored);
  // The beam may miss the nearest neighbours of all, which drop one term.
  for (const dropped of own)
    subsets[own.length - 1]?.push(fitSubset(regression, scored, own.toSpliced(dropped, 1)));
  return subsets.map((ofSize) =>
    ofSize
      .map((subset) => proposalOf({ ...subset, score: subset.score - base }, variants))
      .sort((a, b) => a.score - b.score),
  );
}
