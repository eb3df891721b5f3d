import { outputsAmong } from '../../equations/notations/xppaut';
import { inWords, wordsIn } from '../../equations/syntax/names';
import { InputError, quote } from '../../numerics/input-error';
import { changeOf, message, setting } from '../../numerics/message';
import { indexOfName } from '../../readers/options';
import { columnNamed, namesake, wordFor } from '../columns';
import type { Binding, IdentificationSettings } from '../identification';
import { type OpenEquations, openEquations, readFormula } from './open-equations';

/** The value of `observe` that tries each pairing of columns and states, where their names do not match. */
export const ANY_PAIRING = 'auto';
const MOST_PAIRINGS = 24;

type Measured = Omit<Binding['measured'][number], 'isLog'>;

export interface Roles extends OpenEquations, Pick<Binding, 'inputs'> {
  /** The ways in which the columns may measure the states: one, unless their names leave it open. */
  pairings: Measured[][];
}

function itemsOf(observe: string): string[] {
  // A comma separates two items only outside brackets, and before another =.
  return observe
    .split(/[;\n]|,(?![^(]*\))(?=[^,]*=)/)
    .filter((item) => item.trim() && item.trim() !== ANY_PAIRING);
}

/** The formulas of the setting `observe`, before any columns are known. */
export function formulasIn(observe: string): string[] {
  return itemsOf(observe).flatMap((item) => /=(.*\S.*)/.exec(item)?.[1] ?? []);
}

function parseObserve(observe: string, columns: string[]): Measured[] {
  return itemsOf(observe).map((item) => {
    const signs = [...item.matchAll(/=/g)].map(({ index }) => index);
    const at = signs.find((sign) => indexOfName(columns, item.slice(0, sign)) >= 0) ?? signs[0];
    if (!at || !item.slice(at + 1).trim())
      throw new InputError(
        message`Write ${setting('observe')} as COLUMN=FORMULA, such as conc=A/V, and not as ${quote(item.trim())}.`,
      );
    return {
      column: columnNamed(item.slice(0, at), columns, 'observe'),
      formula: item.slice(at + 1).trim(),
    };
  });
}

/** The columns that are called after one of XPPAUT's `aux` formulas of the states, and after no state. */
function namedOutputs(text: string, columns: string[], given: Measured[]): Measured[] {
  const { equations } = openEquations(
    text,
    given.map(({ formula }) => formula),
  );
  const [outputs, { states }] = [outputsAmong(equations.reading.skipped), equations];
  return columns.flatMap((column) => {
    const formula = outputs.get(namesake(column, [...outputs.keys()]) ?? '');
    if (!formula || namesake(column, states) || given.some((each) => each.column === column))
      return [];
    const { used, unvalued } = readFormula(formula, equations);
    return unvalued.length > 0 || states.some((state) => used.has(state))
      ? { column, formula }
      : [];
  });
}

/** Each way to pick `count` of the items in order, or the first of them if they are too many. */
function arrangements(items: string[], count: number): string[][] {
  if (count === 0) return [[]];
  const found: string[][] = [];
  for (const item of items) {
    if (found.length > MOST_PAIRINGS) break;
    found.push(
      ...arrangements(
        items.filter((other) => other !== item),
        count - 1,
      ).map((rest) => [item, ...rest]),
    );
  }
  return found;
}

function pairingsOf(columns: string[], states: string[]): Measured[][] {
  const plain = states.filter((state) => !state.endsWith("'"));
  return columns.length <= plain.length
    ? arrangements(plain, columns.length).map((picked) =>
        picked.map((formula, k) => ({ column: columns[k], formula })),
      )
    : arrangements(columns, plain.length).map((picked) =>
        picked.map((column, k) => ({ column, formula: plain[k] })),
      );
}

function noMatch(columns: string[], states: string[], mayPair: boolean): InputError {
  const example = `${columns[0] ?? 'COLUMN'}=${states[0]}`;
  const otherwise = mayPair
    ? message`, or ${changeOf('observe', ANY_PAIRING)} to try each pairing`
    : '';
  return new InputError(
    message`No column matches a state: the data has ${inWords(columns.map(quote)) || 'none to spare'}, and the equations have ${inWords(states.map(quote))}. Rename the states, or ${changeOf('observe', example)} to say what a column measures${otherwise}.`,
  );
}

/** What each column is to the equations. Only the first `states` columns are ever paired by trial. */
export function rolesOf(
  {
    modelEquations,
    observe,
    free,
  }: Pick<IdentificationSettings, 'modelEquations' | 'observe' | 'free'>,
  { names: columns, states: readAsStates }: { names: string[]; states: number },
): Roles {
  const given = parseObserve(observe, columns);
  const said = [...given, ...namedOutputs(modelEquations, columns, given)];
  const formulas = said.map(({ formula }) => formula);
  const first = openEquations(modelEquations, formulas);
  const { states, reading } = first.equations;
  const twice = said.find(
    ({ column }, k) => said.findIndex((other) => other.column === column) < k,
  );
  if (twice)
    throw new InputError(
      message`${setting('observe')} names ${quote(twice.column)} twice. Remove one.`,
    );

  // A column's name, or a constant's that is to be fitted, is neither a product nor Euler's number.
  const words = [modelEquations.replace(/#.*/g, ''), ...formulas].flatMap(wordsIn);
  const defined = [
    ...states,
    't',
    ...reading.definitions.map(({ name }) => name).filter((name) => !first.unvalued.includes(name)),
  ];
  const misread = [...columns.map(wordFor), ...wordsIn(free)].filter(
    (name) =>
      words.includes(name) &&
      !defined.includes(name) &&
      (name === 'e' || reading.products.has(name)),
  );
  const open =
    misread.length > 0 ? openEquations(modelEquations, formulas, [...new Set(misread)]) : first;
  const constants = open.equations.constants.map(({ name }) => name);
  for (const { column, formula } of said) {
    const { used } = readFormula(formula, open.equations);
    if (!states.some((state) => used.has(state)))
      throw new InputError(
        `${quote(column)} is said to measure ${quote(formula)}, which holds no state. The states are ${inWords(states.map(quote))}.`,
      );
  }

  const measured = [...said];
  const inputs: Binding['inputs'] = [];
  const rest = columns.filter((column) => !said.some((entry) => entry.column === column));
  const hasOwnCase = rest.some(
    (column) => ![undefined, wordFor(column)].includes(namesake(column, states)),
  );
  for (const column of rest) {
    const [word, state] = [wordFor(column), namesake(column, states)];
    const isBetterMatched = word !== state && columns.some((other) => wordFor(other) === state);
    // A single letter in another case is another name, as B is beside b, unless the header has its own case.
    const name = constants.includes(word)
      ? word
      : word.length > 1 || hasOwnCase
        ? namesake(column, open.unvalued)
        : undefined;
    if (state && !isBetterMatched && name !== word) measured.push({ column, formula: state });
    else if (name && !inputs.some((input) => input.name === name)) inputs.push({ column, name });
  }
  measured.sort((a, b) => columns.indexOf(a.column) - columns.indexOf(b.column));
  if (measured.length > 0) return { ...open, inputs, pairings: [measured] };

  const spare = columns
    .slice(0, readAsStates)
    .filter((column) => !inputs.some((input) => input.column === column));
  const pairings = spare.length > 0 ? pairingsOf(spare, states) : [];
  const mayPair = pairings.length > 0 && pairings.length <= MOST_PAIRINGS;
  if (mayPair && observe.trim() === ANY_PAIRING) return { ...open, inputs, pairings };
  throw noMatch(spare, states, mayPair);
}

export function leftOutNote(columns: string[]): string {
  return `${inWords(columns.map(quote))} ${columns.length > 1 ? 'match no state, and are' : 'matches no state, and is'} left out.`;
}
