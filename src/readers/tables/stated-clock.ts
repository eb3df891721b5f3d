import { significant } from '../../numerics/format-figure';
import { quote } from '../../numerics/input-error';
import { changeOf, message } from '../../numerics/message';
import type { ReadOptions } from '../options';
import { guessTime, isCalledTime, isClocklike } from '../roles/guess-axes';
import type { Warnings } from '../warnings';
import { copyPlans, deriveTable } from './layouts/derive';
import { loneNumber, quantityIn, unitNamed } from './quantities';
import type { Cell, Column, Row, Table } from './table';

/** A key above the table, and its number in seconds or hertz if it has a unit. */
interface Statement {
  key: string;
  value: number;
  line: number;
}

/** These match keys in lower case, without their punctuation and units. */
const INCREMENT =
  /^(?:[xt]?incr?(?:ement)?|delta[xt]|dt|(?:sampl(?:e|ing)|time)(?:interval|period|step|increment)|sampletime|interval|hresolution)$/;
const RATE = /^(?:sampl(?:e|ing)(?:rate|freq(?:uency)?)|fs)$/;
const START = /^(?:x?start|starttime|[tx]0|xorg|xorigin|xzero|hoffset)$/;
const KEY_AND_VALUE = /^([^:=]+)[:=]\s*(\S.*)$/;
const MOST_CELLS = 200;

/** Gives a table that has no times those that its header states, as a start and an increment or a rate. */
export function withStatedClock(table: Table, options: ReadOptions, warnings: Warnings): Table {
  if (table.isLiteral || (options.time && options.time !== 'time')) return table;
  const { preamble = [], columns, lines } = table;
  const [increment, rate, start] = [INCREMENT, RATE, START].map((key) => stated(preamble, key));
  const step = increment?.value ?? 1 / (rate?.value ?? NaN);
  if (!(step > 0 && step < Infinity)) return table;
  const own = guessTime(table, columns);
  const index = [own, columns[0]].find((column) => column && countsRows(column));
  if (columns.some(isCalledTime) || (own && own !== index && isClocklike(own))) return table;

  const rows = Array.from(lines, (_, row) => row);
  // The keys may stand before or after the columns' names, with nothing below them.
  const isFilled = ({ kind }: Column) => kind !== 'empty';
  const [from, to] = [columns.findIndex(isFilled), columns.findLastIndex(isFilled) + 1];
  const kept = copyPlans(table, rows).filter((_, k) => k >= from && k < to && columns[k] !== index);
  if (options.timeStep) return deriveTable(table, kept, rows);

  const first = start?.value ?? 0;
  const times = Float64Array.from(lines, (_, row) => {
    const count = index ? index.values[row] - index.values[0] : row;
    // The rounding makes forty steps of 5e-6 from -2e-4 end at exactly 0.
    return significant(significant(first / step + count, 14) * step, 14);
  });
  const { key, line } = (increment ?? rate)!;
  for (const used of [line, start?.line ?? line]) warnings.withdraw(used);
  warnings.add(
    message`The rows are taken to be ${step} apart, from ${first}, as ${quote(key)} at ${table.unit} ${line} says. If they are not, ${changeOf('timeStep')}.`,
  );
  const clock = { name: 'time', values: times };
  const place = from > 0 ? 0 : index ? columns.indexOf(index) : to;
  return deriveTable(table, kept.toSpliced(place, 0, clock), rows);
}

/** Whether a column counts from 0 or 1 in steps of one, but for a few lost rows. */
function countsRows({ values }: Column): boolean {
  const steps = values.filter((value, row) => value === values[row - 1] + 1).length;
  return (values[0] === 0 || values[0] === 1) && steps >= 0.9 * (values.length - 1);
}

/** The value may follow its key in the same cell, or stand in the next, or below it. */
function stated(rows: Row[], pattern: RegExp): Statement | undefined {
  for (const [r, { cells, line, text = '' }] of rows.entries()) {
    const pairs = cells.slice(0, MOST_CELLS).flatMap((cell, i): Cell[][] => {
      const next = cells.slice(i + 1, i + 3).find((other) => other !== '');
      return [splitPair(String(cell)), [cell, next ?? ''], [cell, rows[r + 1]?.cells[i] ?? '']];
    });
    for (const [key = '', cell = ''] of [splitPair(text.trim()), ...pairs]) {
      const [, name, unit = ''] = /^([^([]*)(?:[([](.*)[)\]])?/.exec(String(key).slice(0, 60))!;
      if (!pattern.test(name.toLowerCase().replace(/[^a-z\d]/g, ''))) continue;
      // The value may be one channel's, as in "CH1:1e-6".
      const written = String(cell).replace(/^\p{L}+\d*:\s*/u, '');
      const quantity = quantityIn(written);
      const factor = (quantity ?? unitNamed(unit))?.factor ?? 1;
      const value = significant(loneNumber(quantity?.number ?? written) * factor, 15);
      if (Number.isFinite(value)) return { key: name.replace(/[\s:]+$/, ''), value, line };
    }
  }
}

const splitPair = (text: string): string[] =>
  KEY_AND_VALUE.exec(text.slice(0, 200))?.slice(1) ?? [];
