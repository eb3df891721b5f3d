import { type ReactElement, useCallback } from 'react';
import { METHOD_TITLES } from '../../../methods';
import type { AnalysisReport } from '../../../models/analyse';
import { connectAnalysis } from '../../../workers/connect';
import { useAsync } from '../../kit/use-async';
import { withLabels } from '../../kit/wording';
import type { Query } from '../../state/analysis';
import { rolloutPlanOf, useQuery, type ViewProps } from '../../state/hooks';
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
  const ofTruth = useCallback(
    async (signal: AbortSignal): Promise<Findings> => {
      if (problem.measured) return [];
      // Solving a PDE many times is slow, so the truth has a worker that can be stopped.
      const worker = connectAnalysis();
      signal.addEventListener('abort', () => worker.close());
      return worker.once((api) => api.findings(experiment, rolloutPlanOf(scenario)));
    },
    [problem, experiment, scenario],
  );
  const { value, isCurrent } = useAsync('The true system could not be analysed', ofTruth);
  const exact = isCurrent ? value : undefined;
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
