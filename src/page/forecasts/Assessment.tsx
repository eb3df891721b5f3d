import type { ReactElement } from 'react';
import { assessmentOf, bestAssessed, type Result } from '../../experiment/result';
import { BEST_METHOD, METHOD_TITLES, PAPER_METHODS, REFERENCE_METHOD } from '../../methods';
import { describeChoices } from '../../models/describe';
import { describeAssessment, LEVEL } from '../../scoring/verdict';
import { withLabels } from '../kit/wording';
import { changeSettings } from '../state/experiment';
import { usePlayground } from '../state/store';
import './forecasts.css';

export function useBestAssessed(): Result | undefined {
  return usePlayground(({ runs }) => bestAssessed(runs.flatMap(({ result }) => result ?? [])));
}

/** The verdict on the best run, for views that have none of their own. */
export function BestAssessment(): ReactElement | undefined {
  const best = useBestAssessed();
  return best && <Assessment result={best} />;
}

/** The verdict on a run, its advice, and what was chosen for it. */
export function Assessment({
  result: { model, figures },
}: {
  result: Result;
}): ReactElement | null {
  const assessment = figures.assessment?.verdict
    ? assessmentOf({ model, figures })
    : figures.assessment;
  const { loss, recipe } = usePlayground(({ experiment }) => experiment);
  if (!assessment) return null;
  const { verdict, advice, nrmse, linearNrmse } = assessment;
  const offersLinear =
    recipe === 'auto' &&
    !loss.includes(REFERENCE_METHOD) &&
    Number.isFinite(linearNrmse) &&
    !(nrmse <= LEVEL * linearNrmse);
  return (
    <section className="assessment" aria-label="Verdict" data-verdict={verdict}>
      <p>
        {verdict && (
          <b>
            {METHOD_TITLES[model.loss]}: {verdict}.{' '}
          </b>
        )}
        {describeAssessment(assessment)}{' '}
        {offersLinear && (
          <button
            className="link"
            onClick={() => void changeSettings({ loss: [...loss, REFERENCE_METHOD] })}
          >
            Add the linear model
          </button>
        )}{' '}
        {loss.join() === BEST_METHOD && (
          <button
            className="link"
            onClick={() => void changeSettings({ loss: PAPER_METHODS }, { racing: true })}
          >
            Race the three losses
          </button>
        )}
      </p>
      <ul className="muted">
        {advice.map(withLabels).map((text) => (
          <li key={text}>{text}</li>
        ))}
        {model.experiment.recipe === 'auto' && <li>{describeChoices(model)}</li>}
      </ul>
    </section>
  );
}
