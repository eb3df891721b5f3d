import { equationReader } from '#equation-reader';
import { type Control, type Scope, scopeOf } from '../analyses/analysis';
import type { Parameter } from '../data/space';
import type { Dynamics } from '../dynamics/dynamics';
import type { RunSettings } from '../kinds/run-settings';
import { parseValue } from '../numerics/domain';
import { InputError, quote, within } from '../numerics/input-error';
import { message, setting } from '../numerics/message';
import type { Range } from '../numerics/statistics';
import { formatAcross, parseAcross } from '../problems/across';
import { ANY_NUMBER, constantsOf, withConstantSet } from '../problems/constants';
import type { Problem } from '../problems/problem';
import type { RolloutPlan } from '../problems/scenario';
import { withRanges } from '../problems/typed/ranges';
import { indexOfName, listNames } from '../readers/options';
import { type Subject, withParameter, withSubject } from './model';

/** Where a subject is analysed. The texts are as the command takes them. */
export interface Conditions {
  /** The initial condition, as `parseStart` takes it. */
  from?: string;
  /** Stands in for `from`, where the initial condition lies among measurements. */
  plan?: RolloutPlan;
  /** The parameter of the bifurcation diagram and its range, as in `b=1:3`. */
  across?: string;
  /** The operating point of the linearisation, as in `u=1,v=0`. A constant named here becomes an input. */
  at?: string;
  constants?: [name: string, text: string][];
}

/** A true system's equilibria are looked for this many widths beyond a range that we suggested. */
const BEYOND_SUGGESTED = 1.5;

function parseAt(text: string): [name: string, text: string][] {
  const parts = [...text.matchAll(/([^=]+)=([^,]*)(?:,|$)/gy)];
  if (parts.map(([whole]) => whole).join('') === text)
    return parts.map(([, name, value]) => [name.trim(), value]);
  throw new InputError(
    message`${setting('at')} takes inputs and their values, such as u=1,v=0, not ${quote(text)}.`,
  );
}

/** A column's name may hold spaces and commas, which a constant's may not. */
function parseSweep(text: string): [name: string, range: Range] | undefined {
  const [, name, ends] = /^([^=]+)=([^=,]*:[^=,]*)$/.exec(text) ?? [];
  if (!name) return [...parseAcross(text)][0];
  return [
    name.trim(),
    [...parseAcross(`${name.replace(/[\s,]/g, '') || name}=${ends}`).values()][0],
  ];
}

/** The true system, with the constants that the conditions vary as its parameters. */
function openedSystem(
  given: RunSettings,
  { across = '', at = '', constants = [] }: Conditions,
): RunSettings {
  const held = [...constants, ...parseAt(at)];
  const settings = held.reduce((moved, [name, text]) => withConstantSet(moved, name, text), given);
  const ranges = new Map([...parseAcross(settings.across), ...parseAcross(across)]);
  for (const { name, min, max } of constantsOf(settings))
    if (!ranges.has(name) && parseAt(at).some(([input]) => input === name))
      ranges.set(name, [min, max]);
  const swept = { ...settings, across: across || settings.across };
  return { ...withRanges(swept), across: formatAcross([...ranges]) };
}

/** The constants of fitted or found equations that are not among their inputs already. */
function constantsIn({ equations }: Dynamics, controls: Control[]): Parameter[] {
  if (!equations) return [];
  return equationReader()
    .parseEquations(equations)
    .constants.filter(({ name }) => !controls.some((control) => control.name === name))
    .map(({ name, value, min, max }) => ({ name, value, range: [min, max] }));
}

function applied(
  controls: Control[],
  { across = '', at = '', constants = [] }: Conditions,
  known: string[],
): Control[] {
  const result = controls.map((control) => ({ ...control }));
  function named(name: string): Control {
    const control =
      result[
        indexOfName(
          result.map((each) => each.name),
          name,
        )
      ];
    if (control) return control;
    const others = known.length > 0 ? `It has ${listNames(known)}.` : 'It has none.';
    throw new InputError(
      message`This model has no input or parameter ${quote(name)}. ${others} To vary a constant of a system, train with ${setting('across')} ${name}=LOW:HIGH.`,
    );
  }
  for (const [name, text] of [...constants, ...parseAt(at)])
    named(name).value = parseValue(name, ANY_NUMBER, text) as number;
  for (const [name] of parseAt(at)) named(name).isInput = true;
  const sweep = parseSweep(across);
  if (sweep)
    result.forEach(
      (control) => (control.sweep = control === named(sweep[0]) ? sweep[1] : undefined),
    );
  return result;
}

/** A network knows nothing beyond the range that it was trained on. */
function checkSweep({ name, sweep, range }: Control): void {
  const slack = 1e-6 * (range[1] - range[0]);
  if (sweep && (sweep[0] < range[0] - slack || sweep[1] > range[1] + slack))
    throw new InputError(
      message`This model was trained on ${name} from ${range[0]} to ${range[1]}. Keep ${setting('across')} within that.`,
    );
}

function widened({ bounds, truth }: Problem): Range[] {
  return bounds.map(([low, high], i) => {
    const margin = truth?.isSuggested?.[i] ? BEYOND_SUGGESTED * (high - low) : 0;
    return [low - margin, high + margin];
  });
}

/** Lends a subject's dynamics, and the scope in which to analyse them. */
export function withAnalysed<T>(
  given: Subject,
  conditions: Conditions,
  use: (dynamics: Dynamics, scope: Scope) => Promise<T>,
): Promise<T> {
  const { from = '', plan, across = '', at = '', constants = [] } = conditions;
  const isModel = 'stages' in given;
  const subject = isModel
    ? constants
        .filter(([name]) => parseAcross(given.experiment.across).has(name))
        .reduce((slid, [name, text]) => withParameter(slid, name, text), given)
    : openedSystem(given, conditions);

  return withSubject(subject, (loaded, problem, { seed }) => {
    const scope = scopeOf(
      problem,
      seed,
      plan ?? within([setting('from')], () => problem.scenario(from)),
    );
    const wanted = [...constants, ...parseAt(at), parseSweep(across) ?? []].map(([name]) => name);
    const openable = loaded.across ? constantsIn(loaded, scope.controls) : [];
    const opened = openable.filter(({ name }) => wanted.includes(name));
    const dynamics = opened.length > 0 ? loaded.across!(opened) : loaded;

    const known = [...scope.controls, ...openable].map(({ name }) => name);
    const trainedAcross = parseAcross((isModel ? given.experiment : given).across);
    const controls = applied(
      [
        ...scope.controls.map((control) =>
          problem.truth && !trainedAcross.has(control.name)
            ? { ...control, sweep: undefined }
            : control,
        ),
        ...opened.map((constant) => ({ ...constant, isInput: false })),
      ],
      { across, at, constants: isModel ? constants : [] },
      known,
    );
    if (isModel && !dynamics.equations) controls.forEach(checkSweep);
    return use(dynamics, {
      ...{ ...scope, controls },
      // Beside a model's own constants the truth has no values to match.
      truth: opened.length > 0 ? undefined : scope.truth,
      region: isModel || plan ? scope.region : { ...scope.region, bounds: widened(problem) },
    });
  });
}
