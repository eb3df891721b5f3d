import type { KeyboardEvent, ReactElement } from 'react';
import { StartPicker } from '../../controls/StartPicker';
import { WhatIf } from '../../controls/what-if';
import { useLosses, useShowsErrors, useViewProps } from '../../state/hooks';
import { lacksMeasurements } from '../../state/selectors';
import { usePlayground } from '../../state/store';
import { setPage } from '../../state/view';
import { viewFor, viewsOf } from '../../state/views';
import { ErrorTools } from './ErrorTools';
import { View } from './View';

const ARROWS: Record<string, number | undefined> = { ArrowLeft: -1, ArrowRight: 1 };

interface StageProps {
  /** Stands in while data is lacking. */
  invitation: ReactElement;
  /** Stands under the views of a measured field. */
  verdict: ReactElement;
}

/** The large view, with the tabs that choose it. */
export function Stage({ invitation, verdict }: StageProps): ReactElement {
  const shown = useViewProps();
  const id = usePlayground(({ page }) => page.view);
  const lacksData = usePlayground(lacksMeasurements);
  const showsErrors = useShowsErrors();
  const losses = useLosses();
  if (!shown)
    return (
      <section className="stage stage-empty">
        {lacksData ? invitation : 'Solving the equation…'}
      </section>
    );
  const { problem, scenario } = shown;
  const [views, view] = [viewsOf(problem, losses, id), viewFor(problem, losses, id)];
  const offersErrors = view.errorHelp && !(problem.measured && view.solvesForErrors);
  const help =
    (showsErrors && offersErrors && view.errorHelp) ||
    (problem.measured && (scenario.truth ? view.measuredHelp : view.unmeasuredHelp)) ||
    view.help;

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
      <div role="tabpanel" aria-label={view.label} className="view" data-view={view.id}>
        <View view={view} {...shown} />
        <div className="view-tools">
          {!view.ignoresStart?.(problem) && <StartPicker {...shown} />}
          {offersErrors && <ErrorTools isOneHop={view.isOneHop} />}
          {problem.measured && !view.method && <WhatIf {...shown} />}
        </div>
        {problem.measured && problem.field && !view.method && verdict}
        {help && <p className="view-help">{help}</p>}
      </div>
    </section>
  );
}
