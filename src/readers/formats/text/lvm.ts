import { significant } from '../../../numerics/format-figure';
import { InputError } from '../../../numerics/input-error';
import { filledWidth } from '../../tables/cells';
import { loneNumber } from '../../tables/quantities';
import type { Cell, Grid, Row } from '../../tables/table';
import type { Warnings } from '../../warnings';
import { splitRows } from './split-rows';

/** What a segment's header says, by tag. Each value stands in its channel's column, or its time's. */
type Tags = Map<string, Cell[]>;

const TIME = 'X_Value';

export function isLvm(text: string): boolean {
  return text.startsWith('LabVIEW Measurement');
}

/** A LabVIEW measurement file as one table: the time, and the channels of its first segment. */
export function lvmGrid(text: string, warnings: Warnings): Grid {
  const delimiter = /^Separator([\t,;])/m.exec(text.slice(0, 5000))?.[1] ?? '\t';
  const decimal = /^Decimal_Separator.([.,])/m.exec(text.slice(0, 5000))?.[1];
  const name = { '\t': 'tab', ',': 'comma', ';': 'semicolon' }[delimiter];
  return {
    rows: () => tableRows(splitRows(text, delimiter), warnings),
    delimiter,
    decimal: decimal && (decimal === ',' ? 'comma' : 'point'),
    taken: { delimiter: name },
  };
}

function* tableRows(rows: Iterable<Row>, warnings: Warnings): Generator<Row> {
  const tags: Tags = new Map();
  let [channels, columns] = [[] as string[], [] as number[]];
  let [count, origin, isSpecial, offset] = [0, NaN, false, 0];
  let [start, step] = [NaN, NaN];
  for (const { cells, line } of rows) {
    const tag = String(cells[0]);
    if (/^\*\*\*(?:Start|End)_Special/.test(tag)) isSpecial = tag.includes('Start');
    if (isSpecial || tag.startsWith('***')) continue;
    if (tag === TIME) {
      const names = cells.slice(0, filledWidth(cells)).map(String);
      if (names.at(-1) === 'Comment') names.pop();
      const own = [...names.keys()].filter((i) => names[i] !== TIME);
      checkOneClock(tags, line);
      if (channels.length === 0) {
        channels = own.map((i) => names[i]);
        yield { line, cells: [TIME, ...channels] };
      }
      const isAlike = String(own.map((i) => names[i])) === String(channels);
      if (!isAlike) warnings.add('this segment has other channels, so it is not read.', line);
      columns = isAlike ? own : [];
      // Segments that each start at 0 follow each other if their stamps say so.
      const stamp = secondsIn(tags);
      const end = offset + start + count * step;
      [start, step] = [numberAt(tags, 'X0') || 0, numberAt(tags, 'Delta_X')];
      if (Number.isNaN(origin)) origin = stamp;
      offset = Math.abs(stamp - origin + start - end) < step / 2 ? end - start : 0;
      count = 0;
    } else if (/^\p{L}/u.test(tag) && !/^(?:NaN|Inf)$/.test(tag)) tags.set(tag, cells.slice(1));
    else if (columns.length > 0) {
      if (tag === '' && !(step > 0))
        throw new InputError(
          `Line ${line} has no time, and no Delta_X above it gives one. Save the file again with an X column.`,
        );
      const time = tag === '' ? start + count * step : offset ? loneNumber(tag) : tag;
      count++;
      yield {
        line,
        cells: [
          typeof time === 'string' ? time : significant(offset + time, 15),
          ...columns.map((i) => cells[i] ?? ''),
        ],
      };
    }
  }
}

const valuesAt = (tags: Tags, tag: string) => tags.get(tag)?.filter((cell) => cell !== '') ?? [];
const numberAt = (tags: Tags, tag: string) =>
  Number(String(valuesAt(tags, tag)[0]).replace(',', '.'));

/** When the segment began. */
function secondsIn(tags: Tags): number {
  const [[date], [time]] = [valuesAt(tags, 'Date'), valuesAt(tags, 'Time')];
  const [clock, fraction = '0'] = String(time).split(/[.,]/);
  return (
    Date.parse(`${String(date).replaceAll('/', '-')}T${clock}Z`) / 1000 + Number(`0.${fraction}`)
  );
}

function checkOneClock(tags: Tags, line: number): void {
  // A channel with no samples keeps LabVIEW's default of 1.
  const samples = valuesAt(tags, 'Samples');
  const steps = valuesAt(tags, 'Delta_X').filter((_, i) => samples[i] !== '0');
  if (new Set(steps).size <= 1) return;
  throw new InputError(
    `The channels at line ${line} have different Delta_X, so their rows share no times. Resample them to one rate, or save each rate as a file.`,
  );
}
