import type { PlotlyHTMLElement } from 'plotly.js';
import {
  type PointerEvent,
  type ReactElement,
  useContext,
  useEffect,
  useRef,
  useState,
} from 'react';
import { useSize } from '../kit/use-size';
import { PlotContext } from './context';
import { dropDrawing, queueDrawing } from './draw-queue';
import { type Figure, legendOf } from './figure';
import { InkTrail } from './InkTrail';
import { readPlotTheme } from './plot-theme';
import { PlotMenu } from './PlotMenu';
import { followPress, type Point, pointIn } from './pointer';
import { lazyRenderer } from './renderer';
import { Swatch } from './Swatch';

/** A press that moves further than this many pixels is a drag. */
const CLICK_SLACK = 5;

interface Props {
  /** Names the plot in the page, whatever its title. */
  id: string;
  figure: Figure;
  /** Traces to leave out of the legend, because the page explains them elsewhere. */
  explained?: readonly string[];
  onPick?(point: Point, panel: number): void;
  /** Makes dragging draw on the panel where it begins, not zoom. */
  onDraw?(stroke: Point[]): void;
  /** Gets the key of a trace's mark when it is clicked. */
  onMark?(key: string): void;
}

const LOADING = <p className="plot-loading">Loading the plot…</p>;

/** Holds the place of a plot whose figure is still being downloaded. */
export function PlotPlaceholder(): ReactElement {
  return (
    <div className="plot">
      <div className="plot-frame">{LOADING}</div>
    </div>
  );
}

/** The one place where a figure reaches the screen. */
export function Plot({ id, figure, explained = [], onPick, onDraw, onMark }: Props): ReactElement {
  const renderer = lazyRenderer.useModule();
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const { theme, generation, zoomScope, isBusy } = useContext(PlotContext);
  const [zoom, setZoom] = useState({ resets: 0, revision: '' });
  const [ink, setInk] = useState<Point[]>([]);
  const lastRequest = useRef('');
  const axes = figure.layout.panels.map((panel) => [panel?.x.title, panel?.y.title]);
  const revision = JSON.stringify([zoomScope, axes, zoom.resets]);
  const [draws, picks] = [Boolean(onDraw), Boolean(onPick)];

  useEffect(() => {
    if (!renderer || !size || size.width * size.height === 0) return;
    const element = canvas.current!;
    const request = JSON.stringify([generation, figure.title, size, theme, revision, draws]);
    const draw = async (): Promise<void> => {
      const { data, layout } = renderer.toPlotly(figure, size, readPlotTheme(element));
      // On a touch screen a drag has to scroll the page.
      const dragmode = draws || matchMedia('(pointer: coarse)').matches ? false : 'zoom';
      const config = {
        displayModeBar: false,
        showTips: false,
        showAxisRangeEntryBoxes: false,
        doubleClick: !picks && ('reset' as const),
      };
      const plot: PlotlyHTMLElement = await renderer.Plotly.react(
        element,
        data,
        { ...layout, dragmode, uirevision: revision },
        config,
      );
      plot.removeAllListeners('plotly_click');
      plot.on('plotly_click', ({ points: [{ customdata }] }) => {
        if (customdata) onMark?.(String(customdata));
      });
      plot.removeAllListeners('plotly_relayout');
      plot.on('plotly_relayout', (changes) => {
        const isZoomed = Object.keys(changes).some((key) => key.endsWith('range[0]'));
        setZoom(({ resets }) =>
          isZoomed ? { resets, revision } : { resets: resets + 1, revision: '' },
        );
      });
    };
    queueDrawing(element, { draw, isBusy, urgent: request !== lastRequest.current });
    lastRequest.current = request;
  }, [renderer, figure, size, theme, generation, revision, draws, picks, onMark, isBusy]);

  useEffect(() => {
    const element = canvas.current!;
    return () => {
      dropDrawing(element);
      renderer?.Plotly.purge(element);
    };
  }, [renderer]);

  function press({ nativeEvent: down }: PointerEvent): void {
    if (down.button !== 0) return;
    const element = canvas.current!;
    const { left, top } = element.getBoundingClientRect();
    const panel = figure.layout.panels.findIndex((_, i) => pointIn(element, i, down));
    if (panel < 0) return;
    const stroke = [pointIn(element, panel, down)!];
    followPress(
      (move) => {
        const point = onDraw && pointIn(element, panel, move);
        if (!point) return;
        stroke.push(point);
        setInk((pixels) => [...pixels, [move.clientX - left, move.clientY - top]]);
      },
      (up) => {
        const moved = Math.hypot(up.clientX - down.clientX, up.clientY - down.clientY);
        if (onDraw) setInk([]);
        if (onDraw) onDraw(stroke);
        else if (up.type === 'pointerup' && moved <= CLICK_SLACK) onPick?.(stroke[0], panel);
      },
    );
  }

  const legend = legendOf(figure).filter(({ name }) => !explained.includes(name));
  return (
    <figure className="plot" data-plot={id}>
      <figcaption>
        <h2>{figure.title}</h2>
        <ul className="legend">
          {legend.map((trace) => (
            <li key={trace.name}>
              <Swatch {...trace} /> {trace.name}
            </li>
          ))}
        </ul>
        <PlotMenu name={id} figure={figure} />
      </figcaption>
      <div ref={frame} className="plot-frame" data-drawing={draws || undefined}>
        <div
          ref={canvas}
          className="plot-canvas"
          role="img"
          aria-label={figure.summary}
          onPointerDown={press}
        />
        {!renderer && LOADING}
        <InkTrail pixels={ink} />
        {zoom.revision === revision && (
          <button
            className="plot-unzoom"
            onClick={() => setZoom({ resets: zoom.resets + 1, revision: '' })}
          >
            Zoom out
          </button>
        )}
      </div>
      {figure.notes?.length ? <p className="plot-notes">{figure.notes.join(' ')}</p> : null}
    </figure>
  );
}
