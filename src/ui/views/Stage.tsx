import type { KeyboardEvent, ReactElement } from 'react';
import { lacksMeasurements } from '../../store/prepare';
import { usePlayground } from '../../store/state';
import { setPage } from '../../store/view';
import { Invitation } from '../own/Invitation';
import { viewFor, viewsOf } from './registry';
import { StartPicker } from './StartPicker';

const ARROWS: Record<string, number | undefined> = { ArrowLeft: -1, ArrowRight: 1 };

/** The large view, with the tabs that choose it. */
export function Stage(): ReactElement {
  const subject = usePlayground((state) => state.subject);
  const course = usePlayground((state) => state.course);
  const id = usePlayground(({ page }) => page.view);
  const system = usePlayground(({ experiment }) => experiment.system);
  const lacksData = usePlayground(lacksMeasurements);
  if (!subject || !course)
    return (
      <section className="stage stage-empty">
        {lacksData ? <Invitation /> : 'Solving the equation…'}
      </section>
    );
  const [views, view] = [viewsOf(subject), viewFor(subject, id)];

  function moveWithArrows({ key, currentTarget }: KeyboardEvent): void {
    if (!ARROWS[key]) return;
    const next = (views.indexOf(view) + ARROWS[key] + views.length) % views.length;
    setPage({ view: views[next].id });
    (currentTarget.children[next] as HTMLElement).focus();
  }
  return (
    <section className="stage" aria-label="Predictions">
      <div role="tablist" aria-label="View" onKeyDown={moveWithArrows}>
        {views.map(({ id, label }) => (
          <button
            key={id}
            role="tab"
            aria-selected={id === view.id}
            tabIndex={id === view.id ? 0 : -1}
            onClick={() => setPage({ view: id })}
          >
            {label}
          </button>
        ))}
      </div>
      <div
        role="tabpanel"
        aria-label={view.label}
        className="view"
        data-view={view.id}
        data-panels={subject.names.length > 3 ? 'many' : undefined}
      >
        <view.Component key={system} subject={subject} course={course} />
        {!view.ignoresStart && <StartPicker subject={subject} course={course} />}
        <p className="view-help">
          {(subject.measured && course.truth && view.measuredHelp) || view.help}
        </p>
      </div>
    </section>
  );
}
