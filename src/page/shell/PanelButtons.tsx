import { type ComponentType, createElement, type ReactElement, useEffect } from 'react';
import { lazy } from '../kit/lazy';
import { Menu } from '../kit/Menu';
import { LOADING, Modal } from '../kit/Modal';
import { useMedia } from '../kit/use-media';
import { useSweep } from '../sweeps/sweep-state';
import { closePanel, followSweepKeys, openPanel, type PanelName, useOpenPanel } from './panels';

/** What the shell tells a panel, which takes what it needs. */
interface PanelProps {
  isSweeping: boolean;
  onClose(): void;
}

function lazyPanel(
  title: string,
  load: () => Promise<{ Panel: ComponentType<PanelProps> }>,
  wide = false,
): ComponentType<PanelProps> {
  const Panel = lazy(title, load).component('Panel', LOADING);
  return (props) => (
    <Modal title={title} wide={wide} onClose={props.onClose}>
      <Panel {...props} />
    </Modal>
  );
}

const PANELS: Record<PanelName, ComponentType<PanelProps>> = {
  sweeps: lazyPanel('Sweeps', () => import('../sweeps/SweepPanel'), true),
  history: lazyPanel('History', () => import('../history/HistoryPanel'), true),
  export: lazyPanel('Export', () => import('../race/results/ExportPanel')),
  benchmark: lazyPanel('Benchmark', () => import('../benchmark/BenchmarkPanel')),
  cite: lazyPanel('Citation', () => import('./CitePanel')),
  licences: lazyPanel('Licences', () => import('./LicencesPanel')),
};

/** The header's buttons for sweeps, the history and the other panels. */
export function PanelButtons(): ReactElement {
  const open = useOpenPanel();
  const isSweeping = useSweep(({ running }) => running);
  const isCramped = useMedia('(width < 1200px)');
  useEffect(followSweepKeys, []);
  return (
    <>
      {!isCramped && (
        <>
          <button
            className="quiet"
            title={
              isSweeping ? 'A sweep is running.' : 'Tries a setting at several values and seeds.'
            }
            onClick={() => openPanel('sweeps')}
          >
            Sweeps{isSweeping && <span className="busy-dot" />}
          </button>
          <button
            className="quiet"
            title="Your finished runs, to reopen and compare."
            onClick={() => openPanel('history')}
          >
            History
          </button>
        </>
      )}
      <Menu
        label="More tools"
        face="⋯"
        items={{
          ...(isCramped && {
            Sweeps: () => openPanel('sweeps'),
            History: () => openPanel('history'),
          }),
          'Benchmark this device': () => openPanel('benchmark'),
          'Cite the paper': () => openPanel('cite'),
          Licences: () => openPanel('licences'),
        }}
      />
      {open && createElement(PANELS[open], { isSweeping, onClose: closePanel })}
    </>
  );
}
