import { clamp, type Range } from '../../numerics/statistics';

/** Where the data was, in the measured states. */
export interface Region {
  bounds: Range[];
  /** The region's boundary, where that is not the box. */
  outline?: [number, number][];
  /** States at which the data was calm. If they are given, an equilibrium must lie near one. */
  rests?: number[][];
}

/** A result this near the edge, as a fraction of the box, is kept and marked `atEdge`. */
export const EDGE = 0.025;
const NEAR_REST = 0.12;

function widthOf([low, high]: Range): number {
  return high - low || Math.abs(high) || 1;
}

function beyondOutline([x, y]: number[], outline: [number, number][], bounds: Range[]): number {
  const corners = outline.map(([a, b]) => [
    (a - x) / widthOf(bounds[0]),
    (b - y) / widthOf(bounds[1]),
  ]);
  let [nearest, isInside] = [Infinity, false];
  corners.forEach(([a, b], i) => {
    const [c, d] = corners.at(i - 1)!;
    const along = -(a * (c - a) + b * (d - b)) / ((c - a) ** 2 + (d - b) ** 2 || 1);
    const part = clamp(along, [0, 1]);
    nearest = Math.min(nearest, Math.hypot(a + part * (c - a), b + part * (d - b)));
    if (b > 0 !== d > 0 && a - (b * (c - a)) / (d - b) > 0) isInside = !isInside;
  });
  return isInside ? -nearest : nearest;
}

/** How far a state is outside the region, as a part of the box. It is negative inside. */
export function beyond(state: number[], { bounds, outline }: Region): number {
  if (outline) return beyondOutline(state, outline, bounds);
  return Math.max(
    ...bounds.map((range, i) =>
      // A state that never moved has no edge.
      range[0] < range[1]
        ? Math.max(range[0] - state[i], state[i] - range[1]) / widthOf(range)
        : -1,
    ),
  );
}

export function supportsEquilibrium(region: Region, state: number[]): boolean {
  const { bounds, rests } = region;
  const isNear = (rest: number[]): boolean =>
    rest.every((value, i) => Math.abs(value - state[i]) <= NEAR_REST * widthOf(bounds[i]));
  return beyond(state, region) <= EDGE && (rests?.some(isNear) ?? true);
}
