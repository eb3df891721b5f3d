import type { ReactElement } from 'react';
import { SettingControl } from '../controls/SettingControl';
import { chosenPlot, isScore, plotsOf } from '../state/plot-choices';
import { usePlayground } from '../state/store';
import { showPlot } from './mode';

interface Props {
  keyListId: string;
  /** The view that the open step of a lesson has of its own. */
  lessonView?: string;
}

/** Chooses what fills the screen and what stands beside it, under the two dials of the method. */
export function PresenterBar({ keyListId, lessonView }: Props): ReactElement {
  const problem = usePlayground((state) => state.problem);
  const chosen = usePlayground((state) => {
    const { present, view = lessonView } = state.page;
    return lessonView && view === lessonView && !isScore(present) ? view : chosenPlot(state);
  });
  const losses = usePlayground(({ experiment }) => experiment.loss);
  const own = lessonView ? [{ id: lessonView, label: 'Lesson’s figure' }] : [];
  return (
    <footer className="presenter">
      <div className="presenter-dials">
        <SettingControl name="lambda" />
        <SettingControl name="q" />
        <label className="tick">
          <input type="checkbox" className="shows-two" defaultChecked /> Two plots
        </label>
        <label className="tick">
          <input type="checkbox" className="shows-settings" /> Settings
        </label>
      </div>
      <nav className="presenter-bar" aria-label="Plots">
        {[...own, ...plotsOf(problem, losses)].map(({ id, label }) => (
          <button key={id} aria-current={id === chosen} onClick={() => showPlot(id)}>
            {label}
          </button>
        ))}
        <button popoverTarget={keyListId}>Keys</button>
      </nav>
    </footer>
  );
}
