import { quote } from '../../../numerics/input-error';
import { message, setting } from '../../../numerics/message';
import { kindOf } from '../../tables/cells';
import { indexOfName, listNames, OptionError, type ReadOptions } from '../../options';
import type { Grid, Row } from '../../tables/table';
import type { Warnings } from '../../warnings';

/** A sheet of a workbook, whose cells are read only when they are asked for. */
export interface Sheet {
  name: string;
  read(): Row[];
}

/** The chosen sheet, or else the first that holds a table. */
export function sheetGrid(all: Sheet[], { sheet }: ReadOptions, warnings: Warnings): Grid {
  const sheets = all.map(({ name }) => name);
  const candidates = sheet ? [all[indexOfName(sheets, sheet)]] : all;
  if (sheet && !candidates[0]) {
    throw new OptionError(
      'sheet',
      message`There is no sheet ${quote(sheet)}. Give ${setting('sheet')} a number or one of ${listNames(sheets)}.`,
    );
  }
  let rows: Row[] = [];
  const chosen = candidates.find(
    ({ read }) => (rows = read()).filter(({ cells }) => cells.some(kindOf)).length >= 3,
  );
  if (chosen && candidates.length > 1) {
    warnings.add(
      message`Only sheet ${quote(chosen.name)} is read. Choose another with ${setting('sheet')}.`,
    );
  }
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  for (const { cells } of rows) while (cells.length < width) cells.push('');
  return { rows: () => rows, sheets, taken: { sheet: (chosen ?? candidates.at(-1))?.name } };
}
