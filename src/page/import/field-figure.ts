import { extent, type Range } from '../../numerics/statistics';
import { formatTime, type Timeline } from '../../data/calendar';
import { holdOut } from '../../data/hold-out';
import { type Axis, type MeasuredFields, positionsAlong } from '../../data/measured-fields';
import { fileClockAxis, padded } from '../figures/common';
import type { Figure, FigureLayout, Panel } from '../plots/figure';

/** One channel of the first trajectory, in few enough snapshots and nodes to play. */
export interface Film extends Timeline {
  name: string;
  timeName: string;
  range: Range;
  axes: { title: string; positions: number[] }[];
  /** What is not shown, and what is held out. */
  note: string;
  /** One row for each y, or a single row. */
  frame(index: number): number[][];
}

const MOST_FRAMES = 120;
/** The most nodes shown along each axis, for a grid of one axis and of two. */
const MOST_NODES = [512, 128];

/** Every so many of the items, so that at most `most` are left. */
function everyFew<T>(items: T[], most: number): T[] {
  const stride = Math.ceil(items.length / most);
  return items.filter((_, i) => i % stride === 0);
}

/** As in "hour = 9", or a date. */
function momentOf(timeName: string, time: number, timeline: Timeline): string {
  return (timeline.calendar ? '' : `${timeName} = `) + formatTime(time, timeline);
}

function noteOn({ timeName, calendar, segments }: MeasuredFields): string {
  const { heldOut } = holdOut(segments.map((segment) => ({ ...segment, states: segment.times })));
  const [all, held] = [segments, heldOut.map(({ segment }) => segment)].map(
    (some) => new Set(some.map(({ trajectory }) => trajectory)).size,
  );
  if (all > 1) return `The first of ${all} trajectories. Testing holds out the last ${held}.`;
  const [{ segment, row }] = heldOut;
  const times = [...segment.times];
  return `Testing holds out what follows ${momentOf(timeName, times[row], { times, calendar })}.`;
}

export function filmOf(fields: MeasuredFields, channel: number, range: Range): Film {
  const { timeName, calendar, stateNames, axes, segments } = fields;
  const first = segments.filter(({ trajectory }) => trajectory === segments[0].trajectory);
  const snapshots = first.flatMap(({ times, states }) => {
    const width = states.length / times.length;
    const start = (row: number): number => (row + channel / stateNames.length) * width;
    return Array.from(times, (time, row) => ({ time, states, start: Math.round(start(row)) }));
  });
  const shown = everyFew(snapshots, MOST_FRAMES);
  const thinned = <T>(items: T[]): T[] => everyFew(items, MOST_NODES[axes.length - 1]);
  const [xs, ys = [0]] = axes.map(({ nodes }: Axis) => thinned([...Array(nodes).keys()]));
  const height = axes[1]?.nodes ?? 1;
  return {
    ...{ name: stateNames[channel], timeName, calendar, range },
    axes: axes.map((axis) => ({ title: axis.name, positions: thinned(positionsAlong(axis)) })),
    note: noteOn(fields),
    times: shown.map(({ time }) => time),
    frame(index) {
      const { states, start } = shown[index];
      return ys.map((y) => xs.map((x) => states[start + x * height + y]));
    },
  };
}

function coloursOf({ name, range: [low, high] }: Film): FigureLayout['colours'] {
  const reach = Math.max(-low, high) || 1;
  const isSigned = Math.min(-low, high) > 0.05 * reach || low === high;
  return { title: name, range: isSigned ? [-reach, reach] : [low, high], diverging: isSigned };
}

function along({ title, positions }: Film['axes'][0]): Panel['x'] {
  return { title, range: [positions[0], positions.at(-1)!] };
}

/** One snapshot: a picture, or a wave beside its whole history. */
export function fieldFigure(film: Film, frame: number): Figure {
  const { name, timeName, axes, times } = film;
  const [{ positions: x }, second] = axes;
  const said = {
    title: `${name} at ${momentOf(timeName, times[frame], film)}`,
    summary: `The field ${name} along ${axes.map(({ title }) => title).join(' and ')}, in the first trajectory.`,
  };
  const colours = coloursOf(film);
  if (second) {
    return {
      ...said,
      traces: [{ name, kind: 'heat', x, y: second.positions, z: film.frame(frame) }],
      layout: { panels: [{ x: along(axes[0]), y: along(second), square: true }], colours },
    };
  }
  const history = times.map((_, index) => film.frame(index)[0]);
  const now = { x: [x[0], x.at(-1)!], y: [times[frame], times[frame]] };
  return {
    ...said,
    traces: [
      { name: 'At the start', x, y: history[0], ink: 'faint', weight: 0.6 },
      { name: 'Now', x, y: history[frame], ink: 'accent' },
      { name, kind: 'heat', panel: 1, x, y: times, z: history },
      { name: 'Now', panel: 1, ...now, ink: 'accent', weight: 0.6, backdrop: true },
    ],
    layout: {
      panels: [
        { x: along(axes[0]), y: { title: name, range: padded(film.range) } },
        {
          x: along(axes[0]),
          y: { ...fileClockAxis(timeName, film.calendar), range: extent(times) },
        },
      ],
      columns: 2,
      colours,
    },
  };
}
