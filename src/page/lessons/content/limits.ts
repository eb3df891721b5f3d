import { readErrors, readSpreads } from '../readings';
import type { Step } from '../step';
import { GLIMPSES, SPIRAL } from './small';

const PAIR = { ...SPIRAL, loss: ['baseline', 'gdsg'] } satisfies Step['settings'];

export const ERROR_GROWTH: Step[] = [
  {
    title: 'A ceiling on the error',
    text: 'Each hop adds a small mistake, and the flow may magnify the earlier ones. Theorem 1 turns this into a ceiling, from two numbers: ε, the network’s worst error in speed, and L, the fastest that two nearby paths could part. This system is linear, so its L is known exactly.',
    settings: { ...PAIR, system: 'linear', bursts: 10, batch: 10, rate: 0.003, horizon: 10 },
    view: 'error-bound',
    tryThis: 'Change how long the networks train. Do the ceiling and the error move together?',
    choices: {
      setting: 'steps',
      options: [
        ['Brief', 100],
        ['Longer', 500],
        ['Longest', 2000],
      ],
    },
  },
  {
    title: 'Safe, but gloomy',
    text: 'The ceiling assumes the worst at every hop, so it grows exponentially, even in a flow that pulls paths together and forgives old mistakes. Here both ε and L are the largest values found in a random sample. The true ones may be larger, so this ceiling is an estimate.',
    settings: { ...PAIR, horizon: 10 },
    view: 'error-bound',
    tryThis: 'Try random starts. At which hop is the ceiling closest to the error?',
  },
  {
    title: 'A ceiling on the spread',
    text: 'Cut the same time into steps in K different ways. Theorem 2 says: if no two of the K forecasts end more than a distance d apart, the spread of their errors is at most d × (K − 1) / K. Nothing exponential appears. Keeping the semigroup law is what keeps d small, and the spread with it.',
    settings: { ...GLIMPSES, loss: ['baseline', 'gdsg'] },
    view: 'spread-bound',
    tryThis: 'Switch the law off. What happens to GDSG’s ceiling?',
    choices: {
      setting: 'lambda',
      options: [0, 0.02].map((lambda) => [`λ = ${lambda}`, lambda]),
    },
  },
];

const REACTION = { settings: { system: 'robertson' }, models: 'gallery' } as const;

export const STIFF_SYSTEMS: Step[] = [
  {
    ...REACTION,
    title: 'Fast and slow at once',
    text: 'Three chemicals react. One settles in about a thousandth of a second, while the others take a day. Such a system is called stiff. To fit it all in, equal distances along the time axis multiply the time by equal factors. These networks were trained beforehand, and predict live.',
    reading: readErrors,
    view: 'time',
    tryThis: 'Find the quick rise of u₂. It is so scarce that it is drawn 10,000 times larger.',
  },
  {
    ...REACTION,
    title: 'Steps that a solver dare not take',
    text: 'The simplest solver, Euler’s method, follows the present slope for a short time. If its step outlasts the fastest reaction, it overshoots more each time and blows up. A learned flow map follows no slope: it has learned where a whole step ends, so that limit does not bind it.',
    reading: readErrors,
    view: 'stiffness',
    tryThis: 'Find the jump at t = 10, where a second network, trained on long steps, takes over.',
  },
  {
    ...REACTION,
    title: 'Do huge steps agree?',
    text: 'Solvers made for stiff systems take long steps too, but they need the equations; the networks needed only bursts. Can such steps be trusted? One check needs no truth at all: reach the same times by different random steps, and see how far the answers drift apart.',
    reading: readSpreads,
    view: 'partitions',
    tryThis: 'See at which time each bundle opens. Is it in the fast part, or the slow one?',
  },
];

const WAVE = { settings: { system: 'inviscid-burgers' }, models: 'gallery' } as const;

export const FIELDS: Step[] = [
  {
    ...WAVE,
    title: 'A whole wave as one state',
    text: 'A state need not be two numbers. List a wave’s height at many points, and that list is a state too, with a flow map and the same two rules. In this wave the crests move right and the troughs left, until they collide in a cliff: a shock. These networks were trained beforehand.',
    reading: readErrors,
    view: 'profile',
    tryThis: 'Press Play. Then draw a wave of your own, which no network has seen.',
  },
  {
    ...WAVE,
    title: 'The life of a shock',
    text: 'Here is each network’s error over the wave’s whole history, magnified, with time running upwards. A shock is a hard test: put the cliff ever so slightly in the wrong place, and the error there dwarfs all the rest. So the errors gather along its path.',
    reading: readErrors,
    view: 'space-time',
    showsErrors: true,
    tryThis:
      'Turn Errors off to find the shock, where two colours meet. Then press Random for other waves.',
  },
  {
    settings: { system: 'navier-stokes' },
    models: 'gallery',
    title: 'A stirred fluid',
    text: 'Now the state is a picture: how fast a fluid spins at each point, with one colour for each direction. The Navier–Stokes equations, which also govern turbulence, carry these whirls along. The network inside the block has changed; the multiplication by Δ and the law have not.',
    reading: readErrors,
    view: 'field',
    tryThis: 'Press Play, and Errors to see where each goes wrong. Then paint a start of your own.',
  },
];
