import { type ReactElement, useMemo } from 'react';
import { EXAMPLES, ODE_EXAMPLES, PDE_EXAMPLES } from '../../equations/examples';
import { parseEquations, tryEquations } from '../../equations/parse-equations';
import { remarksOn } from '../../equations/remarks';
import { EquationError } from '../../equations/syntax/source';
import { suggestSettings } from '../../equations/suggestions/suggest-settings';
import { systemTex } from '../../equations/tex';
import type { Experiment } from '../../experiment/experiment';
import type { ProblemSummary } from '../../problems/summary';
import { Constants } from '../controls/Constants';
import { FileButton } from '../kit/FileButton';
import { formatSpan } from '../kit/format';
import { Tex } from '../kit/Tex';
import { shownExperiment } from '../state/selectors';
import { usePlayground } from '../state/store';
import { EquationEditor } from './EquationEditor';
import { openEquations, useTyping } from './equations';
import { openEquationFile } from './files';
import { MissingValues } from './MissingValues';

/** The ranges in use that neither the text nor a control has set. */
function suggestions(
  { equations, lagMin, lagMax }: Experiment,
  { names, bounds }: ProblemSummary,
): string[] {
  const { domain, lags } = parseEquations(equations);
  const suggested = suggestSettings(equations);
  const areLagsSet = lags || suggested.lagMin !== lagMin || suggested.lagMax !== lagMax;
  return [
    ...names.flatMap((name, i) => (domain[i] ? [] : `${name} from ${formatSpan(bounds[i])}`)),
    ...(areLagsSet ? [] : [`lags from ${formatSpan([lagMin, lagMax])}`]),
  ];
}

function Sources({ text }: { text: string }): ReactElement {
  const choose = (id: string): void => {
    const { title, text } = EXAMPLES.find((example) => example.id === id)!;
    void openEquations(title, text);
  };
  return (
    <div className="toolbar equation-sources">
      <select
        aria-label="Example"
        title="Replaces the text with an example that you can edit."
        value={EXAMPLES.find((example) => example.text === text)?.id ?? ''}
        onChange={({ target }) => choose(target.value)}
      >
        <option value="" disabled>
          Examples
        </option>
        {Object.entries({ ODEs: ODE_EXAMPLES, PDEs: PDE_EXAMPLES }).map(([kind, examples]) => (
          <optgroup key={kind} label={kind}>
            {examples.map(({ id, title }) => (
              <option key={id} value={id}>
                {title}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
      <FileButton
        className="link"
        label="Equations file"
        title="Opens a text file, or an .ode file of XPPAUT."
        onFiles={openEquationFile}
      >
        Open a file
      </FileButton>
    </div>
  );
}

/** Typed equations: their editor, how they read, and what follows from them. */
export function EquationCard(): ReactElement {
  const experiment = usePlayground((state) => state.experiment);
  const problem = usePlayground((state) => state.problem);
  const shown = usePlayground(
    (state) => shownExperiment(state).equations || state.experiment.equations,
  );
  const text = useTyping(({ typed }) => typed) ?? shown;
  const parsed = useMemo(() => tryEquations(text), [text]);
  const suggested = useMemo(
    () => (problem ? suggestions(experiment, problem) : []),
    [experiment, problem],
  );
  const fault = parsed instanceof EquationError ? parsed : undefined;
  const tex = parsed instanceof EquationError ? problem?.tex : systemTex(parsed);
  const isUsualStart = usePlayground(({ page }) => (page.start ?? 'named-1') === 'named-1');
  const remarks = parsed instanceof EquationError ? [] : remarksOn(parsed);
  if (problem?.startRemark && isUsualStart && text === experiment.equations)
    remarks.push(problem.startRemark);
  return (
    <>
      <Sources text={text} />
      <EquationEditor text={text} fault={fault} />
      {fault && <MissingValues text={text} names={fault.unvalued} />}
      <div className="equation-reading" data-stale={fault && true}>
        {tex && <Tex tex={tex} label="The equation" />}
        {remarks.length > 0 && (
          <ul className="equation-remarks" aria-label="How the text was read">
            {remarks.map((remark) => (
              <li key={remark}>{remark}</li>
            ))}
          </ul>
        )}
        {suggested.length > 0 && (
          <div
            className="muted"
            title="To choose for yourself, add a line such as x in [-3, 3] or lag in [0.05, 0.15]."
          >
            Suggested: {suggested.join(', ')}.
          </div>
        )}
        {/* A slider rewrites the last good text, which would lose what is being typed. */}
        <div inert={text !== shown}>
          <Constants />
        </div>
      </div>
    </>
  );
}
