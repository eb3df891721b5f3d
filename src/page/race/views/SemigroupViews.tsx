import { type ReactElement, useMemo } from 'react';
import type { Plane } from '../../../analyses/maps';
import { METHOD_TITLES } from '../../../methods';
import { extent } from '../../../numerics/statistics';
import { examinedPart } from '../../../problems/scenario';
import { useLogTime } from '../../controls/use-scene';
import { clockAxis, padded } from '../../figures/common';
import { Plot } from '../../plots/Plot';
import { useAnalysis, useLosses, usePair, useShowsErrors, type ViewProps } from '../../state/hooks';
import { usePlayground } from '../../state/store';
import { partitionsFigure, residualFigure } from '../figures/semigroup';
import { PairPicker } from './PairPicker';

const PARTITIONS = { state: 24, field: 8 };

export function PartitionsView({ problem, scenario }: ViewProps): ReactElement {
  const across = usePair(problem)[0];
  const component = problem.field ? undefined : across;
  const count = problem.field ? PARTITIONS.field : PARTITIONS.state;
  const fromTruth = useShowsErrors() && !problem.measured;
  const options = useMemo(() => ({ count, component, fromTruth }), [count, component, fromTruth]);
  const fans = useAnalysis('partitions', scenario, options);
  const losses = useLosses();
  const logTime = useLogTime();
  const name = component === undefined ? undefined : problem.names[component];
  const isTrained = usePlayground(({ runs }) => runs.some(({ result }) => result));
  const figure = useMemo(() => {
    const { times } = examinedPart(scenario, Boolean(problem.measured));
    const range = extent(times.slice(Number(logTime)));
    const time = { ...clockAxis({ problem, scenario }, logTime), range };
    return partitionsFigure(losses, fans, { time, timeline: scenario, name, fromTruth, isTrained });
  }, [losses, fans, problem, scenario, logTime, name, fromTruth, isTrained]);
  return <Plot id="partitions" figure={figure} explained={Object.values(METHOD_TITLES)} />;
}

export function ResidualView({ problem, scenario }: ViewProps): ReactElement {
  const pair = usePair(problem);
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
      <PairPicker problem={problem} />
    </>
  );
}
