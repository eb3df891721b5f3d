import { type ReactElement, useMemo, useState } from 'react';
import '../../equations/reader';
import type { Dataset } from '../../data/dataset';
import { identificationOf } from '../../experiment/equation-summary';
import type { Result } from '../../experiment/result';
import type { Identification } from '../../identification/identification';
import { errorInWords, notableCorrelations, VERDICT_WORDS } from '../../identification/wording';
import { FIT_METHOD, type MethodName } from '../../methods';
import { formatPercent, significant } from '../../numerics/format-figure';
import { useStatesShown } from '../controls/use-states-shown';
import { clockAxis } from '../figures/common';
import { withLabels } from '../kit/wording';
import { Plot, PlotPlaceholder } from '../plots/Plot';
import type { ViewProps } from '../state/hooks';
import { pause, train } from '../state/race';
import { phaseOf, shownExperiment, shownRuns, stepsOf } from '../state/selectors';
import { usePlayground } from '../state/store';
import { Actions } from './Actions';
import { ConstantTable } from './ConstantTable';
import { fitFigure } from './fit-figure';
import { RunnersUp } from './RunnersUp';
import { findEquations } from './run-tasks';
import { Typeset } from './Typeset';
import { type Compared, type Moved, useComparison } from './use-comparison';
import './identification.css';

const COLUMNS_AT_ONCE = 4;

interface FitProps extends ViewProps {
  result: Result;
  found: Identification;
}

function Verdict({ found }: { found: Identification }): ReactElement {
  const holdOut = usePlayground(
    ({ experiment, problem }) => problem?.measured && experiment.holdOut,
  );
  return (
    <section className="fit-verdict" aria-label="Verdict" data-verdict={found.verdict}>
      <p>
        <b>{VERDICT_WORDS[found.verdict]}.</b> {errorInWords(found)}
      </p>
      <ul>
        {found.notes.map(withLabels).map((note) => (
          <li key={note}>{note}</li>
        ))}
        {holdOut ? (
          <li>{formatPercent(holdOut)} of the data was held out, and is not fitted.</li>
        ) : null}
      </ul>
    </section>
  );
}

interface SheetProps extends FitProps {
  moved: Moved;
  compared?: Compared;
  onMove?(moved: Moved): void;
}

/** What was found, in words and numbers. Equations that explain nothing are folded away. */
function Sheet({ result, found, moved, compared, onMove }: SheetProps): ReactElement {
  const { equations, constants, alternatives = [], verdict } = found;
  const inNumbers = alternatives.find(({ isBest }) => isBest)?.equations;
  const correlations = notableCorrelations(found);
  const rmse = compared?.byHand?.rmse;
  const body = (
    <>
      {inNumbers && constants.length > 0 && (
        <Typeset text={equations} label="The equations with named constants" />
      )}
      {constants.length > 0 && <ConstantTable {...{ constants, moved, onMove }} />}
      {Object.keys(moved).length > 0 && (
        <p>
          {found.solution &&
            rmse !== undefined &&
            (Number.isNaN(rmse)
              ? 'Moved by hand, the solution blows up. '
              : `Moved by hand, the typical error is ${significant(rmse, 3)}. `)}
          <button className="link" onClick={() => onMove!({})}>
            Back to the fit
          </button>
        </p>
      )}
      {correlations.length > 0 && (
        <details>
          <summary>Constants that move together</summary>
          <p className="muted">
            Correlations near 1 or −1 mean that the data fixes a pair better than either alone.{' '}
            {correlations.join('; ')}.
          </p>
        </details>
      )}
      {alternatives.length > 1 && verdict !== 'failed' && <RunnersUp alternatives={alternatives} />}
    </>
  );
  const headline = (
    <>
      <div className="fit-equations">
        <Typeset text={inNumbers ?? equations} label="The equations" />
      </div>
      <Actions result={result} found={found} />
    </>
  );
  return (
    <section className="fit-sheet" aria-label="Equations and constants" tabIndex={0}>
      <Verdict found={found} />
      {verdict === 'failed' ? (
        <details>
          <summary>The best attempt</summary>
          {headline}
          {body}
        </details>
      ) : (
        <>
          {headline}
          {body}
        </>
      )}
    </section>
  );
}

function OverData({ dataset, ...props }: FitProps & { dataset: Dataset }): ReactElement {
  const { problem, scenario, result, found } = props;
  const [moved, setMoved] = useState<Moved>({});
  const compared = useComparison(result.model, dataset, moved);
  const { components: columns, pager } = useStatesShown(
    found.solution ? found.measured.length : 1,
    COLUMNS_AT_ONCE,
  );
  const figure = useMemo(
    () =>
      compared &&
      fitFigure({
        ...compared,
        columns,
        loss: result.model.loss,
        measured: found.measured,
        clock: clockAxis({ problem, scenario }),
      }),
    [compared, columns, result, found, problem, scenario],
  );
  return (
    <>
      <div className="fit-plot">
        {figure ? <Plot id="fit" figure={figure} explained={['Residual']} /> : <PlotPlaceholder />}
        {pager}
      </div>
      <Sheet {...props} {...{ moved, compared }} onMove={setMoved} />
    </>
  );
}

/** Stands in until there are equations. */
function Waiting({ loss }: { loss: MethodName }): ReactElement {
  const isRaced = usePlayground((state) => shownExperiment(state).loss.includes(loss));
  const phase = usePlayground(phaseOf);
  const fraction = usePlayground((state) => {
    const run = shownRuns(state).find((each) => each.loss === loss);
    return run ? run.step / stepsOf(run, state.experiment) : 0;
  });
  const isFit = loss === FIT_METHOD;
  if (isRaced && phase === 'Training')
    return (
      <div className="fit-waiting">
        <p>{isFit ? 'Fitting, from many guesses…' : 'Searching for equations…'}</p>
        <progress aria-label="Progress of the search" value={fraction} />
        <button onClick={pause}>Stop</button>
      </div>
    );
  if (isFit && !isRaced)
    return (
      <div className="fit-waiting">
        <p>
          Pick an example under “Fit my equations”, or type equations of your own. Their constants
          need no guesses.
        </p>
      </div>
    );
  return (
    <div className="fit-waiting">
      <p>
        {phase === 'Paused'
          ? 'Stopped before there were any equations.'
          : 'It takes a second or a few, and no settings.'}
      </p>
      <button className="primary" onClick={isRaced ? train : findEquations}>
        {phase === 'Paused' && isRaced ? 'Go on' : isFit ? 'Fit them' : 'Search'}
      </button>
    </div>
  );
}

/** The equations of one method: over the data, and with their constants. */
export function FitView({ loss, ...props }: ViewProps & { loss: MethodName }): ReactElement {
  const run = usePlayground((state) => shownRuns(state).find((each) => each.loss === loss));
  const dataset = usePlayground((state) => state.dataset);
  const result = run?.result;
  const found = identificationOf(result?.model);
  if (!result || !found) return <Waiting loss={loss} />;
  const all = { ...props, result, found };
  return (
    <div className="fit">
      {dataset ? (
        <OverData key={run.id} {...all} dataset={dataset} />
      ) : (
        <Sheet {...all} moved={{}} />
      )}
    </div>
  );
}
