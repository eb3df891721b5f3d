import { type ReactElement, useCallback } from 'react';
import { METHOD_TITLES } from '../../../methods';
import type { AnalysisReport } from '../../../models/analyse';
import { connectAnalysis } from '../../../workers/connect';
import { withLabels } from '../../kit/wording';
import type { Analyst, Query } from '../../state/analysis';
import { rolloutPlanOf, useComputedApart, useQuery, type ViewProps } from '../../state/hooks';
import { usePlayground } from '../../state/store';

type Findings = AnalysisReport['findings'];

/** What every analysis that suits finds in the true system, and in each model. */
export function AnalysesView({ problem, scenario }: ViewProps): ReactElement {
  const experiment = usePlayground((state) => state.experiment);
  const learned = useQuery(
    useCallback<Query<Findings>>(
      (api, model) => api.findings(model, rolloutPlanOf(scenario)),
      [scenario],
    ),
  );
  const exact = useComputedApart(
    connectAnalysis,
    useCallback(
      async (api: Analyst) =>
        problem.measured ? [] : api.findings(experiment, rolloutPlanOf(scenario)),
      [problem, experiment, scenario],
    ),
  );
  const rows = [
    ...(exact ?? []).map((finding) => ({ ...finding, subject: 'Truth' })),
    ...learned.flatMap(({ loss, value }) =>
      value.map((finding) => ({ ...finding, subject: METHOD_TITLES[loss] })),
    ),
  ];
  const titles = [...new Set(rows.map(({ title }) => title))];
  return (
    <div className="analyses" tabIndex={0}>
      {titles.map((title) => (
        <section key={title}>
          <h3>{title}</h3>
          <dl>
            {rows
              .filter((row) => row.title === title)
              .map(({ subject, text }) => (
                <div key={subject}>
                  <dt>{subject}</dt>
                  <dd>{withLabels(text)}</dd>
                </div>
              ))}
          </dl>
        </section>
      ))}
      {!exact && <p className="muted">Analysing the true system…</p>}
      {learned.length === 0 && <p className="muted">Train to see the same of each model.</p>}
    </div>
  );
}
