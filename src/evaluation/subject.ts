import type { Dataset } from '../data/dataset';
import type { Model } from '../networks/model';
import { extent, type Range } from '../numerics/statistics';
import type { System } from '../systems/system';

/** A polyline in the plane; NaN lifts the pen. */
export interface Strokes {
  x: number[];
  y: number[];
}

/** What is being learned, as a plain value for drawing: a system, or measurements alone. */
export interface Subject {
  dimension: number;
  /** Plain text, and possibly the user's. */
  names: string[];
  bounds: Range[];
  /** The labels of the starts worth showing. */
  starts: string[];
  tex?: string;
  outline?: [number, number][];
  displayScales?: number[];
  field?: { space: 'modal' | 'nodal'; axes: number[][] };
  /** Arrows along the true flow, for two states. */
  flow?: Strokes;
  /** Only for measurements, which have no equation. */
  measured?: { typicalLag: number };
}

const ARROWS_PER_SIDE = 15;
const MOST_HELD_OUT = 20;

/** Lengths are parts of the box, so that arrows look alike whatever the units. */
function flowArrows(velocity: NonNullable<System['velocity']>, bounds: Range[]): Strokes {
  const [width, height] = bounds.map(([low, high]) => high - low);
  const strokes: Strokes = { x: [], y: [] };
  for (let cell = 0; cell < ARROWS_PER_SIDE * ARROWS_PER_SIDE; cell++) {
    const x = bounds[0][0] + (width * ((cell % ARROWS_PER_SIDE) + 0.5)) / ARROWS_PER_SIDE;
    const y =
      bounds[1][0] + (height * (Math.floor(cell / ARROWS_PER_SIDE) + 0.5)) / ARROWS_PER_SIDE;
    const [dx, dy] = velocity([x, y]);
    if (!(Math.hypot(dx, dy) > 0)) continue;
    const heading = Math.atan2(dy / height, dx / width);
    // Tail, tip, one barb, tip, the other barb.
    for (const [reach, turn] of [
      [-1, 0],
      [1, 0],
      [0.5, 0.75],
      [1, 0],
      [0.5, -0.75],
      [NaN, 0],
    ]) {
      const length = (0.27 * reach) / ARROWS_PER_SIDE;
      strokes.x.push(x + width * length * Math.cos(heading + turn));
      strokes.y.push(y + height * length * Math.sin(heading + turn));
    }
  }
  return strokes;
}

export function describeSystem(system: System): Subject {
  const { dimension, names, bounds, tex, outline, displayScales, field, velocity } = system;
  return {
    ...{ dimension, names, bounds, tex, outline, displayScales },
    starts: system.starts.map(({ label }) => label),
    field: field && { space: field.space, axes: field.axes },
    flow: velocity && dimension === 2 ? flowArrows(velocity, bounds) : undefined,
  };
}

/** The rows at which the first few held-out stretches begin. */
export function heldOutRows({ test }: Dataset): number[] {
  const firsts = test.firstRows.filter((row) => row === 0 || test.lags[row - 1] === 0);
  return [...firsts.subarray(0, MOST_HELD_OUT)];
}

export function describeMeasurements(dataset: Dataset): Subject {
  const { dimension, names, training } = dataset;
  return {
    dimension,
    names,
    bounds: names.map((_, i) => extent(training[0].states, i, dimension)),
    starts: heldOutRows(dataset).map((_, i) => `Held-out stretch ${i + 1}`),
    measured: { typicalLag: training[0].typicalLag },
  };
}

/** What a model remembers of measurements that are not at hand. */
export function describeModel({ dimension, names, stages: [{ seen }] }: Model): Subject {
  return {
    dimension,
    names,
    bounds: seen.states,
    starts: [],
    measured: { typicalLag: seen.typicalLag },
  };
}
