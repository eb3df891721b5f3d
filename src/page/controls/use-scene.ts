import { useMemo } from 'react';
import { isBuiltIn } from '../../problems/system-settings';
import type { Forecast } from '../../scoring/forecast';
import { cautionsOn } from '../figures/cautions';
import { blowUpNotes, errorsOf, type Scene } from '../figures/common';
import {
  standingsFrom,
  useForecasts,
  useShowsErrors,
  useStandings,
  type ViewProps,
} from '../state/hooks';
import type { ByLoss } from '../state/run-state';
import { phaseOf } from '../state/selectors';
import { usePlayground } from '../state/store';

export function useLogTime(): boolean {
  return usePlayground(({ experiment }) => experiment.lagScale === 'log');
}

/** Why trained forecasts may not be trusted, where the user's own data or start may be the cause. */
export function useCautions({ scenario }: ViewProps, forecasts: ByLoss<Forecast>[]): string {
  const isOwn = usePlayground(
    ({ experiment, page }) =>
      !isBuiltIn(experiment.system) || (page.start || 'named-1') !== 'named-1',
  );
  const isTraining = usePlayground((state) => phaseOf(state) === 'Training');
  const usual = useStandings();
  if (!isOwn || isTraining) return '';
  return cautionsOn(scenario, forecasts, standingsFrom(scenario, forecasts), usual).join(' ');
}

/** The forecasts on show, as every figure of them takes them. */
export function useScene(props: ViewProps): Scene {
  const { problem, scenario } = props;
  const forecasts = useForecasts(scenario);
  const cautions = useCautions(props, forecasts);
  const logTime = useLogTime();
  const showsErrors = useShowsErrors();
  return useMemo(() => {
    const errors = showsErrors && scenario.truth ? errorsOf(forecasts, scenario.truth) : undefined;
    const notes = [...blowUpNotes(forecasts, scenario), cautions].filter(Boolean);
    return { problem, scenario, forecasts, logTime, errors, notes };
  }, [problem, scenario, forecasts, logTime, showsErrors, cautions]);
}
