import { mean, sum } from '../../numerics/statistics';
import type { Size } from '../kit/use-size';
import type { FigureLayout } from './figure';

/** A panel's place, in pixels from the top left. */
export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
  labelsX: boolean;
  labelsY: boolean;
}

/** The usual width of a letter, as a part of the font's size. */
export const LETTER = 0.55;
const NARROW = 440;
/** The width over the height that suits a plot of curves. */
const PLEASING = 2;

function arrangeIn(
  layout: FigureLayout,
  size: Size,
  em: number,
  columns: number,
  swapped: boolean,
): Box[] {
  const { panels, shared, colours } = layout;
  const rows = Math.ceil(panels.length / columns);
  const [across, down] = swapped ? [rows, columns] : [columns, rows];
  const cells = panels.map((_, i) => {
    const [column, row] = [i % columns, Math.floor(i / columns)];
    return swapped ? [row, column] : [column, row];
  });
  const isFilled = (column: number, row: number): boolean =>
    cells.some(([c, r], i) => c === column && r === row && panels[i]);

  const isSquare = panels.some((panel) => panel?.square);
  const heading = panels.some((panel) => panel?.title) ? 1.9 * em : 0.6 * em;
  // A colour bar needs room for its ticks, and for its title if that is longer.
  const bar = colours && Math.min(size.width / 3, (1.2 + LETTER * colours.title.length) * em);
  const [left, bottom, right] = [4.6 * em, 3.3 * em, bar ? Math.max(6 * em, bar) : em];
  const gapX = shared === 'both' ? (isSquare ? 1.3 : 2.2) * em : left + 0.6 * em;
  const gapY = heading + (shared ? 0.7 * em : bottom);
  let width = (size.width - left - right - (across - 1) * gapX) / across;
  let height = (size.height - heading - bottom - (down - 1) * gapY) / down;
  const room = { width, height };
  if (isSquare) width = height = Math.min(width, height);

  const weights = (!swapped && layout.rowHeights) || Array<number>(down).fill(1);
  const shares = weights.map((weight) => weight / mean(weights));
  return cells.map(([column, row]) => ({
    left: left + ((room.width - width) * across) / 2 + column * (width + gapX),
    top:
      heading +
      ((room.height - height) * down) / 2 +
      height * sum(shares.slice(0, row)) +
      row * gapY,
    width: Math.max(1, width),
    height: Math.max(1, height * shares[row]),
    labelsX: !shared || (!isFilled(column, row + 1) && (row === down - 1 || !layout.columns)),
    labelsY: shared !== 'both' || column === 0 || (!swapped && !isFilled(column - 1, row)),
  }));
}

/** Lays the panels out in a grid, with room for their labels at a font size of `em`. */
export function arrange(layout: FigureLayout, size: Size, em: number): Box[] {
  const { panels, columns } = layout;
  if (columns) return arrangeIn(layout, size, em, columns, columns > 2 && size.width < NARROW);
  const shape = panels[0]?.square ? 1 : PLEASING;
  const merit = ([{ width, height }]: Box[]): number => Math.min(width, shape * height);
  return panels
    .map((_, i) => arrangeIn(layout, size, em, i + 1, false))
    .reduce((best, boxes) => (merit(boxes) > merit(best) ? boxes : best));
}
