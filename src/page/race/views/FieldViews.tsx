import { type ReactElement, useMemo, useState } from 'react';
import { nameMoment } from '../../../data/calendar';
import { useScene } from '../../controls/use-scene';
import { Player } from '../../kit/Player';
import type { Figure } from '../../plots/figure';
import { Plot } from '../../plots/Plot';
import type { ViewProps } from '../../state/hooks';
import { backdropOf, inChannel, useChannel } from '../channel';
import {
  type FieldScene,
  planeFieldFigure,
  profileFigure,
  spaceTimeFigure,
} from '../figures/fields';
import { ChannelPicker } from './ChannelPicker';
import { useBrush } from './use-brush';

function useFieldScene(props: ViewProps): FieldScene {
  const { problem, scenario } = props;
  const scene = useScene(props);
  const channel = useChannel(problem);
  // The backdrop is memoised apart: it scans the whole truth, which a new forecast does not change.
  const backdrop = useMemo(
    () => backdropOf({ problem, scenario }, channel),
    [problem, scenario, channel],
  );
  return useMemo(() => {
    const shown = (paths: FieldScene['forecasts']): FieldScene['forecasts'] =>
      paths.map(({ loss, value }) => ({ loss, value: inChannel(value, scene.problem, channel) }));
    const errors = scene.errors && shown(scene.errors);
    return { ...scene, ...backdrop, forecasts: shown(scene.forecasts), errors };
  }, [scene, backdrop, channel]);
}

/** Begins half-way, since at the start every prediction is the truth. */
function useFrame({ scenario }: ViewProps): [number, (frame: number) => void] {
  const [frame, setFrame] = useState<number>();
  const last = scenario.shown.length - 1;
  return [Math.min(frame ?? Math.ceil(last / 2), last), setFrame];
}

interface PlayedProps extends ViewProps {
  id: string;
  figureOf(scene: FieldScene, frame: number): Figure;
}

/** One moment of a field, with the means to play it and to draw its start. */
function PlayedView({ id, figureOf, ...props }: PlayedProps): ReactElement {
  const scene = useFieldScene(props);
  const [frame, setFrame] = useFrame(props);
  const brush = useBrush(props, () => setFrame(0));
  const figure = useMemo(() => figureOf(scene, frame), [figureOf, scene, frame]);
  return (
    <>
      <Plot id={id} figure={figure} onDraw={brush.onDraw} />
      <Player
        times={scene.times}
        frame={frame}
        onFrame={setFrame}
        label={nameMoment(scene.times[frame], props.scenario)}
      >
        <ChannelPicker problem={props.problem} />
        {brush.controls}
      </Player>
    </>
  );
}

export function ProfileView(props: ViewProps): ReactElement {
  return <PlayedView id="profile" figureOf={profileFigure} {...props} />;
}

export function PlaneFieldView(props: ViewProps): ReactElement {
  return <PlayedView id="field" figureOf={planeFieldFigure} {...props} />;
}

export function SpaceTimeView(props: ViewProps): ReactElement {
  const scene = useFieldScene(props);
  return (
    <>
      <Plot id="space-time" figure={useMemo(() => spaceTimeFigure(scene), [scene])} />
      <div className="toolbar">
        <ChannelPicker problem={props.problem} />
      </div>
    </>
  );
}
