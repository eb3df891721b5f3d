import { type ReactElement, type ReactNode, useEffect, useState } from 'react';

/** A whole scenario plays in about this long, at no more than ten frames a second. */
const PLAY_MILLISECONDS = 8000;
const SHORTEST_FRAME = 100;

interface Props {
  times: number[];
  frame: number;
  /** The time of the frame, in words. */
  label: string;
  onFrame(frame: number): void;
  startsPlaying?: boolean;
  children?: ReactNode;
}

/** A time slider with a play button. */
export function Player(props: Props): ReactElement {
  const { times, frame, label, onFrame, startsPlaying = false, children } = props;
  const [asked, setAsked] = useState(startsPlaying);
  const last = times.length - 1;
  const playing = asked && frame < last;
  useEffect(() => {
    if (!playing) return;
    const stride = Math.ceil((last * SHORTEST_FRAME) / PLAY_MILLISECONDS);
    const timer = setTimeout(
      () => onFrame(Math.min(last, frame + stride)),
      Math.min(250, (PLAY_MILLISECONDS * stride) / last),
    );
    return () => clearTimeout(timer);
  }, [playing, frame, last, onFrame]);

  function toggle(): void {
    if (frame === last) onFrame(0);
    setAsked(!playing);
  }
  return (
    <div className="toolbar player">
      <button onClick={toggle} title="Runs the field forward in time.">
        {playing ? 'Stop' : 'Play'}
      </button>
      <input
        type="range"
        aria-label="Time"
        aria-valuetext={label}
        max={last}
        value={frame}
        onChange={({ target }) => {
          setAsked(false);
          onFrame(Number(target.value));
        }}
      />
      <span className="player-time">{label}</span>
      {children}
    </div>
  );
}
