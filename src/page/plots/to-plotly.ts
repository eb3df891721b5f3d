import type { Data, Layout as PlotlyLayout } from 'plotly.js';
import { momentAt } from '../../data/calendar';
import { extent, type Range } from '../../numerics/statistics';
import type { Size } from '../kit/use-size';
import { arrange, type Box, LETTER } from './arrange';
import { axisSuffix } from './axis-suffix';
import type { Axis, Figure, FigureLayout, Panel, Trace } from './figure';
import { dashesOf, type PlotTheme } from './plot-theme';

type Attributes = Record<string, unknown>;
type ColourBar = Pick<Box, 'left' | 'top' | 'height'>;

/** XML cannot hold these, so one in a label would spoil a saved picture. */
const UNPRINTABLE = /(?![\t\n\r])[\p{Cc}\p{Surrogate}\ufffe\uffff]/gu;

/** Plotly reads labels as HTML, and those between dollar signs as TeX. */
export function escaped(text: string): string {
  return text
    .replace(UNPRINTABLE, '\ufffd')
    .replace(/[&<>$%]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

const HOUR_TICKS = [
  { dtickrange: [null, 999], value: '%M:%S.%L' },
  { dtickrange: [1000, 59_999], value: '%X\n%b %-d' },
  { dtickrange: [60_000, 86_399_999], value: '%H:%M\n%b %-d' },
];

const SYMBOLS = { dots: 'circle', rings: 'circle-open', crosses: 'x' };

function toMarks({ marks, x, z }: Trace): Attributes {
  if (!marks) return {};
  const shaped = <T>(list: T[]): T[] | T[][] =>
    z?.map((_, row) => list.slice(row * x.length, (row + 1) * x.length)) ?? list;
  return {
    hoverinfo: 'text',
    hovertext: shaped(marks.map(({ text }) => escaped(text))),
    customdata: shaped(marks.map(({ key }) => key ?? '')),
  };
}

function toValues(values: readonly number[], { calendar }: Partial<Axis> = {}): readonly unknown[] {
  return calendar ? values.map((time) => momentAt(calendar, time) || null) : values;
}

/** An axis of dates has no title, since its two-line labels need the room. */
function toDates(axis: Axis): Attributes {
  const { calendar, range } = axis;
  if (!calendar) return {};
  const format = calendar.hasDays ? '' : '%X';
  return {
    type: 'date',
    title: { text: '' },
    range: range && toValues(range, axis),
    tickformat: format,
    // With its year, the day under an hour would not fit beside an upright axis.
    tickformatstops: calendar.hasDays ? HOUR_TICKS : [],
    hoverformat: format,
  };
}

function toTrace(trace: Trace, panel: Panel | undefined, theme: PlotTheme): Attributes {
  const [x, y] = [toValues(trace.x, panel?.x), toValues(trace.y, panel?.y)];
  const { kind = 'line', z, ink = 'truth', weight = 1, opacity = 1 } = trace;
  const suffix = axisSuffix(trace.panel);
  const common = {
    ...{ x, y, opacity, name: escaped(trace.name), xaxis: `x${suffix}`, yaxis: `y${suffix}` },
    hoverinfo: trace.backdrop ? 'skip' : 'x+y+z+name',
    ...toMarks(trace),
  };
  if (kind === 'heat') {
    const cells = trace.tiled ? { xgap: 2, ygap: 2 } : { zsmooth: 'best' };
    const text = trace.labels?.map((row) =>
      row.map((label) => escaped(label).replaceAll('\n', '<br>')),
    );
    const labels = text && { text, texttemplate: '%{text}' };
    return { ...common, type: 'heatmap', z, coloraxis: 'coloraxis', ...cells, ...labels };
  }
  const [color, width] = [theme.colour(ink), weight * theme.lineWidth];
  if (kind === 'dots' || kind === 'rings' || kind === 'crosses') {
    const line = { width: kind === 'rings' ? theme.lineWidth : 0 };
    const marker = { color, size: 2.5 * width, symbol: SYMBOLS[kind], line };
    return { ...common, mode: 'markers', marker };
  }
  const dash = dashesOf(trace)
    ?.map((length) => `${length * width}px`)
    .join();
  const isCurve = kind === 'curve';
  const line = { color, width, dash, shape: isCurve ? 'spline' : 'linear', simplify: !isCurve };
  const fill = kind === 'region' && { fill: 'toself', fillcolor: color };
  return { ...common, mode: 'lines', line, ...fill };
}

function toAxis(
  { title, log, range }: Axis,
  labelled: boolean,
  ticks: number,
  theme: PlotTheme,
): Attributes {
  return {
    type: log ? 'log' : 'linear',
    ...(range ? { range: range.map((end) => (log ? Math.log10(end) : end)) } : { autorange: true }),
    title: {
      text: labelled ? escaped(title) : '',
      standoff: 0.4 * theme.fontSize,
      font: { size: theme.fontSize },
    },
    showticklabels: labelled,
    nticks: Math.max(4, Math.min(8, Math.round(ticks))),
    exponentformat: 'power',
    minexponent: log ? 0 : 3,
    ticks: '',
    ticklabelstandoff: 3,
    hoverformat: '.4~g',
    tickangle: 0,
    tickfont: { size: (log ? 0.8 : 0.92) * theme.fontSize },
    gridcolor: theme.colour('rule'),
    zeroline: false,
  };
}

/** Left to itself, Plotly crowds a logarithmic axis with twos and fives. */
function toTicks(
  { log, range, ticks: given }: Axis,
  values: () => number[],
  ticks: number,
): Attributes {
  if (given) {
    return {
      tickvals: given.map(({ at }) => at),
      ticktext: given.map(({ label }) => escaped(label)),
    };
  }
  if (!log) return {};
  const [low, high] = range ?? extent(values().filter((value) => value > 0 && value < Infinity));
  const decades = Math.log10(high / low);
  if (decades > 1.8) return { dtick: Math.ceil(decades / ticks) };
  return { tickformat: '.3~g', minorloglabels: 'complete', ...(decades > 0.7 && { dtick: 'D2' }) };
}

/** Ways to divide a decade, from coarse to fine. */
const DIVISIONS = [
  [1],
  [1, 2, 5],
  [1, 1.5, 2, 3, 5, 7],
  [1, 1.1, 1.3, 1.5, 1.7, 2, 2.3, 2.6, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9],
];
const FEWEST_TICKS = 3;

/** Labels a scale of logarithms, as coarsely as still gives it a few ticks. */
function powerTicks([low, high]: Range): Attributes {
  const length = Math.floor(high) - Math.floor(low) + 1;
  const choices = DIVISIONS.map((factors) =>
    Array.from({ length }, (_, i) => Math.floor(low) + i)
      .flatMap((power) =>
        factors.map((factor) => ({ power, factor, at: power + Math.log10(factor) })),
      )
      .filter(({ at }) => at >= low && at <= high),
  );
  const ticks = choices.find(({ length }) => length >= FEWEST_TICKS) ?? choices.at(-1)!;
  return {
    tickvals: ticks.map(({ at }) => at),
    ticktext: ticks.map(
      ({ power, factor }) => `${factor > 1 ? `${factor}×` : ''}10<sup>${power}</sup>`,
    ),
  };
}

/** The colour bar stands beside the panels, with room above it for its title. */
function colourBarBeside(boxes: Box[], em: number): ColourBar {
  const right = Math.max(...boxes.map(({ left, width }) => left + width));
  const top = boxes[0].top + 2 * em;
  const bottom = Math.max(...boxes.map((box) => box.top + box.height));
  const height = Math.max(em, Math.min(bottom - top, 22 * em));
  return { left: right + em, top: (top + bottom - height) / 2, height };
}

function toColourAxis(
  { range, diverging, log }: NonNullable<FigureLayout['colours']>,
  bar: ColourBar,
  size: Size,
  theme: PlotTheme,
): Attributes {
  const scale = theme.scale(diverging ? 'diverging' : 'sequential');
  return {
    cmin: range[0],
    cmax: range[1],
    colorscale: scale.map((colour, i) => [i / (scale.length - 1), colour]),
    colorbar: {
      x: bar.left / size.width,
      y: 1 - (bar.top + bar.height / 2) / size.height,
      len: bar.height,
      lenmode: 'pixels',
      thickness: 8,
      outlinewidth: 0,
      xpad: 0,
      ypad: 0,
      exponentformat: 'power',
      ...(log && powerTicks(range)),
    },
  };
}

function wrapped(text: string, characters: number): string[] {
  return text.match(
    new RegExp(`\\S.{0,${Math.max(8, Math.floor(characters))}}(?=\\s|$)|\\S+`, 'g'),
  )!;
}

function toLayout({ layout, traces }: Figure, size: Size, theme: PlotTheme): Attributes {
  const em = theme.fontSize;
  const boxes = arrange(layout, size, em);
  const label = (text: string, x: number, y: number): Attributes => ({
    ...{ text: escaped(text), x: x / size.width, y: 1 - y / size.height },
    ...{ xref: 'paper', yref: 'paper', xanchor: 'center', yanchor: 'middle', showarrow: false },
  });
  const axes: Attributes = {};
  const annotations: Attributes[] = [];
  for (const [i, panel] of layout.panels.entries()) {
    if (!panel) continue;
    const { left, top, width, height, labelsX, labelsY } = boxes[i];
    const suffix = axisSuffix(i);
    const inPanel = traces.filter((trace) => layout.shared === 'both' || (trace.panel ?? 0) === i);
    axes[`xaxis${suffix}`] = {
      ...toAxis(panel.x, labelsX, width / (4.5 * em), theme),
      ...toTicks(panel.x, () => inPanel.flatMap(({ x }) => x), width / (4 * em)),
      ...toDates(panel.x),
      domain: [left / size.width, (left + width) / size.width],
      anchor: `y${suffix}`,
      ...(i > 0 && layout.shared && { matches: 'x' }),
    };
    axes[`yaxis${suffix}`] = {
      ...toAxis(panel.y, labelsY, height / (2.4 * em), theme),
      ...toTicks(panel.y, () => inPanel.flatMap(({ y }) => y), height / (2 * em)),
      ...toDates(panel.y),
      domain: [1 - (top + height) / size.height, 1 - top / size.height],
      anchor: `x${suffix}`,
      ...(i > 0 && layout.shared === 'both' && { matches: 'y' }),
    };
    if (panel.title) {
      // A narrow panel has room for its name, but not for the figure after it.
      const fits = boxes.every(
        (box, k) => LETTER * em * (layout.panels[k]?.title?.length ?? 0) < box.width + 2 * em,
      );
      const title = fits ? panel.title : panel.title.replace(/: .*/, '');
      annotations.push({
        ...label(title, left + width / 2, top - 0.9 * em),
        font: { color: theme.colour('text') },
      });
    }
  }
  const bar = colourBarBeside(boxes, em);
  // The title stands upright, since on its side ω reads as 3.
  if (layout.colours)
    annotations.push({
      ...label(layout.colours.title, bar.left, bar.top - 1.5 * em),
      xanchor: 'left',
    });
  if (layout.hint) {
    // The hint goes in the middle row of panels, where it covers no label.
    const { top, height } = boxes[Math.floor((boxes.length - 1) / 2)];
    const [left, right] = extent(boxes.flatMap((box) => [box.left, box.left + box.width]));
    const lines = wrapped(layout.hint, (right - left) / (LETTER * em) - 2);
    const hint = label('', (left + right) / 2, top + height / 2);
    const text = lines.map(escaped).join('<br>');
    annotations.push({ ...hint, text, bgcolor: theme.colour('paper'), borderpad: 4 });
  }
  return {
    ...size,
    ...axes,
    annotations,
    ...(layout.colours && { coloraxis: toColourAxis(layout.colours, bar, size, theme) }),
    margin: { l: 0, r: 0, t: 0, b: 0, autoexpand: false },
    font: { family: theme.font, size: em, color: theme.colour('muted') },
    paper_bgcolor: theme.colour('paper'),
    plot_bgcolor: theme.colour('paper'),
    showlegend: false,
    hovermode: 'closest',
    hoverlabel: { namelength: -1 },
  };
}

/** A figure in Plotly's terms, at a size and in a theme. */
export function toPlotly(
  figure: Figure,
  size: Size,
  theme: PlotTheme,
): { data: Data[]; layout: Partial<PlotlyLayout> } {
  // Plotly draws only the panels that hold a trace.
  const fillers = figure.layout.panels.flatMap((panel, i): Trace[] =>
    panel && !figure.traces.some((trace) => (trace.panel ?? 0) === i)
      ? [{ name: '', x: [], y: [], panel: i }]
      : [],
  );
  return {
    data: [...figure.traces, ...fillers].map((trace) =>
      toTrace(trace, figure.layout.panels[trace.panel ?? 0], theme),
    ) as Data[],
    layout: toLayout(figure, size, theme),
  };
}
