import { useCallback, useMemo } from 'react';
import { METHOD_TITLES, type MethodName } from '../../../methods';
import type { AnalysisOptions, AnalysisReport } from '../../../models/analyse';
import { connectAnalysis } from '../../../workers/connect';
import type { Analyst, Query } from '../../state/analysis';
import { rolloutPlanOf, useComputedApart, useQuery, type ViewProps } from '../../state/hooks';
import { usePlayground } from '../../state/store';

/** What was found in the true system, or in one method's model. */
export interface Report extends AnalysisReport {
  subject: MethodName | 'truth';
  title: string;
}

export interface Asked extends Pick<AnalysisOptions, 'only' | 'across' | 'options'> {
  /** The methods that can answer; all, if missing. */
  among?: MethodName[];
}

/** The truth's report and then each live model's. `asked` must keep its identity between renders. */
export function useReports(
  { problem, scenario }: ViewProps,
  asked: Asked,
): { reports: Report[]; isWaiting: boolean } {
  const experiment = usePlayground((state) => state.experiment);
  const options = useMemo(() => ({ ...asked, plan: rolloutPlanOf(scenario) }), [asked, scenario]);
  const learned = useQuery(
    useCallback<Query<AnalysisReport | undefined>>(
      async (api, model) =>
        (options.among?.includes(model.loss) ?? true) ? api.report(model, options) : undefined,
      [options],
    ),
  );
  const exact = useComputedApart(
    connectAnalysis,
    useCallback(
      async (api: Analyst) => (problem.measured ? [] : [await api.report(experiment, options)]),
      [problem, experiment, options],
    ),
  );
  const reports = useMemo(
    (): Report[] => [
      ...(exact ?? []).map((report): Report => ({ ...report, subject: 'truth', title: 'Truth' })),
      ...learned.flatMap(({ loss, value }) =>
        value ? { ...value, subject: loss, title: METHOD_TITLES[loss] } : [],
      ),
    ],
    [exact, learned],
  );
  return { reports, isWaiting: exact === undefined };
}

export function truthAmong(reports: Report[]): Report | undefined {
  return reports.find(({ subject }) => subject === 'truth');
}
