import { InputError, quote } from '../../numerics/input-error';
import { message, setting } from '../../numerics/message';
import { clamp, rootMeanSquare, sum } from '../../numerics/statistics';
import { logColumns, variablesFor } from '../columns';
import { modelOf } from '../fit/open-equations';
import type { Binding, IdentificationSettings, Search } from '../identification';
import { bySpread, excerpt, type Observations, observe, valueCount } from '../observations';
import { reportOn } from '../report/report';
import { cutInto, unknownsFor } from '../shooting/pieces';
import { settle } from '../shooting/settle';
import { controlOf } from '../shooting/shooting';
import type { Table } from '../table';
import {
  alternativesIn,
  type Entry,
  NO_SIMPLE_LAW,
  nrmseOf,
  ranking,
  rowsOf,
  UNDECIDED,
} from './alternatives';
import { formsFor } from './forms';
import { Judge, leavesNoise } from './judge';
import { Scoring } from './scoring';
import { openingSearch, refine, simplify } from './search';
import { FEW_VALUES, noisyValues, weightByNoise } from './weights';
import { withFittedValues, withNames, withNumbers } from './write';

export type DiscoverySettings = Pick<
  IdentificationSettings,
  'terms' | 'log' | 'weights' | 'effort'
>;

const MOST_VARIABLES = 24;
const FEWEST_ROWS = 8;
/** The largest error of found equations, as a fraction of the spread: some equations roughly fit any smooth curve. */
const MOST_MISSED = 0.2;
const SEARCHED_ROWS = 2000;
/** The work budget for each form, in a meter's units. */
const [WORK, WORK_A_VALUE] = [2e8, 2e5];
const QUICK = 0.1;
/** Where no law leaves white residuals: the effective sample size, and the negligible error as a fraction of the spread. */
const [STREAKY_ERRORS, CLOSE_ENOUGH] = [40, 0.02];

const JUDGED_AGAIN = 6;
/** With fewer noisy values than this for each constant, some of the many terms that are tried fit by chance. */
const VALUES_A_CONSTANT = 10;
const THIN =
  'There are few values for so many constants, so take these equations as a suggestion: others may fit as well.';

function bindingFor(table: Table, log: string): Binding {
  const [variables, logs] = [variablesFor(table.names), logColumns(log, table)];
  if (variables.length > MOST_VARIABLES)
    throw new InputError(
      message`Equations are found among at most ${MOST_VARIABLES} columns, and the data has ${variables.length}. Choose some with ${setting('state')}.`,
    );
  const columns = table.names.map((column, k) => ({ column, name: variables[k] }));
  return {
    measured: columns
      .slice(0, table.states)
      .map(({ column, name }) => ({ column, formula: name, isLog: logs.includes(column) })),
    inputs: columns.slice(table.states),
  };
}

/** Searches each form in turn, until one leaves nothing but noise. */
function* searchForms(
  data: Observations,
  binding: Binding,
  { terms, effort }: DiscoverySettings,
  noise: number,
): Search<Entry[]> {
  const count = valueCount(data);
  const forms = formsFor(data, binding, terms);
  const totalSquares = sum(
    data.columns.map(({ count: values, targetSpread }, c) => {
      const weight = targetSpread / rootMeanSquare(data.runs[0].weights[c].map((each) => 1 / each));
      return values * weight * weight;
    }),
  );
  const tolerance = clamp(noise / 300, [1e-6, 1e-4]);
  const scoring = new Scoring(noisyValues(data), Math.min(0.01 * count, 1e-8 * totalSquares));
  const work = (effort === 'quick' ? QUICK : 1) * (WORK + WORK_A_VALUE * count);
  const judges: Judge[] = [];
  let fraction = 0;
  function* withProgress(search: Generator<void>, judge: Judge): Search<void> {
    while (!search.next().done)
      yield {
        fraction: (fraction += (0.9 - fraction) / 15),
        nrmse: Math.min(1, nrmseOf(judge.best(scoring)) || 1),
      };
  }

  let isWhite = false;
  for (const form of forms) {
    const judge = new Judge(form(), data, { work: 0 }, tolerance);
    const mayGoOn = (): boolean => judge.meter.work < work;
    judges.push(judge);
    yield* withProgress(openingSearch(judge, scoring, mayGoOn), judge);
    yield* withProgress(refine(judge, scoring, mayGoOn), judge);
    const [{ candidate }] = ranking(judges, scoring);
    isWhite = leavesNoise(candidate, scoring);
    // A map that fits few rows may only be a coarsely sampled flow.
    const isHasty = judge.form.mapStep && data.columns[0].count < FEW_VALUES;
    if (isWhite && nrmseOf(candidate) < 0.5 && !isHasty) break;
  }
  if (isWhite) return ranking(judges, scoring);

  // Correlated residuals are model error, not noise, and more terms would only chase them. So weight by the spread.
  const even = bySpread(data);
  const coarse = new Scoring(Math.min(count, STREAKY_ERRORS), CLOSE_ENOUGH * CLOSE_ENOUGH * count);
  const again = judges.map((former) => {
    const judge = new Judge(former.form, even, { work: 0 }, tolerance);
    for (const near of former.ranked(scoring).slice(0, JUDGED_AGAIN))
      judge.consider(near.system, coarse, near.cost < Infinity ? near : undefined);
    return judge;
  });
  const [{ judge, candidate }] = ranking(again, coarse);
  const limit = judge.meter.work + work / 2;
  const mayGoOn = (): boolean => judge.meter.work < limit;
  yield* withProgress(simplify(judge, coarse, candidate, 8), judge);
  yield* withProgress(openingSearch(judge, coarse, mayGoOn), judge);
  yield* withProgress(refine(judge, coarse, mayGoOn), judge);
  return ranking(again, coarse);
}

/** Finds the sparse equations that best explain a table. */
export function* discoverEquations(table: Table, settings: DiscoverySettings): Search {
  const binding = bindingFor(table, settings.log);
  const data = observe(table, binding, true);
  const scarce = data.columns.find(({ count }) => count < FEWEST_ROWS);
  if (scarce)
    throw new InputError(
      `${quote(scarce.name)} has ${scarce.count} values, and finding equations takes at least ${FEWEST_ROWS}. Add rows, or fit equations of your own.`,
    );
  const noise = settings.weights === 'equal' ? 0 : weightByNoise(data);
  const part = excerpt(data, SEARCHED_ROWS);
  const entries = yield* searchForms(part, binding, settings, noise);

  const weighted =
    entries[0].judge.data === part || settings.weights === 'equal' ? data : bySpread(data);
  for (const [k, { judge, candidate }] of entries.entries()) {
    const { form, pieceRows } = judge;
    const rows = rowsOf(form, candidate.system);
    const named = withNames(rows, [...form.states, ...form.inputs]);
    const text = named.text + form.inputs.map((name) => `${name} = 0\n`).join('');
    const model = modelOf(text, named.names, binding, {
      openStarts: form.states,
      mapStep: form.mapStep,
    });
    const plan = {
      ...candidate.plan,
      model,
      data: weighted,
      pieces: cutInto(pieceRows, weighted, model),
      sizes: named.values.map((value) => Math.abs(value) || 1),
    };
    const guess = { constants: named.values, start: form.states.map(() => 0) };
    const x = unknownsFor(model, plan.pieces, controlOf(plan), guess, 1);
    if (part === data) x.set(candidate.x.subarray(0, x.length - named.values.length));
    const fit = settle(plan, x, {
      hasOwnLevels: settings.weights !== 'equal' && data.columns.length > 1,
    });
    if (!fit) continue;

    const report = reportOn(fit, text, binding, table, pieceRows, MOST_MISSED);
    const polished = withNumbers(
      withFittedValues(
        rows,
        report.constants.map(({ value }) => value),
      ),
    );
    const alternatives = alternativesIn(entries.slice(k)).map((each) =>
      each.isBest ? { ...each, equations: polished } : each,
    );
    const rivals = alternatives.filter(({ isAsGood }) => isAsGood).length - 1;
    const terms = candidate.system.flat().length;
    const isThin =
      valueCount(data) < VALUES_A_CONSTANT * report.constants.length && report.nrmse > 0.01;
    const notes =
      report.verdict === 'failed'
        ? [NO_SIMPLE_LAW]
        : [...(isThin ? [THIN] : []), ...(rivals > 0 ? [UNDECIDED] : []), ...report.notes];
    const verdict = isThin && report.verdict === 'good' ? 'weak' : report.verdict;
    return { ...report, verdict, notes, terms, alternatives };
  }
  throw new Error('Equations with no terms can always be followed.');
}
