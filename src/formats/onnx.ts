import type { Engine } from '../engines/engine';
import type { Model } from '../experiment/experiment';
import { toLink } from '../experiment/links/link';
import { unpackModel } from '../models/model';
import type { OnnxFile } from '../networks/onnx/graph';
import { InputError } from '../numerics/input-error';
import { describeFloat32Cost, float32Cost } from './float32-cost';

/** A model for other runtimes. `note` says what float32 costs a float64 model; the file says so too. */
export async function toOnnx(engine: Engine, model: Model): Promise<OnnxFile> {
  const { estimator } = unpackModel(model);
  if (!estimator.toOnnx)
    throw new InputError(
      'This model has no network to write as ONNX. Export it as Python or C instead.',
    );
  const cost = await float32Cost(engine, model);
  const note = cost === undefined ? undefined : describeFloat32Cost(cost);
  const metadata = {
    experiment: toLink(model.experiment),
    names: JSON.stringify(model.names),
    ...(model.calibration && { interval: JSON.stringify(model.calibration) }),
    ...(note && { float32_error: `${cost}`, float32_note: note }),
  };
  const file = await estimator.toOnnx(model.stages, metadata);
  return { ...file, note: [file.note, note].filter(Boolean).join(' ') || undefined };
}
