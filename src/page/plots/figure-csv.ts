import { dateAt } from '../../data/calendar';
import { toCsv } from '../../data/csv';
import type { Axis, Figure, Trace } from './figure';

/** An axis of named places gives their names, as numbers if that is what they are. */
function valueOn({ ticks, calendar }: Axis, at: number): string | number {
  if (calendar) return dateAt(calendar, at);
  const label = ticks?.find((tick) => tick.at === at)?.label;
  if (label === undefined) return at;
  return Number.isFinite(Number(label)) ? Number(label) : label;
}

function pointsOf({ x, y, z }: Trace): [x: number, y: number, z?: number][] {
  if (z)
    return y.flatMap((down, row) =>
      x.map((across, i): [number, number, number] => [across, down, z[row][i]]),
    );
  return x.flatMap((across, i) => (Number.isNaN(across) ? [] : [[across, y[i]]]));
}

/** One row for each point that is drawn. A heat map's values come in a last column. */
export function figureCsv({ traces, layout: { panels, colours } }: Figure): string {
  const header = ['panel', 'series', 'drawn as', 'x axis', 'x', 'y axis', 'y'];
  const rows = traces.flatMap((trace) => {
    const panel = panels[trace.panel ?? 0];
    if (!panel) return [];
    return pointsOf(trace).map(([x, y, z = NaN]) => [
      ...[panel.title ?? '', trace.name, trace.kind ?? 'line'],
      ...[panel.x.title, valueOn(panel.x, x), panel.y.title, valueOn(panel.y, y)],
      ...(colours ? [colours.log ? 10 ** z : z] : []),
    ]);
  });
  return toCsv(colours ? [...header, colours.title] : header, rows);
}
