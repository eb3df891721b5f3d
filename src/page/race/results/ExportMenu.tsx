import { type ReactElement, useId } from 'react';
import { isOnGrid } from '../../../kinds';
import { METHOD_TITLES } from '../../../methods';
import { usesNetwork } from '../../../models/describe';
import { save } from '../../kit/download';
import type { RunState } from '../../state/run-state';
import { usePlayground } from '../../state/store';
import { onnxFile, predictionsFile } from './exports';

const FAILED = 'The export failed';

/** Takes predictions and models away, for other programs. */
export function ExportMenu({ runs }: { runs: RunState[] }): ReactElement {
  const id = useId();
  const experiment = usePlayground((state) => state.experiment);
  const networks = runs.filter(({ loss }) => usesNetwork(experiment, loss));
  return (
    <>
      <button popoverTarget={id} title="Saves predictions as CSV, or a model as ONNX.">
        Export
      </button>
      <div id={id} popover="auto" className="popover export" role="group" aria-label="Export">
        <button onClick={() => save(FAILED, () => predictionsFile(runs))}>
          Predictions as CSV
        </button>
        <p className="muted">Every step of the forecasts on show, one loss beneath the other.</p>
        <div className="links">
          {networks.map((run) => (
            <button key={run.loss} onClick={() => save(FAILED, () => onnxFile(run))}>
              {METHOD_TITLES[run.loss]} as ONNX
            </button>
          ))}
        </div>
        <p className="muted">
          A model for Python or any ONNX runtime: state and lag in, the next state out, in your own
          units.{' '}
          {isOnGrid(experiment)
            ? 'A state is its fields one after another, node by node.'
            : 'One with memory comes as a zip of two files, its encoder and its step.'}
        </p>
      </div>
    </>
  );
}
