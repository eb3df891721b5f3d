import { Presets, SingleBar } from 'cli-progress';
import { formatFigure } from '../numerics/format-figure';
import { type Message, withFlags } from '../numerics/message';
import type { Spread } from '../sweeps/spread';

/** The terminal has one bar, on its last line. */
let bar: SingleBar | undefined;

export function showBar(title: string, fraction: number, status: string): void {
  if (bar) return bar.update(fraction, { title, status });
  const format = '{title} {bar} {status}';
  bar = new SingleBar(
    { format, barsize: 30, clearOnComplete: true, linewrap: true },
    Presets.shades_classic,
  );
  bar.start(1, fraction, { title, status });
}

export function hideBar(): void {
  bar?.stop();
  bar = undefined;
}

/** Users' text must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, '\ufffd');
}

function write(stream: NodeJS.WriteStream, text: string): void {
  // A bar that ended later would take the cursor back above this text.
  hideBar();
  stream.write(`${text}\n`);
}

export function print(text: string): void {
  write(process.stdout, printable(text));
}

/** A link is hundreds of characters long, so a terminal shows it only when it is asked for. */
export function printLink(link: string, isAsked = false): void {
  if (isAsked || !process.stdout.isTTY) print(`Link: ${link}`);
}

/** Numbers that are not finite become null. */
export function printJson(value: unknown): void {
  write(process.stdout, JSON.stringify(value));
}

export function note(text: string): void {
  write(process.stderr, printable(text));
}

export function warn(said: Message): void {
  note(`warning: ${withFlags(said)}`);
}

export function formatSpread({ median, min, max, values }: Spread): string {
  const [middle, low, high] = [formatFigure(median, 3), formatFigure(min, 2), formatFigure(max, 2)];
  return values.length > 1 ? `${middle} (${low} to ${high})` : middle;
}

export function formatDuration(seconds: number): string {
  if (seconds < 100) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Rows whose columns are as wide as their widest cells. */
export function aligned(rows: string[][]): string {
  const widths = rows[0].map((_, k) => Math.max(...rows.map((row) => row[k].length)));
  return rows
    .map((row) =>
      row
        .map((cell, k) => cell.padEnd(widths[k]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

export interface Column<Row> {
  title: string;
  /** Fixed, so that rows can be printed as they come. */
  width: number;
  cell(row: Row): string | number;
}

/** Returns a function that prints a row, after the header if it is the first. */
export function tablePrinter<Row>(columns: Column<Row>[], markdown = false): (row: Row) => void {
  const printLine = (cells: string[]): void => {
    const padded = cells.map((cell, i) =>
      cell.padEnd(Math.max(columns[i].width, columns[i].title.length)),
    );
    print(markdown ? `| ${padded.join(' | ')} |` : padded.join('  ').trimEnd());
  };
  let hasHeader = false;
  return (row) => {
    if (!hasHeader) printLine(columns.map(({ title }) => title));
    if (!hasHeader && markdown) printLine(columns.map(() => '---'));
    hasHeader = true;
    printLine(columns.map(({ cell }) => String(cell(row))));
  };
}
