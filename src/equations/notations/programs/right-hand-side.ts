import { pattern, wordsIn } from '../../syntax/names';
import { attempt, EquationError, type Source } from '../../syntax/source';
import { callIn } from './script';
import type { Language, Role, Statement } from './statements';
import type { Argument, Tracer } from './tracer';
import { faulty, isUnknown, isVector, namesSince, type Scope, type Value } from './values';

/* Finds the function that a script hands to its solver, with the start and the constants that go with it. */

export interface Problem {
  rates: Value;
  start?: Value;
  constants: Argument[];
  /** What the parameters are, where a solver says so. */
  solver?: Language['solvers'][number];
}

const ROLES: Record<string, Role> = {
  ...{ func: 'function', fun: 'function', y: 'start', y0: 'start' },
  ...{ parms: 'constant', parm: 'constant', par: 'constant', p: 'constant', args: 'constant' },
};
const TIME = /^(t|tt|times?|_t?)$/i;
const START = /^(?!t)\w+[0₀]$|ini|^ics?$|start$|^states?$/i;
const CONSTANTS = /^(p|par\w*|theta|args)$/i;

/** Traces a script up to its first solver. What cannot be read matters only if the equations need it. */
export function traceScript(script: Statement[], tracer: Tracer): Problem | undefined {
  const { solvers } = tracer.language;
  const isHoisted = ({ kind }: Statement): boolean => kind === 'function';
  for (const statement of [
    ...script.filter(isHoisted),
    ...script.filter((each) => !isHoisted(each)),
  ]) {
    if (statement.kind === 'ours') continue;
    const call = callIn(statement, (name) => solvers.find((each) => each.name.test(name)));
    if (call)
      return problemOf(call.callee, tracer.argumentsOf(call.inside, tracer.top), tracer.language);
    if (statement.kind === 'function') {
      // It has no scope of its own, so it sees the script's variables as they are when it is called.
      const { name } = statement;
      tracer.top = { name, value: { name, routine: statement }, outer: tracer.top };
      continue;
    }
    const traced = attempt(() => tracer.run([statement], tracer.top));
    if (!(traced instanceof EquationError)) tracer.top = traced;
    else tracer.top = spoiled(statement, tracer.top);
  }
  return undefined;
}

/** The scope in which whatever a statement sets has a fault. */
function spoiled(statement: Statement, scope?: Scope): Scope | undefined {
  if (statement.kind === 'if')
    return [...statement.yes, ...statement.no].reduce((outer, each) => spoiled(each, outer), scope);
  if (statement.kind === 'for' || statement.kind === 'unread')
    return (statement.body ?? []).reduce((outer, each) => spoiled(each, outer), scope);
  if (statement.kind !== 'assign') return scope;
  return statement.targets.reduce((outer, { text, at }) => {
    const [name] = wordsIn(text);
    return name
      ? {
          name,
          value: faulty(at, `We cannot follow how ${name} is set. Give it one value.`),
          outer,
        }
      : outer;
  }, scope);
}

function problemOf(
  solver: Problem['solver'] & object,
  given: Argument[],
  language: Language,
): Problem | undefined {
  const keyed = new Map(
    given.flatMap(({ key, value }) =>
      key ? [[ROLES[key] ?? (/^(t|times|t_span)$/.test(key) ? 'other' : key), value]] : [],
    ),
  );
  const open = solver.takes.filter((role) => !keyed.has(role));
  const inOrder = given.filter(({ key }) => !key);
  const take = (role: Role): Value | undefined =>
    keyed.get(role) ?? inOrder[open.indexOf(role)]?.value;
  const [rates, constant] = [take('function'), take('constant')];
  if (!rates?.routine) return undefined;
  // Python spreads a tuple of constants over the parameters, and MATLAB lists them after its options.
  const isSpread = !solver.gives(0).includes('constant');
  const constants = constant ? (isSpread && constant.entries) || [constant] : [];
  const listed = language.indexesWithParentheses ? inOrder.slice(open.length) : [];
  return {
    rates,
    solver,
    start: take('start'),
    constants: [...constants.map((value) => ({ value })), ...listed],
  };
}

export function parameterNames({ routine }: Value): string[] {
  return routine!.parameters.map(({ text }) => wordsIn(text)[0] ?? '_');
}

/** What each parameter of a right-hand side is. */
export function rolesIn({ rates, solver }: Problem, { solvers }: Language): Role[] {
  const names = parameterNames(rates);
  const ways = (solver ? [solver] : solvers).map(({ gives }) => gives(names.length));
  return ways.find((roles) => TIME.test(names[roles.indexOf('time')] ?? '')) ?? ways[0];
}

/** For a text with no solver: the function that no other calls, and whose parameters are a solver's. */
export function likeliestProblem(tracer: Tracer, source: Source): Problem | undefined {
  const { top, language } = tracer;
  const values = namesSince(top).map((name) => tracer.valueOf(name));
  const candidates = values.filter((rates) => {
    if (!rates.routine || rates.routine.parameters.length < 2) return false;
    const time = parameterNames(rates)[rolesIn({ rates, constants: [] }, language).indexOf('time')];
    return TIME.test(time ?? '') || rates.routine.output?.startsWith('d');
  });
  const callsOf = ({ name }: Value): number =>
    source.plain.text.split(pattern()`\b${name} *\(`).length;
  const [rates] = candidates.toSorted((a, b) => callsOf(a) - callsOf(b));
  if (!rates) return undefined;
  const [names, roles] = [parameterNames(rates), rolesIn({ rates, constants: [] }, language)];
  const vectors = namesSince(top).filter(
    (name) => isVector(tracer.valueOf(name)) && !isUnknown(tracer.valueOf(name)),
  );
  const state = names[roles.indexOf('state')];
  const start =
    vectors.find((name) => name === state) ??
    vectors.find((name) => START.test(name)) ??
    namesSince(top).find((name) => name === `${state}0`);
  const others = names.filter((_, i) => (roles[i] ?? 'constant') === 'constant');
  const vector = vectors.find((name) => CONSTANTS.test(name));
  const isRenamed =
    others.length === 1 && vector && CONSTANTS.test(others[0]) && !tracer.bound(others[0]);
  return {
    rates,
    start: start === undefined ? undefined : tracer.valueOf(start),
    constants: isRenamed ? [{ value: tracer.valueOf(vector) }] : [],
  };
}
