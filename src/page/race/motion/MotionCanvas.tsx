import { type ReactElement, useContext, useEffect, useRef, useState } from 'react';
import { clamp } from '../../../numerics/statistics';
import { type Size, useSize } from '../../kit/use-size';
import { PlotContext } from '../../plots/context';
import { InkTrail } from '../../plots/InkTrail';
import { readPlotTheme } from '../../plots/plot-theme';
import { followPress, type Point } from '../../plots/pointer';
import type { Content, Painter } from './painter';
import { Playback } from './playback';
import { Sheet } from './sheet';

interface Props {
  painter: Painter;
  content: Content;
  playback: Playback;
  /** What it shows, for those who cannot see it. */
  summary: string;
  timeAt(part: number): number;
  onPick?(point: Point): void;
  onDraw?(stroke: Point[]): void;
}

/** A higher pixel ratio would cost frames for little visible gain. */
const MOST_DENSITY = 2;

/** Clears a canvas, and gives it a size. */
function sheetOn(canvas: HTMLCanvasElement, size: Size, painter: Painter): Sheet {
  const density = Math.min(MOST_DENSITY, devicePixelRatio);
  [canvas.width, canvas.height] = [size.width * density, size.height * density];
  const pen = canvas.getContext('2d')!;
  pen.scale(density, density);
  return new Sheet(pen, size, readPlotTheme(canvas), painter.ranges(size));
}

/** Two canvases: what stays put, and over it what moves. */
export function MotionCanvas(props: Props): ReactElement {
  const { painter, content, playback, summary, timeAt, onPick, onDraw } = props;
  const frame = useRef<HTMLDivElement>(null);
  const still = useRef<HTMLCanvasElement>(null);
  const moving = useRef<HTMLCanvasElement>(null);
  const size = useSize(frame);
  const { theme } = useContext(PlotContext);
  const [ink, setInk] = useState<Point[]>([]);

  useEffect(() => {
    if (!size || size.width * size.height === 0) return;
    painter.still(sheetOn(still.current!, size, painter), content);
    const sheet = sheetOn(moving.current!, size, painter);
    return playback.follow((part) => {
      sheet.pen.clearRect(0, 0, size.width, size.height);
      painter.moving(sheet, content, timeAt(part));
    });
  }, [painter, content, playback, timeAt, size, theme]);

  function pixelOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = frame.current!.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }
  function valuesUnder([x, y]: Point): Point {
    const [[left, right], [bottom, top]] = painter.ranges(size!);
    const [across, down] = [x / size!.width, y / size!.height].map((part) => clamp(part, [0, 1]));
    return [left + across * (right - left), top - down * (top - bottom)];
  }
  function draw(down: PointerEvent): void {
    if (!onDraw || down.button !== 0) return;
    const stroke = [pixelOf(down)];
    followPress(
      (move) => {
        stroke.push(pixelOf(move));
        setInk([...stroke]);
      },
      () => {
        setInk([]);
        onDraw(stroke.map(valuesUnder));
      },
    );
  }
  return (
    <div
      ref={frame}
      className="motion-canvas"
      role="img"
      aria-label={summary}
      data-drawing={onDraw && true}
      data-picking={onPick && true}
      onPointerDown={({ nativeEvent }) => draw(nativeEvent)}
      onClick={({ nativeEvent }) => onPick?.(valuesUnder(pixelOf(nativeEvent)))}
    >
      <canvas ref={still} />
      <canvas ref={moving} />
      <InkTrail pixels={ink} />
    </div>
  );
}
