import { quote } from '../../../numerics/input-error';
import { changeOf, message, setting } from '../../../numerics/message';
import { sum } from '../../../numerics/statistics';
import { commonest, isUnreadCycle, kindOf, sampleOf } from '../../tables/cells';
import { decodeText } from './decode-text';
import { isLvm, lvmGrid } from './lvm';
import { quantityIn } from '../../tables/quantities';
import { OptionError, type ReadOptions } from '../../options';
import { SPACES, splitRows } from './split-rows';
import type { DataFile } from '../data-file';
import type { Cell, Grid, Row } from '../../tables/table';
import type { Warnings } from '../../warnings';

/** In the order that settles a tie. */
const DELIMITERS = new Map([
  ['tab', '\t'],
  ['semicolon', ';'],
  ['comma', ','],
  ['bar', '|'],
  ['space', SPACES],
]);
/** Splits nothing, since text holds no zero. */
const ONE_COLUMN = '\0';
const HEAD_CHARACTERS = 200_000;

export function textGrid(
  { bytes, isLiteral }: DataFile,
  options: ReadOptions,
  warnings: Warnings,
): Grid {
  const decoded = decodeText(bytes, options.encoding, warnings).replace(/\r\r\n|\r\n?/g, '\n');
  if (isLvm(decoded) && !isLiteral && !options.header) return lvmGrid(decoded, warnings);
  // Excel's first line "sep=;" is blanked, not removed, to keep the line numbers.
  const hint = /^"?sep=(.)"?(?=\n)/i.exec(decoded);
  const text = decoded.slice(hint?.[0].length);
  const delimiter = options.delimiter
    ? namedDelimiter(options.delimiter)
    : (hint?.[1] ?? guessDelimiter(headOf(text), options, warnings));
  const [name] = [...DELIMITERS].find(([, known]) => known === delimiter) ?? [delimiter];
  const taken = { delimiter: delimiter === ONE_COLUMN ? '' : name };
  return { rows: () => splitRows(text, delimiter), delimiter, taken };
}

/** The rows of a field are so long that the usual head may not hold a few of them. */
function headOf(text: string): string {
  const firstLine = text.indexOf('\n');
  return text.slice(0, Math.max(HEAD_CHARACTERS, Math.min(20 * HEAD_CHARACTERS, 20 * firstLine)));
}

function namedDelimiter(name: string): string {
  const delimiter = name === '\\t' ? '\t' : (DELIMITERS.get(name.replace(/(?<=.)s$/, '')) ?? name);
  if (/^[^\d"\n]$/.test(delimiter)) return delimiter;
  throw new OptionError(
    'delimiter',
    message`${setting('delimiter')} is comma, semicolon, tab, space or a single character, not ${quote(name)}.`,
  );
}

function guessDelimiter(head: string, options: ReadOptions, warnings: Warnings): string {
  const rowsBy = (delimiter: string) =>
    sampleOf(splitRows(head, delimiter), 600).filter((row) => !row.comment);
  const lines = rowsBy(ONE_COLUMN);
  const example = loneDecimalComma(lines, options);
  if (example) {
    const doubt = message`${quote(String(example.cells[0]))} is read as one number with a decimal comma. If it is two, ${changeOf('delimiter', 'comma')}.`;
    if (!options.decimal) warnings.add(doubt, example.line);
    return ONE_COLUMN;
  }
  // A title or a single stray line must not split a lone column.
  let [best, bestScore] = [ONE_COLUMN, digitsRead(lines, ONE_COLUMN) / 2];
  for (const delimiter of DELIMITERS.values()) {
    const score = digitsRead(rowsBy(delimiter), delimiter);
    if (score > bestScore) [best, bestScore] = [delimiter, score];
  }
  return best;
}

const isValue = (cell: Cell) => kindOf(cell) ?? quantityIn(cell);

/** The right delimiter leaves the most digits inside values, in rows of one width. */
function digitsRead(sample: Row[], delimiter: string): number {
  const rows = sample.filter((row) => row.cells.some(isValue) && !isUnreadCycle(row)).slice(-50);
  const width = commonest(rows.map((row) => row.cells.length));
  if (width === 1 && delimiter !== ONE_COLUMN) return 0;
  const regular = rows.filter((row) => row.cells.length === width);
  const values = regular.flatMap((row) => row.cells.filter(isValue));
  const digits = sum(values.map((cell) => String(cell).replace(/\D/g, '').length));
  // Spaces split at tabs too, and would win by the digits in labels such as "run 12".
  return delimiter === '\t' && regular.length >= 0.9 * rows.length ? 2 * digits : digits;
}

/** A line such as 1,5, when the file is a single column of them and not two of whole numbers. */
function loneDecimalComma(lines: Row[], { decimal }: ReadOptions): Row | undefined {
  const textOf = (row: Row) => String(row.cells[0]);
  const first = lines.findIndex((row) => /^[+(-]?\d/.test(textOf(row)));
  const body = lines.slice(first).filter((row) => /\d/.test(textOf(row)));
  if (decimal === 'point' || !body.every((row) => /^[+(-]?\d+(,\d+)?[)−-]?$/.test(textOf(row))))
    return;
  const isLone =
    first > 0
      ? !lines.slice(0, first).some((row) => row.text?.includes(','))
      : body.some((row) => /,0\d/.test(textOf(row)));
  return isLone || decimal ? body.find((row) => textOf(row).includes(',')) : undefined;
}
