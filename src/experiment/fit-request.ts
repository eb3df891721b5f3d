import { withConstant, withValues } from '../equations/parse-equations';
import { parseNumber } from '../equations/parse-number';
import { wordFor } from '../identification/columns';
import { formulasIn, leftOutNote, rolesOf } from '../identification/fit/binding';
import { openEquations } from '../identification/fit/open-equations';
import { InputError, quote } from '../numerics/input-error';
import type { Message } from '../numerics/message';
import type { ReadOptions } from '../readers/options';
import type { Preview } from '../readers/preview';
import type { Entry } from './settings/entries';
import { CONSTANT_PREFIX, sureNameOf } from './settings/names';

/* What is special about a request to fit equations to data. */

/** Equations to fit, with the values that `changes` give to their constants, and the other changes. */
export function withGivenValues(
  typed: string,
  changes: Entry[],
): { text: string; changes: Entry[] } {
  const written = typed.replace(/\r\n?/g, '\n');
  const observe = new Map(changes).get(sureNameOf('observe')) ?? '';
  const { equations, unvalued } = openEquations(written, formulasIn(observe));
  const isConstant = ([key]: Entry): boolean => key.startsWith(CONSTANT_PREFIX);
  const values = changes
    .filter(isConstant)
    .map(([key, text]) => [key.slice(CONSTANT_PREFIX.length), text]);
  const stray = values.find(
    ([name]) => !equations.constants.some((constant) => constant.name === name),
  );
  if (stray) throw new InputError(`The constant ${quote(stray[0])} is in no equation.`);
  const rest = unvalued.filter((name) => !values.some(([given]) => given === name));
  // The others need a value for as long as the text is being rewritten. Theirs are its first lines.
  const complete = withValues(
    written,
    [...rest, ...unvalued.filter((name) => !rest.includes(name))].map((name) => [name, '1']),
  );
  const valued = values.reduce(
    (text, [name, value]) => withConstant(text, name, parseNumber(value)),
    complete,
  );
  return {
    text: valued.split('\n').slice(rest.length).join('\n'),
    changes: changes.filter((entry) => !isConstant(entry)),
  };
}

/**
 * How to read a table so that its states are what the equations measure, and its inputs what they
 * use. Undefined where the reader's own guess is that already.
 */
export function readingFor(
  settings: Parameters<typeof rolesOf>[0],
  { columns, field }: Preview,
  areStatesGiven: boolean,
  warn: (warning: Message) => void,
): ReadOptions | undefined {
  if (field || columns.length === 0) return undefined;
  const named = (...roles: string[]): string[] =>
    columns.filter(({ role }) => roles.includes(role)).map(({ name }) => name);
  const [states, inputs] = [named('state'), named('input')];
  // The reader leaves out a column that is constant, which may be a dose or a temperature.
  const names = [...states, ...inputs, ...named('ignored').filter(wordFor)];
  const roles = rolesOf(settings, { names, states: states.length });
  const measured =
    roles.pairings.length > 1
      ? states.filter((name) => !roles.inputs.some(({ column }) => column === name))
      : roles.pairings[0]
          .map(({ column }) => column)
          .filter((name) => !areStatesGiven || states.includes(name));
  const driving = roles.inputs.map(({ column }) => column);
  if (measured.length === 0) return undefined;
  if (measured.join() === states.join() && driving.join() === inputs.join()) return undefined;
  const unused = [...states, ...inputs].filter(
    (name) => !measured.includes(name) && !driving.includes(name),
  );
  if (unused.length > 0) warn(leftOutNote(unused));
  return { state: measured.join(), input: driving.join() || 'none' };
}
