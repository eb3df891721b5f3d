import type { Data, Layout as PlotlyLayout } from 'plotly.js';
import Plotly from './plotly-core';
import { sum } from '../../numerics/statistics';
import type { Size } from '../kit/use-size';
import { type Figure, legendOf } from './figure';
import { figureCsv } from './figure-csv';
import { type PlotTheme, readPlotTheme } from './plot-theme';
import { escaped, toPlotly } from './to-plotly';

const TYPES = { svg: 'image/svg+xml', png: 'image/png', csv: 'text/csv' };
export type PlotFormat = keyof typeof TYPES;

const EM = 15;
/** Over 300 dots an inch across a page of a journal. */
const PNG_SCALE = 3;

/** Draws in the light theme. The page's own is restored before the browser paints, so nothing flashes. */
function inPrint<T>(draw: (theme: PlotTheme) => T): T {
  const root = document.documentElement;
  const { theme: shown = 'light' } = root.dataset;
  root.dataset.theme = 'light';
  try {
    const theme = readPlotTheme(root);
    return draw({
      ...theme,
      font: 'Helvetica, Arial, sans-serif',
      fontSize: EM,
      lineWidth: 2.2,
      colour: (name) => theme.colour(name === 'muted' ? 'text' : name),
    });
  } finally {
    root.dataset.theme = shown;
  }
}

function sizeOf({ layout: { panels } }: Figure): Size {
  if (panels.length > 3) return { width: 960, height: 680 };
  if (panels.length > 1) return { width: 960, height: 420 };
  return panels[0]?.square ? { width: 600, height: 560 } : { width: 720, height: 420 };
}

/** The figure with its title above it, and its legend and notes below. */
function forPrint(
  figure: Figure,
  theme: PlotTheme,
): { data: Data[]; layout: Partial<PlotlyLayout> } {
  const [size, legend, notes] = [sizeOf(figure), legendOf(figure), figure.notes ?? []];
  const { data, layout } = toPlotly(figure, size, theme);
  // A legend too long for one line is set in columns as wide as its longest entry.
  const widths = legend.map(({ name }) => (0.6 * name.length + 3.5) * EM);
  const columns = Math.max(1, Math.floor(size.width / Math.max(...widths)));
  const rows =
    sum(widths) < size.width ? Math.min(1, legend.length) : Math.ceil(legend.length / columns);
  const [top, legendHeight] = [2.4 * EM, (1.7 * rows + 0.6) * EM];
  const bottom = legendHeight + 1.4 * EM * notes.length;
  const remarks = notes.map((note, i) => ({
    ...{ text: escaped(note), font: { size: 0.85 * EM }, showarrow: false },
    ...({ xref: 'paper', yref: 'paper', x: 0.5, y: 0, xanchor: 'center', yanchor: 'top' } as const),
    yshift: -legendHeight - (1.4 * i - 0.3) * EM,
  }));
  return {
    data: data.map((trace, i) => ({ ...trace, showlegend: legend.includes(figure.traces[i]) })),
    layout: {
      ...layout,
      height: top + size.height + bottom,
      margin: { ...layout.margin, t: top, b: bottom },
      title: { text: escaped(figure.title), font: { size: 1.15 * EM } },
      annotations: [...(layout.annotations ?? []), ...remarks],
      showlegend: true,
      legend: {
        orientation: 'h',
        x: 0.5,
        xanchor: 'center',
        y: 0,
        yanchor: 'top',
        font: { size: EM },
      },
    },
  };
}

async function imageOf(figure: Figure, format: 'svg' | 'png'): Promise<BlobPart> {
  const printed = inPrint((theme) => forPrint(figure, theme));
  const { width = null, height = null } = printed.layout;
  const scale = format === 'png' ? PNG_SCALE : 1;
  const address = await Plotly.toImage(printed, { format, width, height, scale });
  const content = address.slice(address.indexOf(',') + 1);
  return format === 'svg'
    ? decodeURIComponent(content)
    : Uint8Array.from(atob(content), (byte) => byte.charCodeAt(0));
}

export async function plotFile(figure: Figure, name: string, format: PlotFormat): Promise<File> {
  const content = format === 'csv' ? figureCsv(figure) : await imageOf(figure, format);
  return new File([content], `${name}.${format}`, { type: TYPES[format] });
}
