import { describeRecipe } from '../experiment/compare';
import type { Summary } from '../experiment/result';
import { formatValue, type Value } from '../numerics/domain';
import { aggregate, type Point, withVaried } from '../sweeps/aggregate';
import type { Plan, PlannedRun } from '../sweeps/plan';
import type { Axis } from '../sweeps/sweep';
import { type Column, formatSpread, print, printJson, tablePrinter } from './output';
import { LOSS_COLUMN, summaryColumns } from './summaries';

function axisColumns(axes: Axis[]): Column<{ values: (Value | null)[] }>[] {
  return axes.map(({ name, values }, i) => ({
    title: name,
    width: values.reduce<number>((widest, value) => Math.max(widest, formatValue(value).length), 3),
    cell: (row) => formatValue(row.values[i] ?? 'any'),
  }));
}

const POINT_COLUMNS: Column<Point>[] = [
  LOSS_COLUMN,
  { title: 'Ē: median (range)', width: 26, cell: ({ meanError }) => formatSpread(meanError) },
  { title: 'σ: median (range)', width: 26, cell: ({ sigma }) => formatSpread(sigma) },
  {
    title: 'Least Ē',
    width: 8,
    cell: ({ wins, finished }) => (wins === undefined ? '–' : `${wins} of ${finished.length}`),
  },
  {
    title: 'Diverged',
    width: 8,
    cell: ({ diverged, finished }) => `${diverged} of ${finished.length}`,
  },
];

/** Prints runs in the plan's order, however they end, and then the medians over the seeds. */
export class SweepPrinter {
  private readonly results = new Map<string, Summary>();
  private readonly printRow: (row: Summary & Pick<PlannedRun, 'values'>) => void;
  private printed = 0;

  constructor(
    private readonly plan: Plan,
    private readonly runs: PlannedRun[],
    private readonly json = false,
  ) {
    const { axes, base } = plan.sweep;
    this.printRow = tablePrinter<Summary & Pick<PlannedRun, 'values'>>([
      ...axisColumns(axes),
      ...summaryColumns(base),
    ]);
  }

  add({ id }: PlannedRun, summary: Summary): void {
    this.results.set(id, summary);
    while (this.results.has(this.runs[this.printed]?.id)) this.printRun(this.runs[this.printed++]);
  }

  finish(): void {
    for (const run of this.runs.slice(this.printed)) this.printRun(run);
    const { axes, base, seeds } = this.plan.sweep;
    const ended = new Map([...this.results].filter(([, { status }]) => status !== 'stopped'));
    if (this.json || seeds === 1 || ended.size < this.plan.runs.length) return;
    print(`\nOver ${seeds} seeds; recipe: ${describeRecipe(base)}`);
    aggregate(this.plan, ended).forEach(
      tablePrinter<Point>([...axisColumns(axes), ...POINT_COLUMNS]),
    );
  }

  private printRun(run: PlannedRun): void {
    const summary = this.results.get(run.id);
    if (!summary) return;
    if (this.json) printJson(withVaried(this.plan.sweep, run, summary));
    else this.printRow({ ...summary, values: run.values });
  }
}
