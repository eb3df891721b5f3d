import type { ReadOptions } from '../../readers/options';
import type { Preview } from '../../readers/preview';
import { type Choices, named } from './Choice';

/** A guess of the reader's, with what it could be instead. */
export interface Guess {
  name: keyof ReadOptions;
  choices: Choices;
  /** Whether it changes what the columns are. */
  reshapes?: boolean;
  /** The other options that a change leaves without meaning. */
  clears?: ReadOptions;
}

const LINES = Array.from({ length: 40 }, (_, line) => String(line + 1));
const AXES = [
  ['time,state', 'state,time', 'time,trajectory', 'trajectory,time'],
  // prettier-ignore
  ['trajectory,state,time', 'trajectory,time,state', 'time,trajectory,state',
    'time,state,trajectory', 'state,time,trajectory', 'state,trajectory,time'],
];

const TABLE_LAYOUTS: Choices = [
  ['plain', 'Plain: a column a state'],
  ['long', 'Long: a row a variable'],
  ['side-by-side', 'Side by side: runs'],
];
/** Fewer columns than this make no field. */
const FEWEST_COLUMNS = 3;

// prettier-ignore
const FIELD: Guess = {
  name: 'field', reshapes: true, clears: { axes: '', edges: '', layout: '' },
  choices: [['yes', 'Yes: nodes of a field'], ['no', 'No: separate states']],
};

function axesAmong(orders: string[]): Guess[] {
  const choices = orders.map((order): Choices[0] => [order, order.replaceAll(',', ' × ')]);
  return choices.length > 0
    ? [{ name: 'axes', choices, reshapes: true, clears: { edges: '' } }]
    : [];
}

/** What the file's columns, or its field, are made from. */
export function shapeGuesses({
  sheets,
  arrays,
  columns,
  taken,
  field,
  orders = [],
}: Preview): Guess[] {
  const layout = (...choices: Choices): Guess => ({ name: 'layout', choices, reshapes: true });
  if (arrays.length === 0) {
    const sheet: Guess = { name: 'sheet', choices: named(...sheets), reshapes: true };
    return [
      ...(sheets.length > 1 ? [sheet] : []),
      ...(columns.length >= FEWEST_COLUMNS || field ? [FIELD] : []),
      ...(field ? axesAmong(orders) : [layout(...TABLE_LAYOUTS)]),
    ];
  }
  const ofStates = taken.axes ? (AXES[taken.axes.split(',').length - 2] ?? []) : AXES.flat();
  const hasRuns = taken.layout || arrays.some(({ runs }) => runs > 1);
  return [
    FIELD,
    ...axesAmong(field ? orders : ofStates),
    ...(hasRuns
      ? [layout(['side-by-side', 'Side by side: runs'], ['plain', 'Plain: parts are states'])]
      : []),
  ];
}

// prettier-ignore
export const ROW_GUESSES: Guess[] = [
  { name: 'rowOrder', choices: [['file', 'As in the file'], ['time', 'Sorted by time']] },
  { name: 'repeats', choices: [['average', 'Average them'], ['spread', 'Spread them out'], ['break', 'Break the bursts']] },
  { name: 'gaps', choices: [['break', 'Break the bursts'], ['bridge', 'Bridge them']] },
  { name: 'totals', choices: [['drop', 'Drop them'], ['keep', 'Keep them']] },
  { name: 'sparse', choices: [['keep', 'Keep them'], ['drop', 'Drop what is incomplete']] },
];

// prettier-ignore
export const TEXT_GUESSES: Guess[] = [
  { name: 'header', reshapes: true, choices: [['none', 'None'], ...named(...LINES)] },
  { name: 'decimal', choices: [['point', 'Point: 1.25'], ['comma', 'Comma: 1,25']] },
  { name: 'dateOrder', choices: [['dmy', 'Day first'], ['mdy', 'Month first'], ['ymd', 'Year first']] },
  { name: 'delimiter', reshapes: true, choices: [
    ['comma', 'Comma'], ['semicolon', 'Semicolon'], ['tab', 'Tab'], ['space', 'Spaces'], ['bar', 'Bar'],
  ] },
  { name: 'encoding', reshapes: true, choices: named(
    'utf-8', 'utf-16le', 'windows-1250', 'windows-1251', 'windows-1252', 'windows-1253', 'windows-1254',
    'koi8-r', 'macintosh', 'shift_jis', 'gb18030', 'big5', 'euc-kr',
  ) },
];
