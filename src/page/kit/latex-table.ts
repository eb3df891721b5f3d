/* A table that compiles with no package, and fits the text of an `article`. Lengths are in points. */
import { sum } from '../../numerics/statistics';
import { latexText } from './latex-text';
import { type Cell, isFigure, isNumeric, type Table, textOf } from './tables';

const TEXT_WIDTH = 345;
/** On each side of a column. */
const PADDING = 4;
const FIGURE_WIDTH = 52;
const WIDEST_COLUMN = 120;
/** A narrower column would break ordinary words. */
const NARROWEST_WORDS = 45;

interface Column {
  title: string;
  cells: Cell[];
  isNumeric: boolean;
  width: number;
}

/** A little more than a letter takes at \footnotesize. */
function letterWidth(letter: string): number {
  if (/[a-ln-vx-z\d]/.test(letter)) return 4.5;
  if (/[ .,:;'()/-]/.test(letter)) return 3.4;
  return latexText(letter).includes('(U+') ? 42 : 7.5;
}

function widthOf(cell: Cell): number {
  return isFigure(cell) ? FIGURE_WIDTH : sum([...textOf(cell)].map(letterWidth));
}

/** A column is as wide as its cells, and its title wraps. */
function columnsOf(table: Table): Column[] {
  return table.header.map((title, i) => {
    const cells = table.rows.map((row) => row[i]);
    const widest = [...title.split(' '), ...cells].reduce<number>(
      (width, cell) => Math.max(width, widthOf(cell)),
      Math.min(widthOf(title), FIGURE_WIDTH),
    );
    return { title, cells, isNumeric: isNumeric(table, i), width: Math.min(widest, WIDEST_COLUMN) };
  });
}

function totalWidth(columns: Column[]): number {
  return sum(columns.map(({ width }) => width + 2 * PADDING));
}

/** Narrows the widest columns until all fit, but none to less than `least`. */
function squeezed(columns: Column[], room: number, least: number, most = WIDEST_COLUMN): Column[] {
  const capped = columns.map((column) => ({ ...column, width: Math.min(column.width, most) }));
  const isDone = totalWidth(capped) <= room || most <= least;
  return isDone ? capped : squeezed(columns, room, least, most - 1);
}

/** The columns that name a row leave room for three figures if they can, and else for any one column. */
function asKeys(columns: Column[]): Column[] {
  const narrowed = squeezed(
    columns,
    TEXT_WIDTH - 3 * (FIGURE_WIDTH + 2 * PADDING),
    NARROWEST_WORDS,
  );
  return squeezed(narrowed, TEXT_WIDTH - WIDEST_COLUMN - 2 * PADDING, 1);
}

/** The fewest parts that fit the room, of about as many columns each if those fit. */
function split(columns: Column[], room: number): Column[][] {
  const filled: Column[][] = [];
  for (const column of columns) {
    const last = filled.at(-1);
    if (last && totalWidth([...last, column]) <= room) last.push(column);
    else filled.push([column]);
  }
  const end = (part: number): number => Math.floor((part * columns.length) / filled.length);
  const even = filled.map((_, i) => columns.slice(end(i), end(i + 1)));
  return even.every((part) => totalWidth(part) <= room) ? even : filled;
}

/** A word that is wider than a line, such as a file's name, breaks at its joints, or else anywhere. */
function breakable(text: string, width: number): string {
  const cut = (piece: string, pattern: RegExp): string[] =>
    widthOf(piece) > width ? piece.split(pattern) : [piece];
  const broken = (word: string): string =>
    cut(word, /(?<=[-–_*/])/)
      .flatMap((piece) => cut(piece, /(?!\p{M})/u))
      .map(latexText)
      .join('\\allowbreak{}');
  return text.split(' ').map(broken).join(' ');
}

function cellTex(cell: Cell, { width, isNumeric }: Column): string {
  const text = textOf(cell);
  if (isFigure(cell) && Number.isFinite(cell.figure)) {
    const [digits, power] = text.split('e');
    return `$${digits} \\times 10^{${Number(power)}}$`;
  }
  if (widthOf(text) <= width) return latexText(text);
  const side = isNumeric ? '\\raggedleft' : '\\raggedright';
  return `\\parbox[t]{${Math.ceil(width)}pt}{${side} ${breakable(text, width)}\\strut}`;
}

function tabular(columns: Column[]): string {
  const line = (cellOf: (column: Column) => Cell): string =>
    `  ${columns.map((column) => cellTex(cellOf(column), column)).join(' & ')} \\\\`;
  const rows = columns[0].cells.map((_, row) => line(({ cells }) => cells[row]));
  return [
    `\\begin{tabular}{${columns.map(({ isNumeric }) => (isNumeric ? 'r' : 'l')).join('')}}`,
    ...['  \\hline', line(({ title }) => title), '  \\hline', ...rows, '  \\hline'],
    '\\end{tabular}',
  ].join('\n');
}

function isUniform({ cells }: Column): boolean {
  return cells.length > 0 && cells.every((cell) => !isFigure(cell) && cell === cells[0]);
}

/** How many of the first columns it takes to tell the rows apart, short of the figures. */
function countKeys(columns: Column[]): number {
  const count = columns.findIndex(({ cells }, i) => {
    const keys = cells.map((_, row) =>
      columns
        .slice(0, i)
        .map((key) => key.cells[row])
        .join('\n'),
    );
    return isFigure(cells[0]) || new Set(keys).size === cells.length;
  });
  return Math.max(0, count);
}

/**
 * If the table is too wide, what all its rows have in common goes beneath it. If it is still, it is
 * cut into parts, which each begin with the columns that name a row.
 */
export function tableToLatex(table: Table): string {
  const all = columnsOf(table);
  const common = totalWidth(all) > TEXT_WIDTH ? all.filter(isUniform) : [];
  const columns = all.filter((column) => !common.includes(column));
  const count = countKeys(columns);
  const keys = asKeys(columns.slice(0, count));
  const parts = split(columns.slice(count), TEXT_WIDTH - totalWidth(keys));
  const note = common.map(({ title, cells }) => `${title}: ${textOf(cells[0])}.`).join(' ');
  const blocks = [
    ...parts.map((part) => tabular([...keys, ...part])),
    ...(note ? [breakable(note, TEXT_WIDTH)] : []),
  ];
  return [
    `\\begin{center}\\footnotesize\\setlength{\\tabcolsep}{${PADDING}pt}\\renewcommand{\\arraystretch}{1.25}`,
    blocks.join('\n\\par\\medskip\n'),
    '\\end{center}\n',
  ].join('\n');
}
