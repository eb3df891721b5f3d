import { hasMemory, kindOf } from '../kinds';
import { counted } from '../kinds/describe';
import type { RunSettings, TrainedModel } from '../kinds/run-settings';
import { type MethodName, METHODS } from '../methods';

/** Whether the method learns these settings' data with a latent network, or any other. */
export function usesNetwork(settings: RunSettings, name: MethodName): boolean {
  const { isNetwork = false, onWindows } = METHODS[name];
  return isNetwork || (hasMemory(settings) && onWindows !== undefined);
}

/** The set-up of a model of the auto recipe, in plain words. */
export function describeChoices(model: TrainedModel): string {
  const { experiment, loss } = model;
  if (!usesNetwork(experiment, loss)) return METHODS[loss].describeModel ?? METHODS[loss].help;
  const { rollout, stride, steps } = experiment;
  return [
    ...kindOf(experiment).measured!.describe(model),
    `It learns from rollouts of ${counted(rollout, 'step')}${stride > 1 ? ` of about ${stride} rows each` : ''}, in ${counted(steps, 'training step')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
