import { numbered, type Step } from '../step';
import { GLIMPSES, THREE_SEEDS } from './small';

const LOSSES = { ...GLIMPSES, loss: ['baseline', 'lisg', 'gdsg'] } satisfies Step['settings'];

export const READING: Step[] = [
  {
    title: 'The arrows behind the hops',
    text: 'A flow that keeps the semigroup law follows one fixed field of arrows, its generator, and the hops of any length give that field away. So a network can be asked for arrows that it was never shown. Each panel says how far its arrows are from the true ones. On a coloured line, one of the states stands still.',
    settings: LOSSES,
    view: 'analyses',
    pane: 'equilibria',
    isWide: true,
    tryThis: 'Was it luck? Another seed draws other bursts. Which loss gives the truest arrows?',
    choices: THREE_SEEDS,
  },
  {
    title: 'Rest and return',
    text: 'Where the two coloured lines cross, nothing moves: that is an equilibrium. An open dot drives states away, here out to the closed path, a limit cycle. No burst is long enough to go round it, and yet a model can tell its period, which is truly 2π = 6.2832.',
    settings: { ...LOSSES, loss: ['gdsg'] },
    view: 'analyses',
    pane: 'equilibria',
    isWide: true,
    tryThis: 'Give it more bursts, and watch the eigenvalues near the true 1 ± i.',
    choices: { setting: 'bursts', options: numbered('# bursts', [16, 32, 64]) },
  },
];
