import { type ReactElement, useCallback, useMemo, useState } from 'react';
import type { Model } from '../../../experiment/experiment';
import { METHOD_TITLES } from '../../../methods';
import { StartPicker } from '../../controls/StartPicker';
import type { Analyst } from '../../state/analysis';
import { useComputed, useLosses, useQuery, type ViewProps } from '../../state/hooks';
import { usePlayground } from '../../state/store';
import { type Hopper, hopsFigure } from '../figures/hops';
import { evidenceFigure, movesFigure } from '../figures/plane';
import { LagSlider, LessonPlot } from './parts';

const STOPS = 21;

export function HopsView({ problem, scenario }: ViewProps): ReactElement {
  const experiment = usePlayground((state) => state.experiment);
  const [first, setFirst] = useState(6);
  const [second, setSecond] = useState(STOPS - 3);
  const { lagMin, lagMax } = experiment;
  const lags = useMemo(
    () => Array.from({ length: STOPS }, (_, i) => lagMin + ((lagMax - lagMin) * i) / (STOPS - 1)),
    [lagMin, lagMax],
  );
  const checks = useMemo(
    () => lags.flatMap((lag1) => lags.map((lag2) => ({ start: scenario.start, lag1, lag2 }))),
    [lags, scenario],
  );
  const learned = useQuery(
    useCallback((api: Analyst, model: Model) => api.routes(model, checks), [checks]),
  );
  const truth = useComputed(
    useCallback((api: Analyst) => api.routes(experiment, checks), [experiment, checks]),
  );
  const figure = useMemo(() => {
    const hoppers = experiment.loss.map((loss): Hopper => ({
      name: METHOD_TITLES[loss],
      ink: loss,
      table: learned.find((routes) => routes.loss === loss)?.value,
    }));
    if (hoppers.length === 1) hoppers.unshift({ name: 'True flow', ink: 'truth', table: truth });
    return hopsFigure(problem, hoppers, first * STOPS + second, truth);
  }, [problem, experiment, learned, truth, first, second]);
  return (
    <LessonPlot id="hops" figure={figure}>
      <div className="lag-sliders">
        <LagSlider label="Δ₁" lags={lags} index={first} onIndex={setFirst} />
        <LagSlider label="Δ₂" lags={lags} index={second} onIndex={setSecond} />
      </div>
      <StartPicker problem={problem} scenario={scenario} />
    </LessonPlot>
  );
}

export function EvidenceView({ problem }: ViewProps): ReactElement {
  const dataset = usePlayground((state) => state.dataset);
  const losses = useLosses();
  const checked = useQuery(
    useCallback(
      async (api: Analyst, model: Model) =>
        dataset ? api.evidence(model, dataset.training[0]) : [],
      [dataset],
    ),
  );
  const figure = useMemo(
    () => evidenceFigure(problem, losses, checked, dataset),
    [problem, losses, checked, dataset],
  );
  return <LessonPlot id="evidence" figure={figure} />;
}

const askMoveField = (api: Analyst, model: Model): ReturnType<Analyst['moveField']> =>
  api.moveField(model);

export function MovesView({ problem }: ViewProps): ReactElement {
  const losses = useLosses();
  const fields = useQuery(askMoveField);
  const figure = useMemo(() => movesFigure(problem, losses, fields), [problem, losses, fields]);
  return <LessonPlot id="moves" figure={figure} />;
}
