import type { ButtonHTMLAttributes, ReactElement } from 'react';

const PATHS = {
  train: 'M4 2.5v11l9.5-5.5z',
  pause: 'M3.5 3h3v10h-3zM9.5 3h3v10h-3z',
  step: 'M3 3v10l7.5-5zM11 3h2v10h-2z',
  reset: 'M8 2.5a5.5 5.5 0 1 1-5.5 5.5h1.7a3.8 3.8 0 1 0 3.8-3.8v2l-4-2.85 4-2.85z',
  theme: 'M8 1a7 7 0 1 0 0 14a7 7 0 0 0 0-14zM8 2.5a5.5 5.5 0 0 1 0 11z',
  present: 'M1 2h14v10H8.75v1.5H11V15H5v-1.5h2.25V12H1zM2.5 3.5v7h11v-7z',
  offline:
    'M7.25 1.5h1.5v6.6l2.4-2.4 1.05 1.05L8 11 3.8 6.75 4.85 5.7l2.4 2.4zM2 10.5h1.5V13h9v-2.5H14v4H2z',
  download: 'M7.3 2h1.4v6.3l2.3-2.3 1 1-4 4-4-4 1-1 2.3 2.3zM3 12.6h10V14H3z',
  close:
    'M3.6 2.5 8 6.9l4.4-4.4 1.1 1.1L9.1 8l4.4 4.4-1.1 1.1L8 9.1l-4.4 4.4-1.1-1.1L6.9 8 2.5 3.6z',
};

type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): ReactElement {
  return (
    <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} fillRule="evenodd" />
    </svg>
  );
}

interface IconButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  icon: IconName;
  label: string;
}

export function IconButton({ icon, label, ...button }: IconButtonProps): ReactElement {
  return (
    <button className="quiet" aria-label={label} title={label} {...button}>
      <Icon name={icon} />
    </button>
  );
}
