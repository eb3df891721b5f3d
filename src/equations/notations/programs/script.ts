import { IN_NAME, NAME, pattern, wordsIn } from '../../syntax/names';
import type { Source, Span } from '../../syntax/source';
import {
  insideOf,
  type Language,
  listOf,
  type Routine,
  simpleStatement,
  type Statement,
} from './statements';

/* A solver may be called in a branch, a loop or a function. Those are written out, so that it sees their values. */

const CALLS = pattern('g')`(?<!${IN_NAME})(${NAME}) *\(`;
const KEYED = pattern()`^${NAME} *=(?!=)`;
const LOOP_OVER = pattern()`^for *\(? *(${NAME})(?: +in +| *[=∈])`;

/** The first call in a statement's own formula that `find` knows by name. */
export function callIn<T>(
  statement: Statement,
  find: (name: string) => T | undefined,
): { callee: T; inside: Span } | undefined {
  if (!('value' in statement)) return undefined;
  for (const { 0: head, 1: name, index } of statement.value.text.matchAll(CALLS)) {
    const callee = find(name);
    if (callee) return { callee, inside: insideOf(statement.value, index + head.length - 1) };
  }
  return undefined;
}

function blocksOf(statement: Statement): Statement[][] {
  if (statement.kind === 'if') return [statement.yes, statement.no];
  return 'body' in statement && statement.body ? [statement.body] : [];
}

function calls(statement: Statement, find: (name: string) => unknown): boolean {
  const inBlock = (block: Statement[]): boolean => block.some((each) => calls(each, find));
  return callIn(statement, find) !== undefined || blocksOf(statement).some(inBlock);
}

function assignment(target: Span, value: Span, unpacks = false): Statement {
  return { kind: 'assign', targets: [target], unpacks, value };
}

/** Gives a function's parameters their defaults, and then these arguments. */
function bindings({ parameters }: Routine, given: Span[]): Statement[] {
  const isKeyed = ({ text }: Span): boolean => KEYED.test(text);
  const inOrder = given.filter((each) => !isKeyed(each)).slice(0, parameters.length);
  return [
    ...[...parameters, ...given].filter(isKeyed).map((each) => simpleStatement(each)),
    ...inOrder.map((value, i) =>
      assignment(value.as(wordsIn(parameters[i].text)[0] ?? '_'), value),
    ),
  ];
}

/** Gives a loop's variable its first value. */
function firstRound(loop: Statement): Statement[] {
  if (loop.kind === 'for') return [assignment(loop.first.as(loop.variable), loop.first)];
  if (loop.kind !== 'unread') return [];
  const [head, variable] = LOOP_OVER.exec(loop.line.text) ?? [];
  if (!head) return [];
  const over = head.includes('(')
    ? insideOf(loop.line).split(/ in /)[1]
    : loop.line.slice(head.length);
  return over ? [assignment(over.as(variable!), over, true)] : [];
}

/** A script's statements, with those on the way to its solver as its own. */
export function scriptOf(
  statements: Statement[],
  source: Source,
  { solvers }: Language,
): Statement[] {
  const wrappers = new Map<string, Routine>();
  const leadsOn = (name: string): boolean =>
    wrappers.has(name) || solvers.some((solver) => solver.name.test(name));
  const routines = statements.filter((each) => each.kind === 'function');
  // Twice, for a main function that calls one which calls the solver.
  for (const routine of [...routines, ...routines])
    if (calls(routine, leadsOn)) wrappers.set(routine.name, routine);
  const opened = new Set<Routine>();

  function open(routine: Routine, given: Span[]): Statement[] {
    if (opened.has(routine)) return [];
    opened.add(routine);
    return [...bindings(routine, given), ...routine.body.flatMap(writtenOut)];
  }

  function writtenOut(statement: Statement): Statement[] {
    if (statement.kind === 'if' && statement.condition.text.includes('__name__'))
      return statement.yes.flatMap(writtenOut);
    if (!calls(statement, leadsOn)) return [statement];
    if (statement.kind === 'function') {
      const isItsName = (name: string): boolean => name === statement.name;
      const isCalled = statements.some((each) => each !== statement && calls(each, isItsName));
      return isCalled && wrappers.has(statement.name) ? [] : open(statement, []);
    }
    const call = callIn(statement, (name) => wrappers.get(name));
    if (call) return open(call.callee, listOf(call.inside));
    const block = blocksOf(statement).find((each) => each.some((inner) => calls(inner, leadsOn)));
    if (!block) return [statement];
    const before = statement.kind === 'with' ? [{ ...statement, body: [] }] : firstRound(statement);
    if (before[0]?.kind === 'assign')
      source.guesses.add('The solver is called in a loop, of which the first round is read.');
    return [...before, ...block.flatMap(writtenOut)];
  }

  return statements.flatMap(writtenOut);
}
