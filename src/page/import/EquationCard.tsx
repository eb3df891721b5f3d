import { type ReactElement, useMemo } from 'react';
import { EXAMPLES, ODE_EXAMPLES, PDE_EXAMPLES } from '../../equations/examples';
import { tryEquations } from '../../equations/parse-equations';
import { remarksOn } from '../../equations/remarks';
import { EquationError } from '../../equations/syntax/source';
import { systemTex } from '../../equations/tex';
import { Constants } from '../controls/Constants';
import { FileButton } from '../kit/FileButton';
import { Tex } from '../kit/Tex';
import { replacedTexts } from '../state/own-equations';
import { shownExperiment } from '../state/selectors';
import { usePlayground } from '../state/store';
import { EquationEditor } from './EquationEditor';
import { openEquations, useTyping } from './equations';
import { openEquationFile } from './files';
import { MissingValues } from './MissingValues';
import { Suggestions } from './Suggestions';

const TITLE_LENGTH = 40;

function titleOf(text: string): string {
  const line = text.replace(/^[\s#%]+/, '').replace(/\s*\n\s*/g, '; ');
  return line.length > TITLE_LENGTH ? `${line.slice(0, TITLE_LENGTH)}…` : line;
}

function Sources({ text }: { text: string }): ReactElement {
  const own = replacedTexts()
    .filter((former) => former !== text)
    .map((former, i) => ({ id: `own-${i}`, title: titleOf(former), text: former }));
  const groups = Object.entries({
    'Your earlier texts': own,
    ODEs: ODE_EXAMPLES,
    PDEs: PDE_EXAMPLES,
  });
  const choose = (id: string): void => {
    const { title, text } = [...own, ...EXAMPLES].find((example) => example.id === id)!;
    void openEquations(title, text);
  };
  return (
    <div className="toolbar equation-sources">
      <select
        aria-label="Example"
        title="Replaces the text with an example that you can edit. Your own text stays in this list."
        value={EXAMPLES.find((example) => example.text === text)?.id ?? ''}
        onChange={({ target }) => choose(target.value)}
      >
        <option value="" disabled>
          Examples
        </option>
        {groups
          .filter(([, { length }]) => length > 0)
          .map(([kind, examples]) => (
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
        <Suggestions />
        {/* A slider rewrites the last good text, which would lose what is being typed. */}
        <div inert={text !== shown}>
          <Constants />
        </div>
      </div>
    </>
  );
}
