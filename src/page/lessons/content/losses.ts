import {
  readBoth,
  readErrors,
  readTradeOff,
  tallyError,
  tallySpread,
  tallySpreadAndTime,
} from '../readings';
import { numbered, type Step } from '../step';
import { GLIMPSES, SPIRAL } from './small';

const BURSTS: Step['choices'] = {
  setting: 'bursts',
  options: numbered('# bursts', [8, 16, 40]),
  tally: tallyError,
};

export const THREE_LOSSES: Step[] = [
  {
    title: 'Baseline: the measured hops',
    text: 'A loss is the penalty that training tries to shrink. The Baseline’s looks at the two measured hops of each burst, and asks how far the network lands from the next dot. In all the empty space between the bursts, no answer is ever penalised.',
    reading: readErrors,
    settings: { ...GLIMPSES, loss: ['baseline'] },
    view: 'evidence',
    tryThis: 'More bursts fill the gaps, but each is another measurement.',
    choices: BURSTS,
  },
  {
    title: 'LISG: more from each burst',
    text: 'LISG (local, indirect, semigroup-informed) uses the same dots. From a burst’s first dot it also takes one long hop, and the two short hops in either order. All three routes must end on the last dot. So it teaches the law, but only where there are data.',
    reading: readErrors,
    settings: { ...GLIMPSES, loss: ['baseline', 'lisg'] },
    view: 'evidence',
    isWide: true,
    tryThis:
      'Find a burst whose coloured routes part. They stop at different places half-way, but share an end.',
  },
  {
    title: 'GDSG: everywhere',
    text: 'GDSG (global, direct, semigroup-informed) fits the bursts too. Then it picks random starts all over the plane, where nothing was measured, and asks only that its own three routes agree. Drawn here are the checks of one training step; the next step draws new ones.',
    reading: readErrors,
    settings: { ...GLIMPSES, loss: ['lisg', 'gdsg'] },
    view: 'evidence',
    isWide: true,
    tryThis:
      'Keep the checks near the data. The law then holds less well over the plane, but the error can go either way: with these bursts it falls.',
    choices: {
      setting: 'tupleSource',
      options: [
        ['Everywhere', 'domain'],
        ['Near the data', 'data'],
      ],
      tally: (scores) => `${tallyError(scores)}, ${tallySpread(scores)}`,
    },
  },
  {
    title: 'What each one learned',
    text: 'Three networks, with the same bursts and the same first weights. The colour shows how badly each breaks the law at each place. Compare it near the dots with far from them. Keeping the law is not the same as being right, so look at the errors too.',
    reading: readErrors,
    settings: { ...GLIMPSES, loss: ['baseline', 'lisg', 'gdsg'] },
    view: 'residual',
    tryThis:
      'Does GDSG’s map stay the faintest with fewer bursts, or with more? Press Errors to see the true errors.',
    choices: BURSTS,
  },
];

/** A steady drift keeps the law too. With many bursts their mean drift is about 0: the identity. */
const PLENTY = { ...SPIRAL, bursts: 500, loss: ['gdsg'] } satisfies Step['settings'];

export const LAMBDA_AND_Q: Step[] = [
  {
    title: 'A dial between data and law',
    text: 'GDSG has two aims: fit the bursts, and keep the semigroup law (one long hop equals two short ones). The weight λ (“lambda”) says how much the law counts. At 0 it is ignored, and at 1 it counts as much as the data. Each stroke is one hop from a dot.',
    reading: readErrors,
    settings: { ...GLIMPSES, loss: ['gdsg'] },
    view: 'moves',
    tryThis: 'Switch the law off, then turn it up. How much of the gain does a little of it bring?',
    choices: { setting: 'lambda', options: numbered('λ = #', [0, 0.02, 1]), tally: tallyError },
  },
  {
    title: 'The lazy answer',
    text: 'There is a cheap way to keep the law perfectly: never move. Standing still twice is the same as standing still once. This is the identity map. When λ is so large that the data hardly count, a quick optimiser, like the one used here, settles for it, and the hops shrink into their dots.',
    reading: readErrors,
    settings: { ...PLENTY, lambda: 1000 },
    view: 'moves',
    tryThis: 'Find the λ at which the network gives up.',
    choices: {
      setting: 'lambda',
      options: numbered('λ = #', [5, 10, 100, 1000]),
      tally: tallyError,
    },
  },
  {
    title: 'Consistent is not correct',
    text: 'A network that barely moves draws an almost flat line in time, and gives the same answer however the time is cut. Its spread σ, which measures just that, then looks superb. So never judge by σ alone: read it beside the error.',
    reading: readTradeOff,
    settings: { ...PLENTY, loss: ['baseline', 'gdsg'], lambda: 1000 },
    view: 'time',
    tryThis: 'Bring λ back down, and watch both figures.',
    choices: { setting: 'lambda', options: numbered('λ = #', [0.5, 10, 1000]), tally: tallyError },
  },
  {
    title: 'Q: how many checks',
    text: 'Q is the number of random checks of the law for each burst. Checks need no measurement, only computing time. Here they are drawn once and kept, as in the paper, so a small Q leaves parts of the plane unchecked for good. What more checks buy is consistency: a smaller spread σ.',
    reading: readBoth,
    settings: { ...GLIMPSES, loss: ['gdsg'], tuples: 'fixed', q: 1 },
    view: 'evidence',
    tryThis: 'Raise Q, and weigh the spread against the time that training takes.',
    choices: { setting: 'q', options: numbered('Q = #', [1, 3, 10]), tally: tallySpreadAndTime },
  },
];
