import type { ReactElement } from 'react';
import { shownView } from '../state/plot-choices';
import { usePlayground } from '../state/store';
import { ModelEditor } from './ModelEditor';
import { findEquations, forecast, openFit } from './run-tasks';
import './identification.css';

const TASKS = [
  {
    view: undefined,
    label: 'Forecast it',
    help: 'It learns what comes next, and how surely.',
    act: () => forecast(),
  },
  {
    view: 'fit',
    label: 'Fit my equations',
    help: 'You give the equations, and get their constants.',
    act: openFit,
  },
  {
    view: 'discover',
    label: 'Find equations',
    help: 'A search for the few terms that explain it.',
    act: findEquations,
  },
];

/** What can be done with the measurements. */
export function Tasks(): ReactElement | null {
  const axes = usePlayground(({ dataset }) => dataset && (dataset.axes?.length ?? 0));
  const chosen = usePlayground(
    (state) => TASKS.find(({ view }) => view === shownView(state)?.id)?.view,
  );
  if (axes === undefined || axes > 1) return null;
  return (
    <>
      <div className="tasks" role="group" aria-label="What to do with the data">
        {TASKS.map(({ view, label, help, act }) => (
          <button
            key={label}
            aria-label={label}
            aria-description={help}
            aria-current={view === chosen}
            onClick={act}
          >
            <b>{label}</b> <small>{help}</small>
          </button>
        ))}
      </div>
      {chosen === 'fit' && <ModelEditor isField={axes > 0} />}
    </>
  );
}
