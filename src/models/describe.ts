import { hasMemory, kindOf } from '../kinds';
import { counted } from '../kinds/describe';
import type { RunSettings, TrainedModel } from '../kinds/run-settings';
import { type MethodName, methodOf, METHODS } from '../methods';

/** Whether the method learns these settings' data with a latent network, or any other. */
export function usesNetwork(settings: RunSettings, name: MethodName): boolean {
  const { isNetwork = false, onWindows } = METHODS[methodOf(settings, name)];
  return isNetwork || (hasMemory(settings) && onWindows !== undefined);
}

/** The set-up of a model of the auto recipe, in plain words. */
export function describeChoices(model: TrainedModel): string {
  const { experiment, loss } = model;
  const { title, describeModel, help } = METHODS[methodOf(experiment, loss)];
  const winner = METHODS[loss].picksWinner ? `${title} forecast the last training rows best. ` : '';
  const found =
    winner && model.stages[0].identification?.alternatives?.find(({ isBest }) => isBest);
  if (found) return `${winner}The model is ${found.equations.trim().replaceAll('\n', '; ')}.`;
  if (!usesNetwork(experiment, loss)) return describeModel ?? help;
  const { rollout, stride, steps } = experiment;
  return [
    winner.trim(),
    ...kindOf(experiment).measured!.describe(model),
    steps > 1 &&
      `It learns from rollouts of ${counted(rollout, 'step')}${stride > 1 ? ` of about ${stride} rows each` : ''}, in ${counted(steps, 'training step')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
