import { InputError } from '../../../numerics/input-error';
import { damaged } from '../binary';
import { checkShape } from '../../limits';
import type { Cell, Row } from '../../tables/table';
import type { Zip } from '../zip';
import { Package } from './package-parts';
import {
  builtInFormat,
  customFormat,
  decimalsFor,
  type Format,
  serialText,
  UNIX_DAY,
} from './serial-dates';
import { type Sheet, UNSAVED } from './sheets';
import { walkXml } from './xml';

/** What the cells of every sheet refer to. */
interface Workbook {
  strings: string[];
  formats: Format[];
  /** The serial number of 1 January 1970. */
  unixDay: number;
  /** Whether it asks for its formulas to be calculated when it is opened. */
  isStale: boolean;
}

/** A number that its style shows as a date or a clock time. */
interface Serial {
  row: Row;
  days: number;
  format: Format;
}

/** Returns undefined if the archive is no workbook. Parts that nothing points to are sought by their usual names. */
export function xlsxSheets(zip: Zip): Sheet[] | undefined {
  const parts = new Package(zip);
  const main = parts.relationshipsOf('').find(({ type }) => type === 'officeDocument')?.path;
  const path = [main ?? '', 'xl/workbook.xml'].find((part) => parts.has(part));
  if (!path) return undefined;
  if (path.endsWith('.bin')) throw new InputError('This is a binary workbook. Save it as .xlsx.');
  const related = parts.relationshipsOf(path);
  const partOf = (kind: string) =>
    parts.read(related.find(({ type }) => type === kind)?.path ?? `xl/${kind.toLowerCase()}.xml`);
  const book: Workbook = {
    strings: readStrings(partOf('sharedStrings')),
    formats: readFormats(partOf('styles')),
    unixDay: UNIX_DAY,
    isStale: false,
  };
  const paths = new Map(related.map(({ id, path }) => [id, path]));
  const sheets = new Map<string, Sheet>();
  walkXml(parts.read(path), {
    open(tag, attribute) {
      if (tag === 'workbookPr' && /^(1|true)$/.test(attribute('date1904') ?? '')) {
        book.unixDay = 24_107;
      }
      if (tag === 'calcPr') book.isStale = /^(1|true)$/.test(attribute('fullCalcOnLoad') ?? '');
      if (tag !== 'sheet') return;
      const own = paths.get(attribute('id')) ?? `?${sheets.size}`;
      const name = unescaped(attribute('name') ?? '');
      const isHidden = /hidden/i.test(attribute('state') ?? '');
      sheets.set(own, { name, isHidden, read: () => readSheet(parts.read(own), book) });
    },
  });
  return sheets.size > 0 ? [...sheets.values()] : undefined;
}

/** A character that XML cannot hold is written as _x000D_. */
function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
}

function readStrings(xml?: Uint8Array): string[] {
  const strings: string[] = [];
  let runs: string[] = [];
  walkXml(xml, {
    close(tag, text) {
      if (tag === 't') runs.push(text);
      // A phonetic guide is not part of the text.
      if (tag === 'rPh') runs.pop();
      if (tag !== 'si') return;
      strings.push(unescaped(runs.join('')).trim());
      runs = [];
    },
  });
  return strings;
}

/** For each style, whether it shows a number as a date or a clock time. */
function readFormats(xml?: Uint8Array): Format[] {
  const custom = new Map<number, Format>();
  const formats: Format[] = [];
  let inCellStyles = false;
  walkXml(xml, {
    open(tag, attribute) {
      const id = Number(attribute('numFmtId'));
      if (tag === 'numFmt') custom.set(id, customFormat(attribute('formatCode') ?? ''));
      if (tag === 'cellXfs') inCellStyles = true;
      if (tag !== 'xf' || !inCellStyles) return;
      formats.push(custom.has(id) ? custom.get(id) : builtInFormat(id));
    },
    close(tag) {
      if (tag === 'cellXfs') inCellStyles = false;
    },
  });
  return formats;
}

function readSheet(xml: Uint8Array | undefined, book: Workbook): Row[] {
  if (!xml) throw damaged();
  const rows: Row[] = [];
  const serials: Serial[][] = [];
  let row: Row = { line: 0, cells: [] };
  let cell = { column: 0, type: '', style: 0, runs: [] as string[] };
  let width = 0;
  const formulas: { row: Row; column: number }[] = [];
  let isFormula = false;
  walkXml(xml, {
    open(tag, attribute) {
      if (tag === 'row') row = { line: Number(attribute('r')) || row.line + 1, cells: [] };
      if (tag === 'f') isFormula = true;
      if (tag !== 'c') return;
      isFormula = false;
      const column = columnOf(attribute('r')) ?? row.cells.length;
      cell = { column, type: attribute('t') ?? 'n', style: Number(attribute('s') ?? 0), runs: [] };
      if (!attribute('r')) row.cells.push('');
    },
    close(tag, text) {
      if (tag === 'v' || tag === 't') cell.runs.push(text);
      if (tag === 'rPh') cell.runs.pop();
      // Only a formula that gives text can have an empty value.
      if (tag === 'c' && isFormula && cell.type !== 'str' && !cell.runs.some(Boolean))
        cell = { ...cell, type: 'e', runs: [UNSAVED] };
      if (tag === 'c' && cell.runs.some(Boolean)) {
        if (isFormula) formulas.push({ row, column: cell.column });
        checkShape(rows.length + 1, (width = Math.max(width, cell.column + 1)));
        while (row.cells.length < cell.column) row.cells.push('');
        const value = (row.cells[cell.column] = cellValue(cell.runs.join(''), cell.type, book));
        const format = book.formats[cell.style];
        if (format && typeof value === 'number' && value >= 0 && value < 3e6) {
          (serials[cell.column] ??= []).push({ row, days: value, format });
        }
      }
      if (tag === 'row' && row.cells.some((value) => value !== '')) rows.push(row);
    },
  });
  // Some libraries save 0 for every formula.
  const arePlaceholders =
    book.isStale &&
    formulas.length > 2 &&
    formulas.every(({ row, column }) => row.cells[column] === 0);
  serials.forEach((cells, column) => {
    const decimals = decimalsFor(cells.map(({ days }) => days));
    for (const { row, days, format } of cells) {
      row.cells[column] = serialText(days, format, book.unixDay, decimals);
    }
  });
  if (arePlaceholders) for (const { row, column } of formulas) row.cells[column] = UNSAVED;
  return rows;
}

/** "AB12" is in column 27, counted from 0. */
function columnOf(reference = ''): number | undefined {
  const letters = /^[A-Z]{1,3}/i.exec(reference)?.[0].toUpperCase();
  return letters ? [...letters].reduce((n, c) => 26 * n + c.charCodeAt(0) - 64, 0) - 1 : undefined;
}

function cellValue(text: string, type: string, { strings }: Workbook): Cell {
  if (type === 's') {
    if (strings[Number(text)] === undefined) throw damaged();
    return strings[Number(text)];
  }
  if (type === 'b') return text === '1' ? 'TRUE' : 'FALSE';
  const value = Number(text);
  return type === 'n' && text.trim() && Number.isFinite(value) ? value : unescaped(text).trim();
}
