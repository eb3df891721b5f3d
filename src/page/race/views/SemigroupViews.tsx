import { type ReactElement, useMemo } from 'react';
import { useShallow } from 'zustand/shallow';
import type { Plane } from '../../../analyses/maps';
import { METHOD_TITLES } from '../../../methods';
import { padded } from '../../figures/common';
import { Plot } from '../../plots/Plot';
import { useAnalysis, useLosses, useShowsErrors, type ViewProps } from '../../state/hooks';
import { usePlayground } from '../../state/store';
import { partitionsFigure, residualFigure } from '../figures/semigroup';
import { useTimeAxis } from '../hooks';
import { PairPicker } from './PairPicker';

const PARTITIONS = { state: 24, field: 8 };

export function PartitionsView({ problem, scenario }: ViewProps): ReactElement {
  const across = usePlayground(({ pair }) => pair[0]);
  const component = problem.field ? undefined : across;
  const count = problem.field ? PARTITIONS.field : PARTITIONS.state;
  const fromTruth = useShowsErrors() && !problem.measured;
  const options = useMemo(() => ({ count, component, fromTruth }), [count, component, fromTruth]);
  const fans = useAnalysis('partitions', scenario, options);
  const losses = useLosses();
  const time = useTimeAxis(scenario);
  const name = component === undefined ? undefined : problem.names[component];
  const results = usePlayground(
    useShallow(({ runs, scrubbedStep }) =>
      scrubbedStep === undefined ? runs.flatMap(({ result }) => result ?? []) : [],
    ),
  );
  const figure = useMemo(() => {
    const spreads = results.map(({ model, figures }) => ({
      loss: model.loss,
      value: figures.sigma,
    }));
    return partitionsFigure(losses, fans, { time, name, fromTruth, spreads });
  }, [losses, fans, time, name, fromTruth, results]);
  return <Plot id="partitions" figure={figure} explained={Object.values(METHOD_TITLES)} />;
}

export function ResidualView({ problem, scenario }: ViewProps): ReactElement {
  const pair = usePlayground((state) => state.pair);
  const dataset = usePlayground((state) => state.dataset);
  const plane = useMemo(
    (): Plane => ({
      pair,
      ranges: pair.map((i) => padded(problem.bounds[i], 0.02)),
    }),
    [problem, pair],
  );
  const fromTruth = useShowsErrors() && !problem.measured;
  const maps = useAnalysis(fromTruth ? 'errorMap' : 'residualMap', scenario, plane);
  const losses = useLosses();
  const figure = useMemo(
    () => residualFigure(losses, maps, fromTruth, problem, plane, dataset),
    [losses, maps, fromTruth, problem, plane, dataset],
  );
  return (
    <>
      <Plot id="residual" figure={figure} />
      <PairPicker names={problem.names} />
    </>
  );
}
