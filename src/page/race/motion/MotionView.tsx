import {
  type CSSProperties,
  type ReactElement,
  useCallback,
  useEffect,
  useMemo,
  useState,
} from 'react';
import { clamp } from '../../../numerics/statistics';
import { METHODS } from '../../../methods';
import { type Motion, trackOf } from '../../../analyses/cloud';
import { nameMoment } from '../../../data/calendar';
import { useCautions, useLogTime } from '../../controls/use-scene';
import { startThrough } from '../../figures/phase';
import type { Point } from '../../plots/pointer';
import type { Query } from '../../state/analysis';
import {
  rolloutPlanOf,
  standingsFrom,
  usePair,
  useQuery,
  useLosses,
  useShowsErrors,
  type ViewProps,
} from '../../state/hooks';
import { usePlayground } from '../../state/store';
import { setStart } from '../../state/view';
import { backdropOf, useChannel } from '../channel';
import { ChannelPicker } from '../views/ChannelPicker';
import { ErrorTools } from '../views/ErrorTools';
import { useBrush } from '../views/use-brush';
import { ErrorBar } from './ErrorBar';
import { motionKindOf } from './kinds';
import { MotionCanvas } from './MotionCanvas';
import { MotionPlayer } from './MotionPlayer';
import { Playback } from './playback';
import './motion.css';

const SECONDS_A_STEP = 0.22;
const PLAY_SECONDS = [5, 14] as const;

const prefersStillness = (): boolean => matchMedia('(prefers-reduced-motion: reduce)').matches;

/** The networks side by side, each carrying one start forward in many ways at once. */
export function MotionView({ problem, scenario }: ViewProps): ReactElement {
  const logTime = useLogTime();
  // Errors at each partition's own times need the equations.
  const showsErrors = useShowsErrors() && !problem.measured;
  const channel = useChannel(problem);
  const pair = usePair(problem);
  const dataset = usePlayground((state) => state.dataset);
  const { painter: paint, dots, isTruthApart, isPlane } = motionKindOf(problem, logTime);
  const motions = useQuery(
    useCallback<Query<Motion>>(
      (api, model) => api.motion(model, rolloutPlanOf(scenario), { dots, channel }, showsErrors),
      [scenario, dots, channel, showsErrors],
    ),
  );
  const backdrop = useMemo(
    () => problem.field && backdropOf({ problem, scenario }, channel),
    [problem, scenario, channel],
  );
  const truth = useMemo(() => {
    if (!backdrop) return trackOf(scenario.truth!.times, scenario.truth!.states);
    const { times, truth, start } = backdrop;
    return trackOf(truth?.times ?? times, truth?.fields ?? times.map(() => start));
  }, [scenario, backdrop]);
  const painter = useMemo(() => {
    const errors =
      showsErrors && motions.length > 0 ? motions.flatMap(({ value }) => value.tracks) : undefined;
    return paint({ problem, scenario, truth, backdrop, pair, logTime, dataset, errors });
  }, [paint, problem, scenario, truth, backdrop, pair, logTime, dataset, showsErrors, motions]);
  const losses = useLosses();
  const contents = useMemo(
    () => [
      ...(isTruthApart && scenario.truth ? [{ ink: 'truth' as const, tracks: [truth] }] : []),
      ...losses.map((ink) => ({ ink, ...motions.find(({ loss }) => loss === ink)?.value })),
    ],
    [losses, motions, isTruthApart, scenario, truth],
  );

  const [isPlaying, setPlaying] = useState(() => !prefersStillness());
  // A motion that does not play opens at its end, where the errors are largest.
  const [playback] = useState(() => new Playback(isPlaying ? 0 : 1));
  const seconds = clamp(SECONDS_A_STEP * scenario.lags.length, PLAY_SECONDS);
  useEffect(() => (isPlaying ? playback.play(seconds) : undefined), [playback, isPlaying, seconds]);
  const timeAt = useCallback(
    (part: number) => {
      const [first, last] = [scenario.times[Number(logTime)], scenario.times.at(-1)!];
      return logTime ? first * (last / first) ** part : first + (last - first) * part;
    },
    [scenario, logTime],
  );
  const labelAt = useCallback(
    (part: number) => nameMoment(timeAt(part), scenario, 2),
    [timeAt, scenario],
  );
  const brush = useBrush({ problem, scenario }, (isOn) => {
    playback.seek(0);
    setPlaying(!isOn && !prefersStillness());
  });
  function startAt(point: Point): void {
    void setStart(startThrough({ problem, scenario }, pair, point));
    if (isPlaying) playback.seek(0);
  }

  const forecasts = motions.map(({ loss, value }) => ({ loss, value: value.forecast }));
  const standings = standingsFrom(scenario, forecasts);
  const cautions = useCautions({ problem, scenario }, forecasts);
  const canPick = isPlane && !showsErrors;
  return (
    <>
      <div className="motion" data-plot="motion" data-square={isTruthApart}>
        {contents.map((content) => {
          const method = content.ink === 'truth' ? undefined : METHODS[content.ink];
          const title = method?.title ?? 'Truth';
          return (
            <section
              key={content.ink}
              aria-label={title}
              style={{ '--ink': `var(--${content.ink})` } as CSSProperties}
            >
              <h3>{title}</h3>
              <p className="motion-gist">{method?.gist ?? 'is what really happens'}</p>
              <MotionCanvas
                {...{ painter, content, playback, timeAt }}
                summary={`${title} in motion. ${painter.help}`}
                onPick={canPick ? startAt : undefined}
                onDraw={brush.onDraw}
              />
              {content.ink !== 'truth' && !problem.measured && (
                <ErrorBar loss={content.ink} standings={standings} />
              )}
            </section>
          );
        })}
      </div>
      {cautions && <p className="plot-notes">{cautions}</p>}
      <MotionPlayer {...{ playback, isPlaying, labelAt }} onPlaying={setPlaying}>
        <ChannelPicker problem={problem} />
        {brush.controls}
        {!problem.measured && <ErrorTools />}
      </MotionPlayer>
      <p className="view-help">
        {painter.help} {canPick && 'Click to start elsewhere.'}
      </p>
    </>
  );
}
