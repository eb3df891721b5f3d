import { extent, type Range } from '../../../numerics/statistics';
import type { Strokes } from '../../../problems/arrows';
import type { Track } from '../../../analyses/cloud';
import { padded, scaleOf, stateAxis } from '../../figures/common';
import { formatShort } from '../../kit/format';
import type { Painter, MotionScene } from './painter';
import { columnOf, reachOf, valuesAt } from './track';

/** Dots that ride each state's curve against time, where a plane would show nothing. */
export function timelinePainter({ problem, truth, logTime, errors }: MotionScene): Painter {
  const components = [...problem.names.keys()];
  const place = (time: number): number => (logTime ? Math.log10(time) : time);
  const first = logTime ? 1 : 0;
  const curveOf = (track: Track, i: number): Strokes => ({
    x: track.times.slice(first).map(place),
    y: columnOf(track, i)
      .slice(first)
      .map((value) => value * scaleOf(problem, i)),
  });
  const reach =
    errors && Math.max(...components.map((i) => reachOf(errors, i) * scaleOf(problem, i)));
  const heights: Range = reach
    ? [-reach, reach]
    : extent(components.flatMap((i) => curveOf(truth, i).y));
  const times = extent(curveOf(truth, 0).x);
  const names = components.map((i) => stateAxis(problem, i, heights).title).join(', ');
  return {
    help: errors
      ? 'Each prediction minus the truth, magnified. The flatter the lines, the smaller the error.'
      : 'The dots leave one start, and each cuts time into its own steps. They should all stay in the rings, which are the truth.',
    ranges: () => [padded(times, 0.04), padded(heights, 0.18)],
    still(sheet, { ink, tracks }) {
      if (errors) sheet.line({ x: [...times], y: [0, 0] }, { ink: 'faint', weight: 0.5 });
      for (const i of components) {
        if (!errors) sheet.line(curveOf(truth, i), { ink: 'truth', weight: 2.6, opacity: 0.4 });
        if (tracks) sheet.line(curveOf(tracks[0], i), { ink, weight: 0.6 });
      }
      sheet.label(
        logTime ? 'log of time' : 'time',
        reach ? `error, ±${formatShort(reach, 2)}` : names,
      );
    },
    moving(sheet, { ink, tracks = [] }, time) {
      const heightsOf = (track: Track): number[] =>
        [...(valuesAt(track, time) ?? [])].map((value, i) => value * scaleOf(problem, i));
      for (const height of tracks.flatMap(heightsOf))
        sheet.dot(place(time), height, { ink, weight: 2, opacity: 0.55 });
      for (const height of errors ? [0] : heightsOf(truth)) sheet.ring(place(time), height);
    },
  };
}
