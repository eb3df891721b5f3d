import { type ReactElement, useCallback, useMemo } from 'react';
import { useShallow } from 'zustand/shallow';
import { METHOD_TITLES } from '../../../methods';
import type { Fan } from '../../../analyses/fan';
import type { DistanceMap, Plane } from '../../../analyses/residual-map';
import { padded } from '../../figures/common';
import { Plot } from '../../plots/Plot';
import type { Query } from '../../state/analysis';
import {
  rolloutPlanOf,
  useQuery,
  useLosses,
  useShowsErrors,
  type ViewProps,
} from '../../state/hooks';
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
  const fans = useQuery(
    useCallback<Query<Fan>>(
      (api, model) => api.fan(model, rolloutPlanOf(scenario), { count, component }, fromTruth),
      [scenario, count, component, fromTruth],
    ),
  );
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
      through: scenario.start,
      pair,
      ranges: pair.map((i) => padded(problem.bounds[i], 0.02)),
    }),
    [problem, scenario, pair],
  );
  const fromTruth = useShowsErrors() && !problem.measured;
  const maps = useQuery(
    useCallback<Query<DistanceMap>>(
      (api, model) => api[fromTruth ? 'errorMap' : 'residualMap'](model, plane),
      [plane, fromTruth],
    ),
  );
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
