import { type ReactElement, useMemo } from 'react';
import { METHOD_TITLES } from '../../../methods';
import { sum } from '../../../numerics/statistics';
import { useLogTime } from '../../controls/use-scene';
import { timeAxis } from '../../figures/common';
import { errorGrowthFigure, lossFigure } from '../../figures/training';
import type { Axis } from '../../plots/figure';
import { Plot } from '../../plots/Plot';
import { firstResult, type Ghost, snapshotAt } from '../../state/run-state';
import { stepsOf } from '../../state/selectors';
import { usePlayground } from '../../state/store';

/** These plots leave the methods out of their legends, since the Results table shows them. */
const EXPLAINED = Object.values(METHOD_TITLES);

/** Each run's curves as they were at the scrubbed step. */
function useCurves(): Ghost[] {
  const runs = usePlayground((state) => state.runs);
  const until = usePlayground((state) => state.scrubbedStep) ?? Infinity;
  return useMemo(
    () =>
      runs.map((run) => ({
        loss: run.loss,
        history: run.history.filter(({ step }) => step <= until),
        growth: snapshotAt(run, until)?.growth,
      })),
    [runs, until],
  );
}

/** Errors are averaged over starts at many times, so they go by the time since the start. */
function useLeadAxis(): Axis {
  const scenario = usePlayground((state) => state.scenario);
  const logTime = useLogTime();
  return useMemo(
    () => ({
      ...(scenario?.outlook ? { title: 'Time ahead' } : timeAxis(logTime)),
      range: scenario && [logTime ? scenario.lags[0] : 0, sum(scenario.lags)],
    }),
    [scenario, logTime],
  );
}

export function ErrorGrowthPlot(): ReactElement {
  const curves = useCurves();
  const ghosts = usePlayground((state) => state.ghosts);
  const time = useLeadAxis();
  const noChange = usePlayground(({ runs }) => firstResult(runs)?.figures.noChange);
  const isTested = usePlayground(({ experiment }) => experiment.holdOut > 0);
  const figure = useMemo(() => {
    if (isTested) return errorGrowthFigure(curves, ghosts, time, noChange);
    const empty = errorGrowthFigure([], [], time);
    return { ...empty, layout: { ...empty.layout, hint: 'Nothing is held out to test on.' } };
  }, [curves, ghosts, time, noChange, isTested]);
  return <Plot id="error" figure={figure} explained={EXPLAINED} />;
}

export function LossPlot(): ReactElement {
  const curves = useCurves();
  const ghosts = usePlayground((state) => state.ghosts);
  const steps = usePlayground(({ runs, experiment }) =>
    Math.max(1, ...runs.map((run) => stepsOf(run, experiment))),
  );
  const figure = useMemo(() => lossFigure(curves, ghosts, steps), [curves, ghosts, steps]);
  return <Plot id="loss" figure={figure} explained={EXPLAINED} />;
}
