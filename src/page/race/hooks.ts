import { useCallback, useMemo } from 'react';
import { useShallow } from 'zustand/shallow';
import { sum } from '../../numerics/statistics';
import type { Scenario } from '../../problems/scenario';
import type { Forecast } from '../../scoring/forecast';
import { errorsOf, type Scene, timeAxis } from '../figures/common';
import type { Axis } from '../plots/figure';
import type { Query } from '../state/analysis';
import { rolloutPlanOf, useQuery, useShowsErrors, type ViewProps } from '../state/hooks';
import { snapshotAt } from '../state/run-state';
import { shownRuns } from '../state/selectors';
import { usePlayground } from '../state/store';
import type { Standing } from './results/verdict';

export function useLogTime(): boolean {
  return usePlayground(({ experiment }) => experiment.lagScale === 'log');
}

/** An axis that spans the scenario. */
export function useTimeAxis(scenario?: Scenario): Axis {
  const logTime = useLogTime();
  return useMemo(
    () => ({
      ...timeAxis(logTime),
      range: scenario && [logTime ? scenario.lags[0] : 0, sum(scenario.lags)],
    }),
    [scenario, logTime],
  );
}

export function useScene({ problem, scenario }: ViewProps): Scene {
  const forecasts = useQuery(
    useCallback<Query<Forecast>>(
      (api, model) => api.forecast(model, rolloutPlanOf(scenario)),
      [scenario],
    ),
  );
  const logTime = useLogTime();
  const showsErrors = useShowsErrors();
  return useMemo(() => {
    const errors = showsErrors && scenario.truth ? errorsOf(forecasts, scenario.truth) : undefined;
    return { problem, scenario, forecasts, logTime, errors };
  }, [problem, scenario, forecasts, logTime, showsErrors]);
}

/** The error of each run that has one, at the step on show. */
export function useStandings(): Standing[] {
  const runs = usePlayground(useShallow(shownRuns));
  const until = usePlayground((state) => state.scrubbedStep);
  return runs.flatMap((run) => {
    const growth = snapshotAt(run, until)?.growth;
    return growth ? { loss: run.loss, error: growth.meanError } : [];
  });
}
