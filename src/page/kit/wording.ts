import { describeRecipe } from '../../experiment/compare';
import type { Experiment } from '../../experiment/experiment';
import { keyNamed } from '../../experiment/settings/names';
import { SETTINGS } from '../../experiment/settings/table';
import { isInputError, messageOf, unwordedOf } from '../../numerics/input-error';
import { inWords, type Message } from '../../numerics/message';

export function quotedLabel(name: string): string {
  const key = keyNamed(name);
  return `“${key ? SETTINGS[key].label : name}”`;
}

/** A choice goes by the words in its control's list. */
function valueLabel(name: string, value: string): string {
  const key = keyNamed(name);
  const domain = key && SETTINGS[key].domain;
  return domain && 'labels' in domain && domain.labels[value] ? `“${domain.labels[value]}”` : value;
}

/** The recipe by the words in its list, and what was changed in it. */
export function recipeInWords(experiment: Experiment): string {
  return describeRecipe(experiment, quotedLabel, valueLabel('recipe', experiment.recipe));
}

/** Words a message for the page, where a setting goes by the label of its control. */
export function withLabels(message: Message): string {
  return inWords(message, (mention) => {
    const label = quotedLabel(mention.key);
    if (mention.kind !== 'change') return label;
    return mention.value === undefined
      ? `change ${label}`
      : `set ${label} to ${valueLabel(mention.key, mention.value)}`;
  });
}

export function explain(error: unknown): string {
  return withLabels(unwordedOf(error));
}

/** An input error is shown as it is. Any other error is prefixed with `what` failed. */
export function explainFailure(error: unknown, what: string): string {
  return isInputError(error) ? explain(error) : `${what}: ${messageOf(error).replace(/\.$/, '')}.`;
}
