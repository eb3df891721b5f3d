import { coarseSides } from '../data/space';
import { statesNumbered } from './choices';
import type { Experiment } from './experiment';
import type { Model } from './model';
import { backboneOf, isOnGrid, sidesOf } from '../kinds';

type Sentences = (string | false)[];

function counted(count: number, noun: string): string {
  return `${count === 0 ? 'no' : count.toLocaleString('en-GB')} ${noun}${count === 1 ? '' : 's'}`;
}

function listed(list: string, names: string[]): string {
  return statesNumbered(list)
    .map((state) => `"${names[state]}"`)
    .join(' and ');
}

function ofStates({ hidden, history, drifting }: Experiment, names: string[]): Sentences {
  return [
    `The model has ${counted(hidden, 'hidden state')}, and reads ${counted(history, 'row')} of history before it starts.`,
    drifting !== 'none' &&
      `It goes by the changes of ${listed(drifting, names)}, and not by the level.`,
  ];
}

function ofFields(experiment: Experiment, names: string[]): Sentences {
  const { stencil, modes, trainingGrid, conserved, chosen } = experiment;
  const backbone = backboneOf(experiment)!;
  const sides = sidesOf(experiment);
  const [fine, coarse] = [sides, coarseSides(sides, trainingGrid)].map((each) => each.join(' × '));
  const why = chosen.includes('stencil') ? ', sized by how far a wave travels in two lags' : '';
  const size = {
    stencil: `, with a stencil of ${sides.map(() => stencil).join(' × ')} nodes${why}`,
    modes: `, which mixes the ${counted(modes, 'longest wave')} in each direction`,
  }[backbone.reads?.[0] as string];
  return [
    `The backbone is “${backbone.title}”${size ?? ''}.`,
    fine !== coarse &&
      `It works on a coarser grid, of ${coarse} nodes, and forecasts on all ${fine}.`,
    conserved !== 'none' && `It keeps the mean of ${listed(conserved, names)} exactly.`,
  ];
}

/** The set-up of an auto run, in plain words. */
export function describeChoices({ experiment, loss, names }: Model): string {
  const { rollout, stride, steps } = experiment;
  if (isOnGrid(experiment) && loss === 'linear')
    return 'The model is a dynamic mode decomposition (DMD): a linear flow of the main shapes of the snapshots.';
  return [
    ...(isOnGrid(experiment) ? ofFields : ofStates)(experiment, names),
    `It learns by running free for ${counted(rollout, 'step')}${stride > 1 ? ` of about ${stride} rows each` : ''}, in ${counted(steps, 'training step')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
