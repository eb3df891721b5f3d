import { tryEquations } from '../equations/parse-equations';
import { builtinNamed, NUMBERS } from '../equations/compile/builtins';
import { IN_NAME, inWords, NAME, pattern, spelling } from '../equations/syntax/names';
import { EquationError } from '../equations/syntax/source';
import { InputError, quote } from '../numerics/input-error';
import { message, setting } from '../numerics/message';
import { indexOfName, splitNames } from '../readers/options';
import { knownValues } from './observations';
import type { Table } from './table';

/* Matches columns, which may have any name, to the names that equations allow. */

const WORD = pattern('g')`${IN_NAME}+`;
const BEGINS_AS_NAME = pattern()`^${NAME}`;

/** "Wind speed (m/s)" is Wind_speed. */
export function wordFor(column: string): string {
  const plain = column.split(/[([]/, 1)[0].normalize('NFD').replace(/\p{M}/gu, '');
  return (plain.match(WORD) ?? []).join('_') + (/'+$/.exec(column)?.[0] ?? '');
}

/** The one among `names` that a column is called after, in any case. */
export function namesake(column: string, names: string[]): string | undefined {
  const word = wordFor(column);
  const folded = (name: string): string => spelling(name).toLowerCase();
  const alike = names.filter((name) => folded(name) === folded(word));
  return names.includes(word) ? word : alike.length === 1 ? alike[0] : undefined;
}

function servesAsState(name: string): boolean {
  if (!BEGINS_AS_NAME.test(name) || builtinNamed(name) || NUMBERS.has(name)) return false;
  const read = tryEquations(`${name}' = -${name}*${name}`);
  return !(read instanceof EquationError) && read.states.join() === name && !read.pde;
}

/** A name of its own for each column, which equations can hold. */
export function variablesFor(columns: string[]): string[] {
  const taken = new Set<string>();
  return columns.map((column, k) => {
    const word = wordFor(column).replaceAll("'", 'p').slice(0, 24);
    const options = [word, `${word}_${k + 1}`, `x${k + 1}`];
    let name =
      options.find((option) => servesAsState(option) && !taken.has(spelling(option))) ??
      `x${k + 1}`;
    while (taken.has(spelling(name))) name += 'x';
    taken.add(spelling(name));
    return name;
  });
}

export function columnNamed(wanted: string, names: string[], key: string): string {
  const found =
    names[indexOfName(names, wanted)] ?? names.find((name) => wordFor(name) === wanted.trim());
  if (found !== undefined) return found;
  throw new InputError(
    message`${setting(key)} names the column ${quote(wanted.trim())}, and the data has only ${inWords(names.map(quote))}.`,
  );
}

/** The columns that the setting `log` lists. Each must be positive throughout. */
export function logColumns(list: string, { names, runs }: Table): string[] {
  return splitNames(list, names).map((wanted) => {
    const name = columnNamed(wanted, names, 'log');
    const k = names.indexOf(name);
    for (const { times, columns } of runs) {
      const row = columns[k].findIndex((value) => value <= 0);
      if (row >= 0)
        throw new InputError(
          message`${quote(name)} is ${columns[k][row]} at time ${times[row]}, which has no logarithm. Take it out of ${setting('log')}, or leave that cell empty.`,
        );
    }
    return name;
  });
}

/** The first value of a column, which stands for an input where there is no file. */
export function firstValue(column: string, { names, runs }: Table): number {
  return knownValues([runs[0].columns[names.indexOf(column)].subarray(0, 1000)])[0] ?? 0;
}
