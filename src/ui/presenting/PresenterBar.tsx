import type { ReactElement } from 'react';
import { usePlayground } from '../../store/state';
import { KEY_LIST } from './keys';
import { showPlot } from './mode';
import { chosenPlot, plotsOf } from './plots';

/** Chooses what fills the screen, and whether the settings stand beside it. */
export function PresenterBar(): ReactElement {
  const subject = usePlayground((state) => state.subject);
  const chosen = usePlayground(chosenPlot);
  return (
    <nav className="presenter-bar" aria-label="Plots">
      {plotsOf(subject).map(({ id, label }) => (
        <button key={id} aria-current={id === chosen} onClick={() => showPlot(id)}>
          {label}
        </button>
      ))}
      <label className="tick">
        <input type="checkbox" className="shows-settings" /> Settings
      </label>
      <button popoverTarget={KEY_LIST}>Keys</button>
    </nav>
  );
}
