import { METHOD_NAMES, METHODS } from '../../methods';
import type { Ink, Trace } from './figure';

/** What plots take from the theme, which is in kit/theme.css, and has a colour for each method too. */
export interface PlotTheme {
  font: string;
  fontSize: number;
  lineWidth: number;
  colour(name: Ink | 'text' | 'muted' | 'rule' | 'paper' | 'wash'): string;
  scale(name: 'diverging' | 'sequential'): string[];
}

export function readPlotTheme(element: Element): PlotTheme {
  const style = getComputedStyle(element);
  // Reading a style may lay the page out afresh, which a drawing in motion cannot afford.
  const known: Record<string, string> = {};
  const read = (name: string): string =>
    (known[name] ??= style.getPropertyValue(`--${name}`).trim());
  return {
    font: style.fontFamily,
    fontSize: parseFloat(read('plot-font-size')),
    lineWidth: parseFloat(read('plot-line-width')),
    colour: (name) => read(name) || read('accent'),
    scale: (name) => read(name).split(/\s+/),
  };
}

/** Dash patterns, in line widths. */
const DASHES: Partial<Record<Ink, number[]>> = Object.fromEntries(
  METHOD_NAMES.map((name) => [name, METHODS[name].line.dashes]),
);

const PLAIN_DASHES = [3, 2];

/** A trace's dashes, in line widths. */
export function dashesOf({ ink = 'truth', solid, dashed }: Partial<Trace>): number[] | undefined {
  if (dashed) return PLAIN_DASHES;
  return solid ? undefined : DASHES[ink];
}
