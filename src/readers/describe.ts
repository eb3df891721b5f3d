import { significant } from '../numerics/format-figure';
import { quote } from '../numerics/input-error';
import type { Axis } from '../data/measured-fields';
import type { ReadOptions } from './options';
import type { Preview } from './preview';
import type { Figures } from './summary';
import type { ArrayNote } from './tables/table';

/** The choices that are worth a word, by option and value. */
const PHRASES: { [Key in keyof ReadOptions]: Record<string, string> } = {
  header: { none: 'no names' },
  decimal: { comma: 'decimal commas' },
  dateOrder: {
    dmy: 'the day first in dates',
    mdy: 'the month first in dates',
    ymd: 'the year first in dates',
  },
  layout: { long: 'one row for each time and variable', 'side-by-side': 'runs side by side' },
  totals: { drop: 'its totals left out' },
  rowOrder: { time: 'its rows sorted by time' },
  repeats: { average: 'repeated times averaged', spread: 'repeated times spread out' },
};
const MOST_NAMED = 4;

export const short = (value: number): number => significant(value, 6);

/** How the files were understood, in one sentence. */
export function describeReading(preview: Preview, figures: Figures, files: number): string {
  const { trajectories, state, inputs, time, grid } = figures;
  const phrases = Object.entries(PHRASES).flatMap(
    ([key, words]) => words[preview.taken[key as keyof ReadOptions] ?? ''] ?? [],
  );
  const source = [
    sourceOf(preview),
    ...(files > 1 ? [`in ${files} files`] : []),
    ...(phrases.length > 0 ? [`with ${listOf(phrases)}`] : []),
  ];
  const hasTime = time !== 'row' || preview.columns.some(({ role }) => role === 'time');
  const { timeStep, rows } = preview.taken;
  const counted = timeStep ? `with rows ${timeStep} apart.` : 'against the row’s number.';
  if (rows) source.push(`rows ${rows}`);
  return [
    `Read from ${source.join(', ')}:`,
    `${trajectories} ${trajectories === 1 ? 'trajectory' : 'trajectories'} of ${grid ? describeField(state, grid) : someNames(state)}`,
    ...(inputs.length > 0 ? [`given ${someNames(inputs)}`] : []),
    hasTime ? `against ${quote(time)}.` : counted,
  ].join(' ');
}

const EDGE_WORDS: Record<Axis['edges'], string> = {
  periodic: 'periodic',
  repeated: 'periodic, with the last node the first again',
  walls: 'not periodic',
};

export function describeEdges({ edges }: Axis): string {
  return EDGE_WORDS[edges];
}

function describeField(channels: string[], grid: Axis[]): string {
  const sides = grid.map(
    (axis) => `${axis.nodes} nodes along ${quote(axis.name)} (${describeEdges(axis)})`,
  );
  return `the ${channels.length > 1 ? 'fields' : 'field'} ${someNames(channels)}, on ${sides.join(' by ')},`;
}

/** "20 × 3", or "5 runs of 20 × 3". */
export function describeShape({ shape, runs }: Pick<ArrayNote, 'shape' | 'runs'>): string {
  return `${runs > 1 ? `${runs} runs of ` : ''}${shape.join(' × ') || '1'}`;
}

function sourceOf({ taken: { sheet, delimiter, axes }, arrays }: Preview): string {
  const order = axes?.includes(',') ? `, as ${axes.replaceAll(',', ' × ')}` : '';
  if (arrays.length > 0) {
    const used = arrays.filter(({ use }) => use === 'states').map(({ name }) => name);
    return `the ${used.length > 1 ? 'arrays' : 'array'} ${someNames(used)}${order}`;
  }
  if (sheet) return `the sheet ${quote(sheet)}${order}`;
  if (!delimiter) return 'one column of text';
  return `text split by ${delimiter.length > 1 ? `${delimiter}s` : quote(delimiter)}${order}`;
}

function someNames(names: string[]): string {
  if (names.length <= MOST_NAMED) return listOf(names.map(quote));
  return listOf([...names.slice(0, 2).map(quote), `${names.length - 2} more`]);
}

const listOf = (items: string[]): string => new Intl.ListFormat('en-GB').format(items);
