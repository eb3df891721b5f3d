import { type ReactElement, useState } from 'react';
import { amplitudeOf, extent } from '../../../numerics/statistics';
import {
  drawnStart,
  paintedStart,
  partsOfStart,
  splitPaint,
} from '../../../problems/initial-conditions/drawn-starts';
import { ButtonGroup } from '../../kit/ButtonGroup';
import type { Point } from '../../plots/pointer';
import type { ViewProps } from '../../state/hooks';
import { getState, usePlayground } from '../../state/store';
import { setStart, showErrors } from '../../state/view';
import { backdropOf, fieldNames, useChannel } from '../channel';

interface Brush {
  /** Takes a stroke in the plot's own values; missing while the brush is off. */
  onDraw?(stroke: Point[]): void;
  controls: ReactElement | null;
}

/** The height of a dab of paint, as a part of the field's. */
const DAB = 0.5;
const COLOURS = { high: 'Red', low: 'Blue' };

/** Lets the user draw a wave's start, or paint a field's. `onToggle` hears when that begins and ends. */
export function useBrush(props: ViewProps, onToggle: (isOn: boolean) => void): Brush {
  /** While the brush is on: the height of the start that it changes. */
  const [height, setHeight] = useState<number>();
  const [colour, setColour] = useState<keyof typeof COLOURS>('high');
  const { base, paints } = splitPaint(usePlayground(({ page }) => page.start) ?? '');
  const channel = useChannel(props.problem);
  const { field, measured, starts } = props.problem;
  if (!field) return { controls: null };
  const [isOn, isPlane] = [height !== undefined, field.axes.length === 2];

  function toggle(): void {
    const { start, range } = backdropOf(props, channel);
    const usual = (measured ? (range[1] - range[0]) / 2 : amplitudeOf(extent(start))) || 1;
    setHeight(isOn ? undefined : usual);
    if (!isOn) showErrors(false);
    onToggle(!isOn);
  }
  function draw(stroke: Point[]): void {
    // A model without its data has no named start, and shows the first random one.
    const before = getState().page.start || (starts.length > 0 ? 'named-1' : 'random-1');
    if (isPlane) {
      const dab = { height: (colour === 'high' ? DAB : -DAB) * height!, channel };
      return void setStart(paintedStart(field!, before, stroke, dab));
    }
    if (stroke.length < 2) return;
    const parts = partsOfStart(before, fieldNames(props.problem).length);
    void setStart(parts.with(channel, drawnStart(field!, stroke, channel)).join(';'));
    toggle();
  }
  const [offer, prompt] = isPlane
    ? ['Paint a start', 'Done painting']
    : ['Draw a start', 'Drag across the plot'];
  return {
    onDraw: isOn ? draw : undefined,
    controls: (
      <>
        {isOn && isPlane && (
          <ButtonGroup label="Paint" options={COLOURS} chosen={colour} onChoose={setColour} />
        )}
        {isOn && paints.length > 0 && <button onClick={() => void setStart(base)}>Clear</button>}
        <button
          aria-pressed={isOn}
          onClick={toggle}
          title="Drag across the plot to change the field at the start."
        >
          {isOn ? prompt : offer}
        </button>
      </>
    ),
  };
}
