import { type ReactElement, useCallback, useMemo } from 'react';
import type { Fan } from '../../evaluation/fan';
import type { Plane, ResidualMap } from '../../evaluation/residual-map';
import { LOSS_TITLES } from '../../experiment/experiment';
import type { Question } from '../../store/analysis';
import { usePlayground } from '../../store/state';
import { padded } from '../figures/common';
import { partitionsFigure, residualFigure } from '../figures/semigroup';
import { Plot } from '../plots/Plot';
import { routeOf, useAnswers, useLosses, useTimeAxis, type ViewProps } from './hooks';
import { PairPicker } from './PairPicker';

const PARTITIONS = { state: 24, field: 8 };

export function PartitionsView({ subject, course }: ViewProps): ReactElement {
  const across = usePlayground(({ pair }) => pair[0]);
  const component = subject.field ? undefined : across;
  const count = subject.field ? PARTITIONS.field : PARTITIONS.state;
  const fans = useAnswers(
    useCallback<Question<Fan>>(
      (api, model) => api.fan(model, routeOf(course), count, component),
      [course, count, component],
    ),
  );
  const losses = useLosses();
  const time = useTimeAxis(course);
  const name = component === undefined ? undefined : subject.names[component];
  const figure = useMemo(
    () => partitionsFigure(losses, fans, time, name),
    [losses, fans, time, name],
  );
  return <Plot id="partitions" figure={figure} explained={Object.values(LOSS_TITLES)} />;
}

export function ResidualView({ subject, course }: ViewProps): ReactElement {
  const pair = usePlayground((state) => state.pair);
  const dataset = usePlayground((state) => state.dataset);
  const plane = useMemo(
    (): Plane => ({
      through: course.start,
      pair,
      ranges: pair.map((i) => padded(subject.bounds[i], 0.02)),
    }),
    [subject, course, pair],
  );
  const maps = useAnswers(
    useCallback<Question<ResidualMap>>((api, model) => api.residualMap(model, plane), [plane]),
  );
  const losses = useLosses();
  const figure = useMemo(
    () => residualFigure(losses, maps, subject, plane, dataset),
    [losses, maps, subject, plane, dataset],
  );
  return (
    <>
      <Plot id="residual" figure={figure} />
      <PairPicker names={subject.names} />
    </>
  );
}
