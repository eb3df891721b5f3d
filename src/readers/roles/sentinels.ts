import { significant } from '../../numerics/format-figure';
import { quote } from '../../numerics/input-error';
import { changeOf, message, type Message, setting } from '../../numerics/message';
import { extent } from '../../numerics/statistics';
import { OptionError, type ReadOptions } from '../options';
import type { Source } from '../sources';
import { parseNumber } from '../tables/numbers';
import type { Column } from '../tables/table';

type Values = Float64Array | Float32Array;

/** Runs of nines, and what loggers, netCDF and SCPI instruments write for "no value". */
const NINES = /^-?99+(?:\.9+)?$/;
const CODES = new Set([-999.25, -888, -8888, -7777, -32_767, -32_768, 32_767, 65_535]);
const HUGE = new Set([
  1e20, 1e30, 1e34, 1e35, 1e36, 9.96921e36, 9.9e37, 9.91e37, 3.402823e38, 1e99,
]);
const FEWEST_OTHERS = 5;

/** Empties the cells of these columns that hold a code for "no value", such as -999. */
export function blankSentinels(source: Source, columns: Column[], options: ReadOptions): void {
  for (const { name, values } of columns.filter(({ kind }) => kind === 'number')) {
    for (const code of missingCodes(values, options)) {
      const warning = describeCode(code, options, ` in ${quote(name)}`);
      values.forEach((value, row) => {
        if (value !== code && value !== Math.fround(code)) return;
        values[row] = NaN;
        source.warnings.add(warning, source.table.lines[row], source.table.unit);
      });
    }
  }
}

export function describeCode(code: number, { missing }: ReadOptions, where = ''): Message {
  const said = `${significant(code, 7)}${where} stands for a missing value.`;
  return missing ? said : message`${said} If it is real, ${changeOf('missing', 'none')}.`;
}

/** The codes that the options give, or else those that the values seem to hold. */
export function missingCodes(values: Values, { missing }: ReadOptions): number[] {
  if (missing === 'none') return [];
  return missing ? parseCodes(missing) : guessSentinels(values);
}

function parseCodes(list: string): number[] {
  const codes = list.split(',').map((text) => parseNumber(text.trim(), 'point'));
  if (!codes.some(Number.isNaN)) return codes;
  throw new OptionError(
    'missing',
    message`${setting('missing')} is none, or numbers such as -999,9999, not ${quote(list)}.`,
  );
}

function looksLikeCode(value: number): boolean {
  const rounded = significant(value, 7);
  return NINES.test(String(rounded)) || CODES.has(value) || HUGE.has(Math.abs(rounded));
}

/** The column's lowest and highest values, where they look like codes and stand far from the rest. */
function guessSentinels(values: Values): number[] {
  const suspects = extent(values).filter(looksLikeCode);
  if (suspects.length === 0) return [];
  let [low, high, others] = [Infinity, -Infinity, 0];
  for (const value of values) {
    if (Number.isNaN(value) || suspects.includes(value)) continue;
    [low, high, others] = [Math.min(low, value), Math.max(high, value), others + 1];
  }
  if (others < FEWEST_OTHERS || low === high) return [];
  return suspects.filter((code) => {
    const distance = Math.max(low - code, code - high);
    // Values that are themselves huge may span many decades.
    if (Math.abs(code) > 1e19) return distance > 1e9 * Math.max(-low, high);
    return distance > (Math.abs(code) < 100 ? 5 : 2) * (high - low) || (code < 0 && low >= 0);
  });
}
