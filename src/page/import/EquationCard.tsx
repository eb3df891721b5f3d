import { type ReactElement, useMemo } from 'react';
import { ODE_EXAMPLES, PDE_EXAMPLES } from '../../equations/examples';
import { tryEquations } from '../../equations/parse-equations';
import { remarksOn } from '../../equations/remarks';
import { EquationError } from '../../equations/syntax/source';
import { systemTex } from '../../equations/tex';
import { Constants } from '../controls/Constants';
import { EquationText } from '../controls/EquationText';
import { ExamplePicker } from '../controls/ExamplePicker';
import { FileButton } from '../kit/FileButton';
import { Tex } from '../kit/Tex';
import { shownExperiment } from '../state/selectors';
import { usePlayground } from '../state/store';
import { applyTyping, discardTyping, openEquations, typeEquations, useTyping } from './equations';
import { openEquationFile } from './files';
import { MissingValues } from './MissingValues';
import { Suggestions } from './Suggestions';

const REFUSED = 'These equations could not be run, so the plots show the former ones.';

function Sources({ text }: { text: string }): ReactElement {
  return (
    <div className="toolbar equation-sources">
      <ExamplePicker
        text={text}
        examples={{ ODEs: ODE_EXAMPLES, PDEs: PDE_EXAMPLES }}
        onChoose={(example) => void openEquations(example.title, example.text)}
      />
      <FileButton
        className="link"
        label="Equations file"
        title="Opens a text file, or a model from MATLAB, R, Julia, Python, XPPAUT and others."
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
  const isRefused = useTyping(({ refused }) => refused === text);
  const parsed = useMemo(() => tryEquations(text), [text]);
  const fault = parsed instanceof EquationError ? parsed : undefined;
  const tex = parsed instanceof EquationError ? problem?.tex : systemTex(parsed);
  const isUsualStart = usePlayground(({ page }) => (page.start ?? 'named-1') === 'named-1');
  const remarks = parsed instanceof EquationError ? [] : remarksOn(parsed);
  if (problem?.startRemark && isUsualStart && text === experiment.equations)
    remarks.push(problem.startRemark);
  return (
    <>
      <Sources text={text} />
      <EquationText
        label="Equations"
        text={text}
        fault={fault}
        objection={isRefused ? REFUSED : undefined}
        onType={typeEquations}
        onLeave={() => void applyTyping()}
      >
        <button title="Returns to the equations that the plots still show." onClick={discardTyping}>
          Back to the last good text
        </button>
      </EquationText>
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
        <Suggestions />
        {/* A slider rewrites the last good text, which would lose what is being typed. */}
        <div inert={text !== shown}>
          <Constants />
        </div>
      </div>
    </>
  );
}
