import type { ReactElement } from 'react';
import type { Trace } from './figure';
import { dashesOf } from './plot-theme';

/** A sample of how a trace is drawn. */
export function Swatch({
  ink = 'truth',
  kind,
  weight = 1,
  opacity,
  ...style
}: Partial<Trace>): ReactElement {
  const colour = `var(--${ink})`;
  const dash = dashesOf({ ink, ...style })
    ?.map((length) => 2 * length)
    .join();
  return (
    <svg
      className="swatch"
      viewBox="0 0 20 10"
      aria-hidden="true"
      stroke={colour}
      fill={colour}
      opacity={opacity}
    >
      {kind === 'dots' || kind === 'rings' ? (
        <circle
          cx="10"
          cy="5"
          r={kind === 'dots' ? 2 : 3.5}
          fill={kind === 'dots' ? colour : 'none'}
          strokeWidth="1.5"
        />
      ) : kind === 'crosses' ? (
        <path d="M6.5 1.5l7 7m0-7l-7 7" strokeWidth="2.2" />
      ) : (
        <path
          d="M0 5h20"
          strokeWidth={kind === 'region' ? 10 : 2.2 * weight}
          strokeDasharray={dash}
        />
      )}
    </svg>
  );
}
