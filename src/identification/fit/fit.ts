import { inWords } from '../../equations/syntax/names';
import { log } from '../../numerics/elementary';
import { significant } from '../../numerics/format-figure';
import { InputError, quote } from '../../numerics/input-error';
import { message, setting } from '../../numerics/message';
import { Random } from '../../numerics/random';
import { logColumns } from '../columns';
import type { Binding, Constant, IdentificationSettings, Search } from '../identification';
import { excerpt, type Observations, observe, valueCount } from '../observations';
import { asPart } from '../progress';
import { freedomOf, reportOn } from '../report/report';
import type { Model } from '../shooting/model';
import { cutInto } from '../shooting/pieces';
import { type Fit, settle } from '../shooting/settle';
import type { Table } from '../table';
import { leftOutNote, type Roles, rolesOf } from './binding';
import { type Prior, usualSign } from './guesses';
import { magnitudesOf } from './magnitudes';
import {
  type Effort,
  FLIP_PRICE,
  guessFrom,
  multistart,
  type Optimum,
  pieceRowsFor,
  planFor,
  rescaled,
  startsFor,
} from './multistart';
import { modelOf } from './open-equations';
import { type Unknowns, unknownsOf } from './unknowns';

const EFFORT: Effort = { fewest: 16, most: 80, work: 1e9 };
const PAIRING_EFFORT: Effort = { fewest: 4, most: 8, work: 1.5e8 };
const SEARCHED_ROWS = 1500;
const MOST_FINALISTS = 4;
/** In deviance: a fit that is worse by less is as good, at about 95%. */
const AS_GOOD = 4;
/** A start that lies this many spans before the data is on another clock, as x(0) is beside years. */
const FAR = 5;

/** One pairing of the equations with the columns, ready to fit. */
interface Setup {
  binding: Binding;
  model: Model;
  data: Observations;
  prior: Prior;
  notes: string[];
}

function startTimeOf(
  { equations }: Roles,
  { openStarts }: Unknowns,
  { runs, span }: Observations,
  notes: string[],
): number | undefined {
  const {
    states,
    reading: { startTime },
  } = equations;
  if (states.every((state) => openStarts.includes(state))) return undefined;
  const firsts = runs.map(({ times }) => times[0]);
  if (
    firsts.some((first) => first - startTime > FAR * span) ||
    runs.some(({ times }) => times.at(-1)! <= startTime)
  ) {
    notes.push(
      `The start is given at time ${startTime}, far from ${runs.length > 1 ? 'a run' : 'the data'}, so it is taken at the first row.`,
    );
    return undefined;
  }
  if (firsts.some((first) => first < startTime))
    notes.push(`The rows before the start, at time ${startTime}, are left out.`);
  return startTime;
}

function setUp(
  roles: Roles,
  unknowns: Unknowns,
  binding: Binding,
  table: Table,
  settings: IdentificationSettings,
): Setup {
  const { equations, text } = roles;
  const data = observe(table, binding, settings.weights === 'equal');
  const notes: string[] = [];
  const model = modelOf(
    text,
    unknowns.constants.map(({ name }) => name),
    binding,
    {
      openStarts: unknowns.openStarts,
      startTime: startTimeOf(roles, unknowns, data, notes),
      mapStep: equations.isMap ? data.lag : undefined,
    },
  );
  const freedom = freedomOf({ model, data, pieces: cutInto(Infinity, data, model) });
  const [values, starts] = [valueCount(data), unknowns.openStarts.length * data.runs.length];
  if (freedom < 0)
    throw new InputError(
      `There are fewer values than unknowns: ${values} measured, for ${model.constants.length} constants and ${starts} starts. Add rows, or give some of the unknowns a value.`,
    );
  const part = excerpt(data, SEARCHED_ROWS);
  const searched = cutInto(Infinity, part, model).length === part.runs.length ? part : data;
  const prior = {
    constants: unknowns.constants,
    starts: equations.start,
    magnitudes: magnitudesOf(model, searched),
    data: searched,
  };
  return { binding, model, data, prior, notes };
}

/** The pairing of columns and states under which a short search fits best. */
function* bestOf(setups: Setup[], seed: number): Search<Setup> {
  if (setups.length === 1) return setups[0];
  const scores: number[] = [];
  for (const [k, { model, prior }] of setups.entries()) {
    const search = multistart(model, prior, new Random(seed, 'pairing'), PAIRING_EFFORT);
    const [best] = yield* asPart(search, [k / setups.length, (k + 1) / setups.length]);
    // The first pairing keeps a tie.
    scores.push((best?.score ?? Infinity) / valueCount(prior.data) + 1e-3 * Math.sign(k));
  }
  const best = setups[scores.indexOf(Math.min(...scores))];
  const pairs = best.binding.measured.map(({ column, formula }) => `${column} as ${formula}`);
  return {
    ...best,
    notes: [`No column is named after a state. Taking ${inWords(pairs)} fits best.`, ...best.notes],
  };
}

function finalists(optima: Optimum[]): Optimum[] {
  const isAlike = (a: Optimum, b: Optimum): boolean =>
    a.constants.every((value, k) => Math.abs(value - b.constants[k]) <= 0.05 * Math.abs(value));
  // The rough search may misjudge by a little.
  const margin = 3 * AS_GOOD + valueCount(optima[0].plan.data) * log(1.02);
  return optima
    .filter(
      (optimum, k) =>
        optimum.score < optima[0].score + margin &&
        !optima.slice(0, k).some((other) => isAlike(other, optimum)),
    )
    .slice(0, MOST_FINALISTS);
}

function settled(
  optimum: Optimum,
  { model, data, prior }: Setup,
  settings: IdentificationSettings,
): Fit | undefined {
  let [plan, x] = [optimum.plan, optimum.shot.x];
  if (prior.data !== data) {
    plan = {
      ...planFor(model, data, prior.magnitudes(data.pace.time), plan.meter),
      scales: plan.scales,
    };
    x = startsFor(plan, guessFrom(optimum));
  }
  return settle(rescaled(plan, x), x, {
    bounds: prior.constants.map(({ bounds }) => bounds),
    hasOwnLevels: settings.weights !== 'equal' && data.columns.length > 1,
  });
}

function constantsOf({ shooting, shot }: Fit): Float64Array {
  return shot.x.subarray(shooting.firstConstant);
}

function rivalNote(rivals: Fit[], constants: Constant[]): string[] {
  for (const values of rivals.map(constantsOf)) {
    const apart = constants
      .slice(0, values.length)
      .flatMap(({ name, value, error, low, high }, k) => {
        const isOutside = error !== null && (values[k] < low! - error || values[k] > high! + error);
        return isOutside && Math.abs(values[k] - value) > 1e-3 * Math.abs(value)
          ? `${name} = ${significant(values[k], 4)}`
          : [];
      });
    if (apart.length > 0)
      return [
        `A different fit is as good, with ${inWords(apart)}. The data cannot tell the two apart, and the intervals cover only the first.`,
      ];
  }
  return [];
}

/** Fits the constants and open starts of typed equations to a table. */
export function* fitEquations(table: Table, settings: IdentificationSettings): Search {
  const roles = rolesOf(settings, table);
  if (roles.equations.pde)
    throw new InputError(
      'These equations are a PDE, and the data is no field. Fit them to snapshots on a grid.',
    );
  const typed = unknownsOf(roles, settings.free);
  const unknowns = settings.isBlind
    ? {
        ...typed,
        openStarts: roles.equations.states,
        constants: typed.constants.map(({ name }) => ({ name })),
      }
    : typed;
  const logs = logColumns(settings.log, table);
  const setups = roles.pairings.map((pairing) => {
    const measured = pairing.map((entry) => ({ ...entry, isLog: logs.includes(entry.column) }));
    return setUp(roles, unknowns, { measured, inputs: roles.inputs }, table, settings);
  });
  const begun = setups.length > 1 ? 0.3 : 0;
  const setup = yield* asPart(bestOf(setups, settings.seed), [0, begun]);
  const { binding, model, data, prior } = setup;
  const idle = logs.find((name) => !binding.measured.some(({ column }) => column === name));
  if (idle)
    throw new InputError(
      message`${setting('log')} names ${quote(idle)}, which measures nothing in these equations.`,
    );

  const optima = yield* asPart(
    multistart(model, prior, new Random(settings.seed, 'guesses'), EFFORT),
    [begun, 0.9],
  );
  const flipsIn = (fit: Fit): number =>
    prior.constants.filter((constant, k) => usualSign(constant) * constantsOf(fit)[k] < 0).length;
  const scoreOf = (fit: Fit): number => fit.deviance + FLIP_PRICE * flipsIn(fit);
  const fits = (optima.length > 0 ? finalists(optima) : []).flatMap(
    (optimum) => settled(optimum, setup, settings) ?? [],
  );
  // Of fits that tie, the one from the earliest guess is nearest to what the user expects.
  const best = fits.find((fit) => fits.every((other) => scoreOf(fit) < scoreOf(other) + 1e-3));
  if (!best)
    throw new InputError(
      'The equations could not be followed through the data from any guess: they blow up, or are undefined there, as the logarithm or the root of a negative number is. Check them and their start, or give the constants first guesses.',
    );
  const rivals = fits.filter((fit) => fit !== best && scoreOf(fit) < scoreOf(best) + AS_GOOD);
  const report = reportOn(best, roles.text, binding, table, pieceRowsFor(model, data));
  const used = [...binding.measured, ...binding.inputs].map(({ column }) => column);
  const unused = table.names.filter((name) => !used.includes(name));
  const notes = [
    ...report.notes,
    ...rivalNote(rivals, report.constants),
    ...setup.notes,
    ...(settings.isBlind ? [] : unknowns.remarks),
    ...(unused.length > 0 ? [leftOutNote(unused)] : []),
  ];
  return { ...report, notes };
}
