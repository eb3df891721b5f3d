import { withConstant, withValues } from '../equations/parse-equations';
import { parseNumber } from '../equations/parse-number';
import { wordFor } from '../identification/columns';
import { formulasIn, leftOutNote, rolesOf } from '../identification/fit/binding';
import { openEquations } from '../identification/fit/open-equations';
import { InputError, quote } from '../numerics/input-error';
import type { DataFile } from '../readers/formats/data-file';
import type { ReadOptions } from '../readers/options';
import type { Preview } from '../readers/preview';
import { type Reading, readMeasurements } from '../readers/read-measurements';
import type { Entry } from './settings/entries';
import { CONSTANT_PREFIX, sureNameOf, withoutPrefix } from './settings/names';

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
  const values = changes.filter(isConstant).map(([key, text]) => [withoutPrefix(key), text]);
  const stray = values.find(
    ([name]) => !equations.constants.some((constant) => constant.name === name),
  );
  if (stray) throw new InputError(`The constant ${quote(stray[0])} is in no equation.`);
  const rest = unvalued.filter((name) => !values.some(([given]) => given === name));
  // Every constant needs a value while the text is rewritten. The stand-ins come first, and are cut off below.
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

export type FitSettings = Parameters<typeof rolesOf>[0];

/** The roles that the equations need, if they differ from the reader's, and the columns that go unused. */
function rolesFor(
  settings: FitSettings,
  { columns }: Preview,
  { areStatesGiven, keepsUnused }: { areStatesGiven: boolean; keepsUnused: boolean },
): { roles?: ReadOptions; unused: string[] } {
  const named = (role: string): string[] =>
    columns.filter((column) => column.role === role).map(({ name }) => name);
  const [states, inputs] = [named('state'), named('input')];
  // The reader leaves out a column that is constant, which may be a dose or a temperature.
  const names = [...states, ...inputs, ...named('ignored').filter(wordFor)];
  const { pairings, inputs: read } = rolesOf(settings, { names, states: states.length });
  const driving = read.map(({ column }) => column);
  const measured =
    pairings.length > 1
      ? states.filter((name) => !driving.includes(name))
      : pairings[0]
          .map(({ column }) => column)
          .filter((name) => !areStatesGiven || states.includes(name));
  if (measured.length === 0) return { unused: [] };
  const unused = [...states, ...inputs].filter(
    (name) => !measured.includes(name) && !driving.includes(name),
  );
  const [state, input] = [
    [measured, states],
    [driving, inputs],
  ].map(([wanted, taken]) =>
    names
      .filter(
        (name) =>
          wanted.includes(name) || (keepsUnused && unused.includes(name) && taken.includes(name)),
      )
      .join(),
  );
  const isSame = state === states.join() && input === inputs.join();
  return {
    unused: keepsUnused ? [] : unused,
    roles: isSame ? undefined : { state, input: input || 'none' },
  };
}

/**
 * Reads a table so that its states are what the equations measure, and its inputs what they use.
 * `corrections` are the options that this took. With `keepsUnused`, other columns stay as they were.
 */
export function readForFit(
  files: DataFile[],
  options: ReadOptions,
  settings: FitSettings,
  { keepsUnused = false, test }: { keepsUnused?: boolean; test?: DataFile } = {},
): Reading & { corrections: ReadOptions } {
  // Equations are integrated across gaps, and lone rows between gaps may be all the data.
  const bridged = options.gaps ? {} : { gaps: 'bridge' };
  const first = readMeasurements(files, { ...options, ...bridged }, test);
  if (first.preview.field || first.preview.columns.length === 0)
    return { ...first, corrections: bridged };
  const areStatesGiven = Boolean(options.state) && !keepsUnused;
  const { roles, unused } = rolesFor(settings, first.preview, { areStatesGiven, keepsUnused });
  const corrections = { ...bridged, ...roles };
  const reading = roles ? readMeasurements(files, { ...options, ...corrections }, test) : first;
  const warnings = [...(unused.length > 0 ? [leftOutNote(unused)] : []), ...reading.warnings];
  return { ...reading, warnings, corrections };
}
