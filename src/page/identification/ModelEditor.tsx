import { type ReactElement, useMemo } from 'react';
import type { Example } from '../../equations/examples';
import { ODE_MODELS, PDE_MODELS } from '../../equations/model-examples';
import { attempt, EquationError } from '../../equations/syntax/source';
import { openEquations } from '../../identification/fit/open-equations';
import { EquationText } from '../controls/EquationText';
import { ExamplePicker } from '../controls/ExamplePicker';
import { notify } from '../kit/notices';
import { keepReplaced } from '../state/own-equations';
import { shownExperiment } from '../state/selectors';
import { usePlayground } from '../state/store';
import { fitEquations, lastModelText, typeModel, useModelText } from './run-tasks';

/** The equations whose constants are to be fitted. */
export function ModelEditor({ isField }: { isField: boolean }): ReactElement {
  const applied = usePlayground((state) => shownExperiment(state).modelEquations);
  const first = usePlayground(({ problem }) => (problem?.field ? 'u' : 'x'));
  const text = useModelText(({ typed }) => typed) ?? (applied || lastModelText());
  const models = isField ? PDE_MODELS : ODE_MODELS;
  const fault = useMemo(() => {
    const read = text.trim() && attempt(() => openEquations(text));
    return read instanceof EquationError ? read : undefined;
  }, [text]);

  function choose(example: Example): void {
    if (!models.some((model) => model.text === text)) keepReplaced(text);
    typeModel(example.text);
    void fitEquations(example.text);
  }
  function fit(): void {
    if (text.trim() && !fault) void fitEquations(text);
    else notify(fault?.message ?? 'Type the equations first, or pick an example.');
  }
  return (
    <div className="model-editor">
      <div className="toolbar equation-sources">
        <ExamplePicker
          text={text}
          examples={{ [isField ? 'PDEs' : 'ODEs']: models }}
          onChoose={choose}
        />
        <button className="primary" onClick={fit}>
          Fit
        </button>
      </div>
      <EquationText
        label="Equations to fit"
        text={text}
        placeholder={`${isField ? `${first}_t = D ${first}_xx` : `${first}' = -k*${first}`}\n# Constants need no values.`}
        fault={fault}
        onType={typeModel}
        onLeave={() => applied && text !== applied && text.trim() && !fault && fit()}
      />
    </div>
  );
}
