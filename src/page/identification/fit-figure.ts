import type { FittedRun } from '../../identification/curves';
import type { FittedField } from '../../identification/fields/comparison';
import type { Binding } from '../../identification/identification';
import { METHOD_TITLES, type MethodName } from '../../methods';
import { extent, type Range } from '../../numerics/statistics';
import { padded } from '../figures/common';
import type { Axis, Figure, Line, Panel, Trace } from '../plots/figure';
import type { Compared } from './use-comparison';

const TITLE = 'The equations and the data';
const BY_HAND = 'Moved by hand';
/** Above this many measurements, their dots are drawn smaller. */
const CROWDED = 150;

export interface FitScene extends Compared {
  loss: MethodName;
  measured: Binding['measured'];
  /** The columns on show. */
  columns: number[];
  clock: Axis;
}

function finite(lists: ArrayLike<number>[]): number[] {
  return lists.flatMap((values) => Array.from(values).filter(Number.isFinite));
}

/** The runs end to end, with a break between them. */
function joined(runs: FittedRun[], pick: (run: FittedRun) => ArrayLike<number>[]): Line {
  const [x, y] = [0, 1].map((k) => runs.flatMap((run) => [...Array.from(pick(run)[k]), NaN]));
  return { x, y };
}

function symmetric(values: number[]): Range {
  const [low, high] = extent([0, ...values]);
  const reach = Math.max(-low, high) || 1;
  return [-reach, reach];
}

function seriesFigure({ fitted, byHand, loss, measured, columns, clock }: FitScene): Figure {
  const { runs, runCount } = fitted;
  const span = extent(finite(runs.map(({ line }) => line.times)));
  const x = { ...clock, range: padded(span, 0.02) };
  const weight = runs.flatMap(({ times }) => [...times]).length > CROWDED ? 0.6 : 1.1;
  const curve = (of: FittedRun[], c: number): Line =>
    joined(of, ({ line }) => [line.times, line.values[c]]);
  // Each column has its curve, and its residuals in the row beneath.
  const across = columns.length > 1 ? 2 : 1;
  const panels: (Panel | undefined)[] = [];
  const traces = columns.flatMap((c, k): Trace[] => {
    const { column, isLog } = measured[c];
    const panel = k + across * Math.floor(k / across);
    const points = joined(runs, (run) => [run.times, run.measured[c]]);
    const residuals = joined((byHand ?? fitted).runs, (run) => [run.times, run.residuals[c]]);
    const [low, high] = extent(finite([points.y]));
    const near = finite([curve(runs, c).y]).filter(
      (y) => Math.abs(y - (low + high) / 2) < high - low,
    );
    panels[panel] = {
      title: column,
      x,
      y: { title: '', range: padded(extent([low, high, ...near])) },
    };
    panels[panel + across] = {
      title: isLog ? 'Residual, as a log ratio' : 'Residual',
      x,
      y: { title: '', range: padded(symmetric(finite([residuals.y]))) },
    };
    const ink = byHand ? 'accent' : loss;
    return [
      { name: 'Measured', kind: 'dots', ink: 'data', weight, panel, ...points },
      {
        name: METHOD_TITLES[loss],
        ink: loss,
        solid: true,
        opacity: byHand ? 0.35 : 1,
        panel,
        ...curve(runs, c),
      },
      ...(byHand ? [{ name: BY_HAND, ink, panel, ...curve(byHand.runs, c) } as const] : []),
      {
        name: 'Zero',
        backdrop: true,
        ink: 'faint',
        weight: 0.5,
        panel: panel + across,
        x: [...span],
        y: [0, 0],
      },
      { name: 'Residual', kind: 'dots', ink, weight, panel: panel + across, ...residuals },
    ];
  });
  return {
    title: TITLE,
    summary: `${columns.map((c) => measured[c].column).join(', ')} against ${clock.title}: the measurements, the solution, and beneath them what it misses.`,
    traces,
    layout: {
      panels: Array.from(panels),
      columns: across,
      shared: 'x',
      rowHeights: Array.from({ length: Math.ceil(panels.length / across) }, (_, row) =>
        row % 2 ? 1 : 2.5,
      ),
    },
    notes: runCount > runs.length ? [`The first ${runs.length} of ${runCount} runs.`] : [],
  };
}

function fieldFigure({ name, x, times, measured, fitted }: FittedField, solved: string): Figure {
  const residual = measured.map((row, i) => row.map((value, k) => value - fitted[i][k]));
  const maps = Object.entries({ Measured: measured, [solved]: fitted, Residual: residual });
  const axes = {
    x: { title: 'x', range: extent(x) },
    y: { title: 'time from the start', range: extent(times) },
  };
  return {
    title: TITLE,
    summary: `The field ${name} in space and time: as measured, as the equation carries its first snapshot forward, and their difference.`,
    traces: maps.map(([title, z], panel) => ({ name: title, kind: 'heat', panel, x, y: times, z })),
    layout: {
      panels: maps.map(([title]) => ({ title, ...axes })),
      columns: 3,
      shared: 'both',
      colours: { title: name, range: symmetric(finite(measured)), diverging: true },
    },
  };
}

export function fitFigure(scene: FitScene): Figure {
  const { field } = scene.byHand ?? scene.fitted;
  return field
    ? fieldFigure(field, scene.byHand ? BY_HAND : METHOD_TITLES[scene.loss])
    : seriesFigure(scene);
}
