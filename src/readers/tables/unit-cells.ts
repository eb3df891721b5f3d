import { commonest, filledWidth, kindOf, sampleOf } from './cells';
import { isTrajectoryName, mayBeVariableName } from './names';
import { isMissing } from './numbers';
import { inBaseUnit, quantityIn, type Unit } from './quantities';
import type { Cell, Grid, Row } from './table';

/** Takes the unit off each cell, in the columns that write one after every number. */
export function withoutUnits(grid: Grid): Grid {
  const head = sampleOf(grid.rows(), 600).filter((row) => !row.comment);
  const valued = head.filter(({ cells }) => cells.some((cell) => kindOf(cell) ?? quantityIn(cell)));
  const width = commonest(valued.map(({ cells }) => filledWidth(cells))) ?? 0;
  const body = valued.filter(({ cells }) => filledWidth(cells) === width);
  if (body.length < 2) return grid;
  const header = head[head.indexOf(body[0]) - 1]?.cells.map(String) ?? [];
  const units = Array.from({ length: width }, (_, i) =>
    // "450nm" under "channel" is a label.
    mayBeVariableName(header[i] ?? '') || isTrajectoryName(header[i] ?? '')
      ? undefined
      : unitOf(body, i),
  );
  if (!units.some(Boolean)) return grid;
  return {
    ...grid,
    units: units.map((own) => own?.unit),
    *rows() {
      for (const row of grid.rows())
        yield { ...row, cells: row.cells.map((cell, i) => bare(cell, units[i])) };
    },
  };
}

/** The unit of all a column's cells; or, where they differ as mV and V do, the one without a prefix. */
function unitOf(rows: Row[], column: number): Unit | undefined {
  const written = rows.map(({ cells }) => cells[column]).filter((cell) => !isMissing(String(cell)));
  // Most columns have none, which a few cells show.
  const probes = [0.3, 0.5, 0.7].map((part) => written[Math.floor(part * written.length)] ?? '');
  if (!probes.some(quantityIn)) return undefined;
  const quantities = written.flatMap((cell) => quantityIn(cell) ?? []);
  const base = commonest(quantities.map((quantity) => quantity.base))!;
  const alike = quantities.filter((quantity) => quantity.base === base);
  if (alike.length < 0.75 * written.length) return undefined;
  const isMixed = alike.some(({ factor }) => factor !== alike[0].factor);
  return isMixed ? { unit: base, base, factor: 1 } : alike[0];
}

function bare(cell: Cell, column?: Unit): Cell {
  const quantity = column && quantityIn(cell);
  if (!quantity || quantity.base !== column.base) return cell;
  const { factor } = column;
  return quantity.factor === factor ? quantity.number : inBaseUnit(quantity) / factor;
}
