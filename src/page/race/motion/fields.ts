import { extent, type Range } from '../../../numerics/statistics';
import type { Track } from '../../../analyses/cloud';
import { nameMoment } from '../../../data/calendar';
import { padded } from '../../figures/common';
import { formatShort } from '../../kit/format';
import type { PlotTheme } from '../../plots/plot-theme';
import { colourRange } from '../channel';
import type { Painter, MotionScene } from './painter';
import { Sheet, type Style } from './sheet';
import { reachOf, valuesAt } from './track';

const SHADES = 256;

/** A bundle of waves. */
export function wavePainter({ scenario, truth, backdrop, errors }: MotionScene): Painter {
  const [x] = backdrop!.axes;
  const reach = errors && reachOf(errors);
  const heights: Range = reach ? [-reach, reach] : backdrop!.range;
  function draw(sheet: Sheet, track: Track, time: number, style: Style): void {
    const y = valuesAt(track, time);
    if (y) sheet.line({ x, y: [...y] }, style);
  }
  return {
    help: errors
      ? 'Each prediction minus the true wave, magnified. The flatter the lines, the smaller the error.'
      : `The thin waves leave one start, and each cuts time into its own steps. They should all ${scenario.truth ? 'stay on the grey one, which is the truth' : 'coincide'}.`,
    ranges: () => [extent(x), padded(heights, 0.18)],
    still(sheet) {
      if (errors) sheet.line({ x: [...extent(x)], y: [0, 0] }, { ink: 'faint', weight: 0.5 });
      else draw(sheet, truth, 0, { ink: 'faint', weight: 0.5 });
      sheet.label('position', reach ? `error, ±${formatShort(reach, 2)}` : 'height');
    },
    moving(sheet, { ink, tracks = [] }, time) {
      if (!errors && scenario.truth)
        draw(sheet, truth, time, { ink: 'truth', weight: 3.5, opacity: 0.45 });
      for (const track of tracks) draw(sheet, track, time, { ink, weight: 0.7, opacity: 0.6 });
    },
  };
}

/** The theme's diverging scale, as pixels. */
function shadesOf(theme: PlotTheme): Uint32Array {
  const pen = new OffscreenCanvas(SHADES, 1).getContext('2d')!;
  const gradient = pen.createLinearGradient(0, 0, SHADES, 0);
  theme
    .scale('diverging')
    .forEach((colour, i, { length }) => gradient.addColorStop(i / (length - 1), colour));
  pen.fillStyle = gradient;
  pen.fillRect(0, 0, SHADES, 1);
  return new Uint32Array(pen.getImageData(0, 0, SHADES, 1).data.buffer);
}

/** A field in colour. */
export function colourPainter({ scenario, truth, backdrop, errors }: MotionScene): Painter {
  const { axes, range } = backdrop!;
  const [columns, rows] = axes.map(({ length }) => length);
  const image = new ImageData(columns, rows);
  const pixels = new Uint32Array(image.data.buffer);
  const small = new OffscreenCanvas(columns, rows);
  const [trueReach, reach] = [reachOf([truth]), reachOf(errors ?? [truth])];
  let shades: Uint32Array;
  return {
    help: errors
      ? `Each prediction minus the true field. The strongest colours stand for ±${formatShort(reach, 2)}, against ±${formatShort(trueReach, 2)} in the truth.`
      : 'Each network carries the whole field forward from one start. Red is high, and blue is low.',
    ranges: () => axes.map((axis) => extent(axis)),
    still({ theme }) {
      shades = shadesOf(theme);
    },
    moving(sheet, { ink, tracks }, time) {
      if (!tracks) return;
      const field = valuesAt(tracks[0], time);
      if (!field) {
        const end = nameMoment(tracks[0].times.at(-1)!, scenario, 2);
        return sheet.label('', `${ink === 'truth' ? 'No data' : 'Blew up'} after ${end}`);
      }
      const [low, high] = errors && ink !== 'truth' ? [-reach, reach] : colourRange(range);
      const scale = SHADES / (high - low);
      field.forEach((value, node) => {
        const shade = Math.max(0, Math.min(SHADES - 1, Math.floor(scale * (value - low))));
        pixels[(rows - 1 - (node % rows)) * columns + Math.floor(node / rows)] = shades[shade];
      });
      small.getContext('2d')!.putImageData(image, 0, 0);
      sheet.pen.drawImage(small, 0, 0, sheet.size.width, sheet.size.height);
    },
  };
}
