import type { ReactElement } from 'react';

const PATHS = {
  play: 'M4 2.5v11l9.5-5.5z',
  pause: 'M3.5 3h3v10h-3zM9.5 3h3v10h-3z',
  step: 'M3 3v10l7.5-5zM11 3h2v10h-2z',
  reset: 'M8 2.5a5.5 5.5 0 1 1-5.5 5.5h1.7a3.8 3.8 0 1 0 3.8-3.8v2l-4-2.85 4-2.850z',
  theme: 'M8 1a7 7 0 1 0 0 14a7 7 0 0 0 0-14zM8 2.5a5.5 5.5 0 0 1 0 11z',
};

export function Icon({ name }: { name: keyof typeof PATHS }): ReactElement {
  return (
    <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} fillRule="evenodd" />
    </svg>
  );
}
