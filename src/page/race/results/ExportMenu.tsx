import { type ReactElement, useId } from 'react';
import { isOnGrid } from '../../../kinds';
import { METHOD_TITLES, METHODS } from '../../../methods';
import { usesNetwork } from '../../../models/describe';
import { save } from '../../kit/download';
import type { RunState } from '../../state/run-state';
import { usePlayground } from '../../state/store';
import { codeFile, onnxFile, predictionsFile } from './exports';

const FAILED = 'The export failed';
const LANGUAGES = [
  ['python', 'Python', 'py'],
  ['c', 'C', 'c'],
] as const;

/** Exports predictions and models for other programs. */
export function ExportMenu({ runs }: { runs: RunState[] }): ReactElement {
  const id = useId();
  const experiment = usePlayground((state) => state.experiment);
  const networks = runs.filter(({ loss, result }) =>
    usesNetwork(result?.model.experiment ?? experiment, loss),
  );
  const written = runs.filter(
    ({ loss }) => !isOnGrid(experiment) || !(METHODS[loss].isNetwork || METHODS[loss].reads),
  );
  return (
    <>
      <button popoverTarget={id} title="Saves predictions as CSV, or a model as code or ONNX.">
        Export
      </button>
      <div id={id} popover="auto" className="popover export" role="group" aria-label="Export">
        <button onClick={() => save(FAILED, () => predictionsFile(runs))}>
          Predictions as CSV
        </button>
        <p className="muted">Every step of the forecasts on show, one loss beneath the other.</p>
        {written.map((run) => (
          <div key={run.loss} className="links">
            {LANGUAGES.map(([language, title, extension]) => (
              <button
                key={language}
                onClick={() => save(FAILED, () => codeFile(run, language, extension))}
              >
                {METHOD_TITLES[run.loss]} as {title}
              </button>
            ))}
          </div>
        ))}
        {written.length > 0 && (
          <p className="muted">One readable file, which needs only NumPy or math.h.</p>
        )}
        {networks.length > 0 && (
          <>
            <div className="links">
              {networks.map((run) => (
                <button key={run.loss} onClick={() => save(FAILED, () => onnxFile(run))}>
                  {METHOD_TITLES[run.loss]} as ONNX
                </button>
              ))}
            </div>
            <p className="muted">
              A network for any ONNX runtime: state and lag in, the next state out, in your own
              units.{' '}
              {isOnGrid(experiment)
                ? 'A state is its fields one after another, node by node.'
                : 'One with memory comes as a zip of two files, its encoder and its step.'}
            </p>
          </>
        )}
      </div>
    </>
  );
}
