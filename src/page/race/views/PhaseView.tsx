import { type ReactElement, useMemo } from 'react';
import { useScene } from '../../controls/use-scene';
import { scaleOf } from '../../figures/common';
import { phaseFigure, startThrough } from '../../figures/phase';
import { Plot } from '../../plots/Plot';
import type { Point } from '../../plots/pointer';
import { usePair, type ViewProps } from '../../state/hooks';
import { usePlayground } from '../../state/store';
import { setStart } from '../../state/view';
import { PairPicker } from './PairPicker';

export function PhaseView(props: ViewProps): ReactElement {
  const { problem } = props;
  const scene = useScene(props);
  const pair = usePair(problem);
  const dataset = usePlayground((state) => state.dataset);
  const figure = useMemo(() => phaseFigure(scene, pair, dataset), [scene, pair, dataset]);
  function startAt(point: Point): void {
    const values = point.map((value, side) => value / scaleOf(problem, pair[side]));
    void setStart(startThrough(props, pair, values));
  }
  return (
    <>
      <Plot id="phase" figure={figure} onPick={scene.errors ? undefined : startAt} />
      <PairPicker problem={problem} />
    </>
  );
}
