import { quote } from '../../../numerics/input-error';
import { message, setting } from '../../../numerics/message';
import { kindOf } from '../../tables/cells';
import { indexOfName, listNames, OptionError, type ReadOptions } from '../../options';
import type { Grid, Row } from '../../tables/table';
import type { Warnings } from '../../warnings';

/** A sheet of a workbook, whose cells are read only when they are asked for. */
export interface Sheet {
  name: string;
  isHidden: boolean;
  read(): Row[];
}

/** Stands for a formula that was saved without its value, as libraries save them. It reads as missing. */
export const UNSAVED = '#UNSAVED';

const RECALCULATE = 'Open the workbook in a spreadsheet program and save it again';

/** The chosen sheet, or else the first that holds a table. Hidden ones come last. */
export function sheetGrid(all: Sheet[], options: ReadOptions, warnings: Warnings): Grid {
  const { sheet } = options;
  const sheets = all.map(({ name }) => name);
  const candidates = sheet
    ? [all[indexOfName(sheets, sheet)]]
    : all.toSorted((a, b) => Number(a.isHidden) - Number(b.isHidden));
  if (sheet && !candidates[0]) {
    throw new OptionError(
      'sheet',
      message`There is no sheet ${quote(sheet)}. Give ${setting('sheet')} a number or one of ${listNames(sheets)}.`,
    );
  }
  let rows: Row[] = [];
  const chosen = candidates.find(
    ({ read }) =>
      (rows = read()).filter(({ cells }) => cells.some((cell) => cell === UNSAVED || kindOf(cell)))
        .length >= 3,
  );
  if (chosen && candidates.length > 1) {
    warnings.add(
      message`Only ${chosen.isHidden ? 'the hidden ' : ''}sheet ${quote(chosen.name)} is read. Choose another with ${setting('sheet')}.`,
    );
  }
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  for (const { cells } of rows) while (cells.length < width) cells.push('');
  checkFormulas(rows, width, options, warnings);
  return { rows: () => rows, sheets, taken: { sheet: (chosen ?? candidates.at(-1))?.name } };
}

function checkFormulas(
  rows: Row[],
  width: number,
  { state }: ReadOptions,
  warnings: Warnings,
): void {
  const unsaved = rows.filter(({ cells }) => cells.includes(UNSAVED));
  for (let column = 0; column < width && unsaved.length > rows.length / 2 && !state; column++) {
    if (unsaved.filter(({ cells }) => cells[column] === UNSAVED).length <= rows.length / 2)
      continue;
    throw new OptionError(
      'state',
      message`Column ${column + 1} holds formulas with no saved values. ${RECALCULATE}, or choose other columns with ${setting('state')}.`,
    );
  }
  for (const { line } of unsaved)
    warnings.add(`a formula has no saved value. ${RECALCULATE}.`, line, 'row');
}
