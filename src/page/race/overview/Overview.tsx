import type { ReactElement } from 'react';
import { StartPicker } from '../../controls/StartPicker';
import { useLogTime } from '../../controls/use-scene';
import { formatAmount } from '../../kit/format';
import { PlotPlaceholder } from '../../plots/Plot';
import { useViewProps } from '../../state/hooks';
import { hasBegun } from '../../state/run-state';
import { shownExperiment } from '../../state/selectors';
import { usePlayground } from '../../state/store';
import { isTimeline } from '../../state/views';
import { Results } from '../results/Results';
import { ErrorGrowthPlot, LossPlot } from '../results/TrainingPlots';
import { VerdictLine } from '../results/VerdictLine';
import { View } from '../views/View';
import { Rail } from './Rail';
import { TheLaw } from './TheLaw';

function Headline(): ReactElement {
  const { bursts, loss } = usePlayground(shownExperiment);
  return (
    <div className="headline">
      <h2>Can a network learn motion from {formatAmount(bursts, 'glimpse')}?</h2>
      {loss.length > 1 && (
        <p>
          {NUMBERS[loss.length] ?? 'Several'} try. They differ only in what they know about time.
        </p>
      )}
    </div>
  );
}

const NUMBERS: Record<number, string | undefined> = { 2: 'Two', 3: 'Three', 4: 'Four' };

/** The race at a glance: a few controls, the networks side by side, and who is ahead. */
export function Overview(): ReactElement {
  const shown = useViewProps();
  const logTime = useLogTime();
  const hasCurves = usePlayground(
    ({ runs, ghosts, racing, downloads }) =>
      racing || downloads > 0 || ghosts.length > 0 || runs.some(hasBegun),
  );
  return (
    <>
      <Headline />
      <div className="bench">
        <section className="stage" aria-label="Predictions">
          <div className="view" data-view="motion">
            {shown ? <View view={{ id: 'motion' }} {...shown} /> : <PlotPlaceholder />}
            {shown && isTimeline(shown.problem, logTime) && <StartPicker {...shown} />}
          </div>
        </section>
        <Rail />
      </div>
      <div className="scores">
        {hasCurves ? (
          <>
            <ErrorGrowthPlot />
            <LossPlot />
          </>
        ) : (
          <TheLaw />
        )}
        <div className="outcome">
          <VerdictLine />
          <Results isBrief />
        </div>
      </div>
    </>
  );
}
