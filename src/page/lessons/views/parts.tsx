import type { ReactElement, ReactNode } from 'react';
import { formatShort } from '../../kit/format';
import type { Figure } from '../../plots/figure';
import { Plot } from '../../plots/Plot';

interface Props {
  label: string;
  lags: number[];
  index: number;
  onIndex(index: number): void;
}

/** Chooses among lags whose results are all known, so that the view follows a drag at once. */
export function LagSlider({ label, lags, index, onIndex }: Props): ReactElement {
  const value = formatShort(lags[index], 2);
  return (
    <div className="toolbar lag-slider">
      <span aria-hidden="true">
        {label} = {value}
      </span>
      <input
        type="range"
        aria-label={label}
        aria-valuetext={value}
        max={lags.length - 1}
        value={index}
        onChange={({ target }) => onIndex(Number(target.value))}
      />
    </div>
  );
}

interface PlotProps {
  id: string;
  figure: Figure;
  children?: ReactNode;
}

/** A lesson's plot, then its controls, and then its summary, which everyone gets to see here. */
export function LessonPlot({ id, figure, children }: PlotProps): ReactElement {
  return (
    <>
      <Plot id={id} figure={figure} />
      {children}
      <p className="lesson-summary">{figure.summary}</p>
    </>
  );
}
