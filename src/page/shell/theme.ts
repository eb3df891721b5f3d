import { useSyncExternalStore } from 'react';
import { METHOD_NAMES, METHODS } from '../../methods';
import { getState, subscribe } from '../state/store';

type Theme = 'light' | 'dark';

const prefersDark = matchMedia('(prefers-color-scheme: dark)');

function currentTheme(): Theme {
  const { theme } = getState().page;
  if (theme === 'light' || theme === 'dark') return theme;
  return prefersDark.matches ? 'dark' : 'light';
}

function onThemeChange(listener: () => void): () => void {
  prefersDark.addEventListener('change', listener);
  const unsubscribe = subscribe(listener);
  return () => {
    prefersDark.removeEventListener('change', listener);
    unsubscribe();
  };
}

/** The link's theme, or else the system's. */
export function useTheme(): Theme {
  return useSyncExternalStore(onThemeChange, currentTheme);
}

/** The methods' colours, beside those of kit/theme.css. */
function methodColours(theme: Theme): string {
  const colours = METHOD_NAMES.map((name) => `--${name}: ${METHODS[name].line[theme]};`);
  return `:root[data-theme='${theme}'] { ${colours.join(' ')} }`;
}

export function followTheme(): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(methodColours('light') + methodColours('dark'));
  document.adoptedStyleSheets = [sheet];
  const { dataset } = document.documentElement;
  const apply = (): void => {
    if (dataset.theme !== currentTheme()) dataset.theme = currentTheme();
  };
  onThemeChange(apply);
  apply();
}
