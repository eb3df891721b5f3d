import { type ReactElement, type ReactNode, useEffect, useRef } from 'react';
import { Playback } from './playback';

interface Props {
  playback: Playback;
  isPlaying: boolean;
  onPlaying(isPlaying: boolean): void;
  labelAt(part: number): string;
  children?: ReactNode;
}

const STOPS = 200;

/** A time slider with a play button. It follows the clock without rendering again. */
export function MotionPlayer(props: Props): ReactElement {
  const { playback, isPlaying, onPlaying, labelAt, children } = props;
  const slider = useRef<HTMLInputElement>(null);
  const label = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    let shown = -1;
    return playback.follow((part) => {
      const stop = Math.round(STOPS * part);
      if (stop === shown || !slider.current) return;
      slider.current.valueAsNumber = shown = stop;
      label.current!.textContent = slider.current.ariaValueText = labelAt(part);
    });
  }, [playback, labelAt]);
  return (
    <div className="toolbar player">
      <button onClick={() => onPlaying(!isPlaying)} title="Runs the motion, or holds it still.">
        {isPlaying ? 'Stop' : 'Play'}
      </button>
      <input
        ref={slider}
        type="range"
        aria-label="Time"
        max={STOPS}
        onInput={({ currentTarget }) => {
          onPlaying(false);
          playback.seek(currentTarget.valueAsNumber / STOPS);
        }}
      />
      <span ref={label} className="player-time" />
      {children}
    </div>
  );
}
