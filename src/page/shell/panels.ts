import { create } from 'zustand';
import { getState, subscribe } from '../state/store';
import { setPage } from '../state/view';
import { namesSweep } from '../sweeps/sweep-state';

export type PanelName = 'sweeps' | 'history' | 'export' | 'benchmark' | 'cite' | 'licences';

export const useOpenPanel = create<PanelName | undefined>(() => undefined);

export function openPanel(name: PanelName): void {
  useOpenPanel.setState(name);
}

/** The address is a sweep's link only while the sweep is on show. */
export function closePanel(): void {
  if (namesSweep(getState().page)) setPage({ vary: undefined, seeds: undefined });
  useOpenPanel.setState(undefined);
}

/** Opens the sweeps whenever the address has one. Returns the function that stops it. */
export function followSweepKeys(): () => void {
  const follow = (): void => {
    if (namesSweep(getState().page)) openPanel('sweeps');
  };
  follow();
  return subscribe(follow);
}
