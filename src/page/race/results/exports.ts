import type { Model } from '../../../experiment/experiment';
import { calibratedModel } from '../../../experiment/result';
import type { LanguageName } from '../../../formats/code';
import { InputError } from '../../../numerics/input-error';
import { connectAnalysis, connectModelFiles } from '../../../workers/connect';
import { notify } from '../../kit/notices';
import { asSlid } from '../../state/analysis';
import { writeModel } from '../../state/models';
import { resultOf } from '../../state/race';
import { type RunState, snapshotAt } from '../../state/run-state';
import { getState } from '../../state/store';

/** The model that the views show. The run must have begun. */
function shownModel(run: RunState): Model {
  const { scrubbedStep } = getState();
  if (run.result && scrubbedStep === undefined) return calibratedModel(run.result);
  return snapshotAt(run, scrubbedStep)!.model;
}

/** The runs' forecasts along the scenario on show. */
export async function predictionsFile(runs: RunState[]): Promise<File> {
  const { experiment, scenario } = getState();
  const csv = await connectAnalysis().once((api) =>
    api.predictionsCsv(runs.map(shownModel).map(asSlid), scenario!),
  );
  return new File([csv], `${experiment.system}-predictions.csv`, { type: 'text/csv' });
}

export async function onnxFile(run: RunState): Promise<File> {
  const model = shownModel(run);
  const { bytes, encoder, note } = await connectModelFiles().once((api) => api.toOnnx(model));
  if (note) notify(note);
  const name = `${model.experiment.system}-${run.loss}`;
  if (!encoder) return new File([Uint8Array.from(bytes)], `${name}.onnx`);
  const both = await connectModelFiles().once((api) =>
    api.zip({ [`${name}.onnx`]: bytes, [`${name}.encoder.onnx`]: encoder.bytes }),
  );
  return new File([Uint8Array.from(both)], `${name}-onnx.zip`);
}

export async function codeFile(
  run: RunState,
  language: LanguageName,
  extension: string,
): Promise<File> {
  const model = asSlid(shownModel(run));
  const code = await connectModelFiles().once((api) => api.toCode(model, language));
  // Python imports no file with a hyphen in its name.
  return new File(
    [code],
    `${model.experiment.system}_${run.loss}.${extension}`.replaceAll('-', '_'),
  );
}

/** The model file of a finished or paused run. */
export async function modelFileOf(run: RunState): Promise<File> {
  const result = await resultOf(run);
  if (!result)
    throw new InputError(
      'This run has no model to save yet. Train it, and pause or let it finish.',
    );
  return writeModel(result);
}
