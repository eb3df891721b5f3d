import { readBoth, readErrors, readSpreads, tallySpread } from '../readings';
import { numbered, type Step } from '../step';
import { GLIMPSES, THREE_SEEDS } from './small';

const RIVALS = { ...GLIMPSES, loss: ['baseline', 'gdsg', 'neural-ode'] } satisfies Step['settings'];

export const NEURAL_ODE: Step[] = [
  {
    title: 'Learn the arrows instead',
    text: 'A neural ODE learns no hops. Its network gives the speed at each point, and a standard solver, Runge–Kutta’s, follows it. It is the same network here, on the same bursts. With short hops it is a strong rival, but it runs its network four times for each hop.',
    reading: readErrors,
    settings: { ...RIVALS, lagMin: 0.05, lagMax: 0.15, horizon: 100 },
    view: 'motion',
    isWide: true,
    tryThis:
      'Another seed draws other bursts. The neural ODE is level with GDSG on seed 1, and behind on 2 and 3. Three seeds are too few to judge by: it wins on the next seven.',
    choices: THREE_SEEDS,
  },
  {
    title: 'The law for free',
    text: 'Any flow that follows fixed arrows keeps the semigroup law. So a neural ODE keeps it as well as its solver is accurate, without ever checking it. While the hops are short, its bundle is far narrower than the Baseline’s.',
    reading: readSpreads,
    settings: { ...RIVALS, lagMin: 0.05, lagMax: 0.15, horizon: 100 },
    view: 'partitions',
    tryThis: 'Press Errors. Is the narrowest bundle also the nearest to the truth?',
  },
  {
    title: 'When hops are long',
    text: 'A solver is accurate only while its step is short against the fastest motion. Here the hops are up to four times as long, so the neural ODE loses the law that it had for free. More solver steps would bring it back, at four passes each. A flow map takes one pass, however long the hop.',
    reading: readBoth,
    settings: { ...GLIMPSES, loss: ['gdsg', 'neural-ode'] },
    view: 'partitions',
    tryThis:
      'Change the longest hop, and watch the neural ODE’s bundle. The buttons note its σ over the test starts.',
    choices: {
      setting: 'lagMax',
      options: numbered('Up to #', [0.2, 0.4, 0.6]),
      tally: tallySpread,
    },
  },
];
