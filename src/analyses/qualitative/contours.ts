import type { Strokes } from '../../problems/arrows';

/** Where a function is zero, by marching squares. `values` go row by row, with a row for each y. */
export function zeroContour(xs: number[], ys: number[], values: number[]): Strokes {
  const strokes: Strokes = { x: [], y: [] };
  for (let row = 0; row + 1 < ys.length; row++) {
    for (let column = 0; column + 1 < xs.length; column++) {
      const corners = [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
      ].map(([right, up]) => ({
        x: xs[column + right],
        y: ys[row + up],
        value: values[(row + up) * xs.length + column + right],
      }));
      if (corners.some(({ value }) => Number.isNaN(value))) continue;
      const crossings = corners.flatMap((from, i) => {
        const to = corners[(i + 1) % 4];
        const part = from.value / (from.value - to.value);
        return from.value > 0 === to.value > 0
          ? []
          : { x: from.x + part * (to.x - from.x), y: from.y + part * (to.y - from.y) };
      });
      for (let i = 0; i < crossings.length; i += 2) {
        strokes.x.push(crossings[i].x, crossings[i + 1].x, NaN);
        strokes.y.push(crossings[i].y, crossings[i + 1].y, NaN);
      }
    }
  }
  return strokes;
}
