import type { Remote } from 'comlink';
import { type ReactElement, useCallback, useMemo, useState } from 'react';
import type { Model } from '../../../experiment/experiment';
import { connectTrainer } from '../../../workers/connect';
import type { TrainerApi } from '../../../workers/trainer.worker';
import { formatCount } from '../../kit/format';
import type { Analyst } from '../../state/analysis';
import { useComputed, useComputedApart, useQuery, type ViewProps } from '../../state/hooks';
import { usePlayground } from '../../state/store';
import { blocksFigure, type Design, DESIGNS, type Moves } from '../figures/blocks';
import { BlockDiagram } from './BlockDiagram';
import { LagSlider, LessonPlot } from './parts';

const DECADES = 3;
const LAGS_PER_DECADE = 10;
const LAST = DECADES * LAGS_PER_DECADE;

const MOST_TWIN_STEPS = 5000;

/** The playground's own network, beside a twin of the other design that learns the same bursts. */
export function BlocksView({ scenario: { start } }: ViewProps): ReactElement {
  const experiment = usePlayground((state) => state.experiment);
  const dataset = usePlayground((state) => state.dataset);
  const [index, setIndex] = useState(LAST);
  const middle = (experiment.lagMin + experiment.lagMax) / 2;
  const lags = useMemo(
    () => Array.from({ length: LAST + 1 }, (_, i) => middle * 10 ** ((i - LAST) / LAGS_PER_DECADE)),
    [middle],
  );
  const other: Design = experiment.block === 'resnet' ? 'osg' : 'resnet';

  const twin = useComputedApart(
    connectTrainer,
    useCallback(
      async (api: Remote<TrainerApi>) => {
        const steps = Math.min(experiment.steps, MOST_TWIN_STEPS);
        const settings = { ...experiment, block: other, steps };
        return dataset && api.trainWhole(settings, experiment.loss[0], dataset);
      },
      [experiment, other, dataset],
    ),
  );
  const [live] = useQuery(
    useCallback((api: Analyst, model: Model) => api.moves(model, start, lags), [start, lags]),
  );
  const ofTwin = useComputed(
    useCallback(async (api: Analyst) => twin && api.moves(twin, start, lags), [twin, start, lags]),
  );
  const truth = useComputed(
    useCallback((api: Analyst) => api.moves(experiment, start, lags), [experiment, start, lags]),
  );
  const moves = useMemo(
    (): Moves => ({ truth, osg: live?.value, resnet: live?.value, [other]: ofTwin }),
    [truth, live, other, ofTwin],
  );
  const figure = useMemo(
    () => blocksFigure(lags, moves, index, [experiment.lagMin, experiment.lagMax]),
    [lags, moves, index, experiment],
  );
  return (
    <LessonPlot id="blocks" figure={figure}>
      <LagSlider label="Δ" lags={lags} index={index} onIndex={setIndex} />
      <div className="block-diagrams">
        {DESIGNS.map((design) => (
          <BlockDiagram
            key={design}
            design={design}
            lag={lags[index]}
            move={moves[design]?.[index]}
          />
        ))}
      </div>
      {experiment.steps > MOST_TWIN_STEPS && (
        <p className="plot-notes">
          The design that Block does not name trains for only {formatCount(MOST_TWIN_STEPS)} steps.
        </p>
      )}
    </LessonPlot>
  );
}
