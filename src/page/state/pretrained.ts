import { asAsked, trainingKey } from '../../experiment/compare';
import type { Experiment } from '../../experiment/experiment';
import { GALLERY_RECIPE, presetFor } from '../../experiment/settings/presets';
import { type MethodName, PAPER_METHODS } from '../../methods';
import { isBuiltIn } from '../../problems/system-settings';

/** The experiment that made a built-in system's pretrained models. */
export function galleryExperiment({
  system,
  loss,
}: Pick<Experiment, 'system' | 'loss'>): Experiment | undefined {
  if (!isBuiltIn(system)) return undefined;
  const held = loss.filter((name) => PAPER_METHODS.includes(name));
  return { ...presetFor(system, GALLERY_RECIPE), loss: held.length > 0 ? held : PAPER_METHODS };
}

/** The losses of an experiment whose weights the gallery holds. */
export function galleryLosses(experiment: Experiment): MethodName[] {
  const gallery = galleryExperiment(experiment);
  if (!gallery || experiment.engine === 'webgpu') return [];
  const isAlike = (loss: MethodName): boolean =>
    trainingKey(asAsked(experiment), loss) === trainingKey(gallery, loss);
  return experiment.loss.filter((loss) => gallery.loss.includes(loss) && isAlike(loss));
}
