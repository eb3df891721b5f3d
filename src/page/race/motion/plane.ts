import type { Range } from '../../../numerics/statistics';
import { inPlane, type Strokes } from '../../../problems/arrows';
import type { Track } from '../../../analyses/cloud';
import { padded } from '../../figures/common';
import { burstStrokes, planePanel } from '../../figures/phase';
import { formatShort } from '../../kit/format';
import type { Size } from '../../kit/use-size';
import type { Painter, MotionScene } from './painter';
import { Sheet } from './sheet';
import { reachOf, valuesAt } from './track';

const TAIL_POINTS = 5;
/** A dot's tail is this many steps long. */
const TAIL_LENGTH = 1.2;
const CURVE_POINTS = 600;

/** A piece of a track in the plane, through evenly spaced times. */
function curveOf(
  track: Track,
  [across, up]: MotionScene['pair'],
  [from, to]: Range,
  count: number,
): Strokes {
  const points = Array.from({ length: count }, (_, i) =>
    valuesAt(track, from + ((to - from) * i) / (count - 1)),
  );
  return { x: points.map((at) => at?.[across] ?? NaN), y: points.map((at) => at?.[up] ?? NaN) };
}

/** Widens one of two ranges, so that a circle stays round. */
function toScale(ranges: Range[], { width, height }: Size): Range[] {
  const [across, up] = ranges.map(([low, high]) => high - low);
  const unit = Math.max(across / width, up / height);
  return ranges.map(([low, high], i) => {
    const half = (unit * [width, height][i]) / 2;
    return [(low + high) / 2 - half, (low + high) / 2 + half];
  });
}

function drawBursts(sheet: Sheet, { dataset, pair }: MotionScene): void {
  if (!dataset) return;
  const { x, y } = burstStrokes(dataset, pair);
  const opacity = dataset.training[0].firstRows.length > 60 ? 0.25 : 0.6;
  sheet.line({ x, y }, { ink: 'data', weight: 0.45, opacity: 0.7 * opacity });
  x.forEach((_, i) => sheet.dot(x[i], y[i], { ink: 'data', weight: 0.9, opacity }));
}

/** A cloud of dots in the plane of two states. */
export function planePainter(scene: MotionScene): Painter {
  const { problem, scenario, truth, pair, errors } = scene;
  const [across, up] = pair;
  const end = truth.times.at(-1)!;
  const tail = (TAIL_LENGTH * end) / scenario.lags.length;
  const whole = (track: Track): Strokes =>
    curveOf(track, pair, [0, end], Math.max(CURVE_POINTS, 2 * truth.times.length));
  const { square } = planePanel(problem, pair, scenario.box);
  const reaches = errors && pair.map((i) => reachOf(errors, i));
  if (reaches && square) reaches.fill(Math.max(...reaches));
  const box = reaches?.map((reach): Range => [-reach, reach]) ?? pair.map((i) => scenario.box[i]);
  const ranges = box.map((range) => padded(range, errors ? 0.1 : 0.03));
  const [nameX, nameY] = pair.map((i, side) =>
    reaches ? `${problem.names[i]} error, ±${formatShort(reaches[side], 2)}` : problem.names[i],
  );
  return {
    help: errors
      ? 'Seen from the true state, the ring, and magnified. The further a dot strays, the larger its error.'
      : 'The dots leave one start, and each cuts time into its own steps. They should all stay in the ring, which is the truth.',
    ranges: (size) => (square ? toScale(ranges, size) : ranges),
    still(sheet, { ink, tracks, arrows }) {
      if (errors) {
        const [x, y] = box;
        sheet.line({ x: [...x, NaN, 0, 0], y: [0, 0, NaN, ...y] }, { ink: 'faint', weight: 0.5 });
      } else {
        const orbit = problem.orbit && inPlane(problem.orbit.states, pair);
        if (orbit) sheet.line(orbit, { ink: 'faint', weight: 0.35, opacity: 0.7 });
        if (arrows) sheet.line(arrows, { ink, weight: 0.55, opacity: 0.4 });
        sheet.line(whole(truth), { ink: 'truth', weight: 2.6, opacity: 0.4 });
        if (problem.dimension === 2) drawBursts(sheet, scene);
      }
      if (tracks) sheet.line(whole(tracks[0]), { ink, weight: 0.6, opacity: errors ? 0.3 : 0.9 });
      sheet.label(nameX, nameY);
    },
    moving(sheet, { ink, tracks = [] }, time) {
      for (const track of tracks) {
        const at = valuesAt(track, time);
        if (!at) continue;
        const recent: Range = [Math.max(0, time - tail), time];
        if (!errors) sheet.line(curveOf(track, pair, recent, TAIL_POINTS), { ink, opacity: 0.15 });
        sheet.dot(at[across], at[up], { ink, weight: 2, opacity: 0.55 });
      }
      const at = valuesAt(truth, time)!;
      if (errors) sheet.ring(0, 0);
      else sheet.ring(at[across], at[up]);
    },
  };
}
