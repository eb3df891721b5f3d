import type { Range } from '../../../numerics/statistics';
import type { Strokes } from '../../../problems/arrows';
import type { Size } from '../../kit/use-size';
import type { Ink } from '../../plots/figure';
import type { PlotTheme } from '../../plots/plot-theme';

export interface Style {
  ink: Ink;
  /** A multiple of the theme's line width. */
  weight?: number;
  opacity?: number;
}

/** A canvas that is drawn on in the values of its two axes. */
export class Sheet {
  constructor(
    readonly pen: CanvasRenderingContext2D,
    readonly size: Size,
    readonly theme: PlotTheme,
    private readonly ranges: readonly Range[],
  ) {}

  /** NaN lifts the pen. */
  line({ x, y }: Strokes, style: Style): void {
    const pen = this.begin(style);
    for (let i = 0; i < x.length; i++) {
      if (Number.isNaN(x[i] + y[i])) continue;
      pen[Number.isNaN(x[i - 1] + y[i - 1]) ? 'moveTo' : 'lineTo'](...this.pixel(x[i], y[i]));
    }
    pen.stroke();
  }

  /** The style's `weight` sets the dot's radius. */
  dot(x: number, y: number, style: Style): void {
    const pen = this.begin(style);
    pen.arc(...this.pixel(x, y), pen.lineWidth, 0, 2 * Math.PI);
    pen.fill();
  }

  /** Marks the true state. */
  ring(x: number, y: number): void {
    const pen = this.begin({ ink: 'data', weight: 0.8 });
    pen.arc(...this.pixel(x, y), 3.8 * this.theme.lineWidth, 0, 2 * Math.PI);
    pen.stroke();
  }

  /** Names the axes, in two corners. */
  label(across: string, up: string): void {
    const { pen, size, theme } = this;
    const margin = 0.5 * theme.fontSize;
    pen.globalAlpha = 1;
    pen.font = `${Math.min(theme.fontSize, size.width / 13)}px ${theme.font}`;
    pen.fillStyle = theme.colour('muted');
    pen.strokeStyle = theme.colour('wash');
    pen.lineWidth = margin;
    const write = (text: string, x: number, y: number): void => {
      pen.strokeText(text, x, y, size.width - 2 * margin);
      pen.fillText(text, x, y, size.width - 2 * margin);
    };
    [pen.textAlign, pen.textBaseline] = ['right', 'bottom'];
    write(across, size.width - margin, size.height - margin);
    [pen.textAlign, pen.textBaseline] = ['left', 'top'];
    write(up, margin, margin);
  }

  private pixel(x: number, y: number): [number, number] {
    const [[left, right], [bottom, top]] = this.ranges;
    return [
      (this.size.width * (x - left)) / (right - left),
      (this.size.height * (top - y)) / (top - bottom),
    ];
  }

  private begin({ ink, weight = 1, opacity = 1 }: Style): CanvasRenderingContext2D {
    const { pen, theme, size } = this;
    pen.strokeStyle = pen.fillStyle = theme.colour(ink);
    pen.globalAlpha = opacity;
    // Lines are thinner in small panels, as on a phone.
    pen.lineWidth = weight * theme.lineWidth * Math.min(1, 0.3 + size.width / 400);
    pen.lineJoin = pen.lineCap = 'round';
    pen.beginPath();
    return pen;
  }
}
