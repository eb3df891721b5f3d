import { type ReactElement, useState } from 'react';
import { amplitudeOf, extent } from '../../../numerics/statistics';
import {
  drawnStart,
  PAINTED,
  paintedStart,
  partsOfStart,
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

const COLOURS = { high: 'Red', low: 'Blue' };

/** Lets the user draw a wave's start, or paint a field's. `onToggle` hears when that begins and ends. */
export function useBrush(props: ViewProps, onToggle: (isOn: boolean) => void): Brush {
  /** While the brush is on: the height of the start that it replaces. */
  const [height, setHeight] = useState<number>();
  const [colour, setColour] = useState<keyof typeof COLOURS>('high');
  const isPainted = usePlayground(({ page }) => page.start?.includes(PAINTED));
  const channel = useChannel(props.problem);
  const { field, measured } = props.problem;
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
    if (!isPlane && stroke.length < 2) return;
    const parts = partsOfStart(getState().page.start ?? '', fieldNames(props.problem).length);
    parts[channel] = isPlane
      ? paintedStart(field!, parts[channel], stroke, colour === 'high' ? height! : -height!)
      : drawnStart(field!, stroke);
    void setStart(parts.join(';'));
    if (!isPlane) toggle();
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
        {isOn && isPainted && <button onClick={() => void setStart('named-1')}>Clear</button>}
        <button
          aria-pressed={isOn}
          onClick={toggle}
          title="Drag across the plot to make the field at t = 0."
        >
          {isOn ? prompt : offer}
        </button>
      </>
    ),
  };
}
