import { readErrors, readSpreads, tallyError, tallySpread } from '../readings';
import { numbered, type Step } from '../step';
import { GLIMPSES, SPIRAL, THREE_SEEDS } from './small';

const PLAIN = { ...SPIRAL, loss: ['baseline'] } satisfies Step['settings'];

export const FLOW_MAP: Step[] = [
  {
    title: 'Where will it be next?',
    text: 'Think of a leaf on a swirling pond. Its position, two numbers, is its state. The flow map answers one question: if the leaf is here now, where is it a time Δ (“delta”) later? The broad grey line is the true path of a leaf dropped at the ring.',
    settings: { ...PLAIN, bursts: 50 },
    models: 'untrained',
    view: 'phase',
    tryThis:
      'Tap or click anywhere in the plot to drop the leaf there. Where does it always end up?',
  },
  {
    title: 'Learning from glimpses',
    text: 'Suppose that nobody knows the currents. All we have are bursts: three quick sightings of a leaf, drawn as joined dots. A neural network, a formula with many adjustable numbers, is tuned until it repeats those hops. Then it hops on alone from the ring, along the dotted line.',
    reading: readErrors,
    settings: { ...PLAIN, bursts: 50 },
    view: 'phase',
    tryThis: 'Drop the leaf far from any burst. Does the dotted line still follow the grey one?',
  },
  {
    title: 'When glimpses are few',
    text: 'Measurements are costly, so take most of them away. Between the bursts the network has to guess, and each hop starts from the last one’s mistake. The next lessons give it something that costs no measurement: two rules that every flow map obeys.',
    reading: readErrors,
    settings: { ...PLAIN, bursts: 10 },
    view: 'phase',
    tryThis: 'How many bursts does it take to find the circle?',
    choices: {
      setting: 'bursts',
      options: numbered('# bursts', [5, 10, 25, 100]),
      tally: tallyError,
    },
  },
];

export const TIMES_DELTA: Step[] = [
  {
    title: 'No time, no change',
    text: 'The first rule: in no time, nothing moves. A common design, the ResNet, adds a network’s output to the state u. Nothing tells it that this output must vanish with the time step Δ. It only ever saw the steps in the shaded band, and below them it guesses.',
    settings: { ...PLAIN, block: 'resnet' },
    view: 'blocks',
    start: '1.2,0.6',
    tryThis: 'Slide Δ towards 0, and watch how far the ResNet still moves the state.',
  },
  {
    title: 'One multiplication',
    text: 'OSG-Net multiplies the output by Δ before adding it. The network now learns a speed, and speed × time is a distance. Whatever the network says, even before any training, a step of no time moves nothing: the rule is built in.',
    settings: PLAIN,
    view: 'blocks',
    start: '1.2,0.6',
    tryThis:
      'Slide Δ down again. In the diagram the speed settles, and the product shrinks with Δ.',
  },
  {
    title: 'Can training do it instead?',
    text: 'Show the ResNet much shorter steps, and it can learn to move less on them. But a learned zero is only ever roughly zero, and a forecast of many tiny steps adds that small mistake again each time. A built-in zero is exact.',
    settings: { ...PLAIN, block: 'resnet', lagMin: 0.001, bursts: 100 },
    view: 'blocks',
    start: '1.2,0.6',
    tryThis: 'Change the shortest step in the data. Where does the ResNet’s line level off?',
    choices: {
      setting: 'lagMin',
      options: [0.05, 0.01, 0.001].map((lag) => [`From ${lag}`, lag]),
    },
  },
];

export const SEMIGROUP_LAW: Step[] = [
  {
    title: 'Three routes, one end',
    text: 'The second rule: drifting for 2 seconds and then 3 ends where 3 and then 2 does, and where one drift of 5 does. Maps that combine like this are called a semigroup, and this is its law. The true flow obeys it. A network that only copies bursts, the Baseline, was never asked to.',
    settings: { ...GLIMPSES, loss: ['baseline'] },
    view: 'hops',
    start: '-0.4,0.7',
    tryThis: 'Drag Δ₁ and Δ₂. Make both large: does the long hop still meet the short ones?',
  },
  {
    title: 'Teaching the law',
    text: 'To check the law, we need not know where the leaf really goes: we only compare the network with itself. So training can check it anywhere, for free, and penalise every gap. That method is called GDSG. Both networks here learned from the same bursts.',
    settings: { ...GLIMPSES, loss: ['baseline', 'gdsg'] },
    view: 'hops',
    start: '-0.4,0.7',
    tryThis: 'Hunt for GDSG’s widest gap, with the sliders and with random starts.',
  },
  {
    title: 'Any way you cut the time',
    text: 'A long forecast is many hops, and you choose their lengths. Under the law that choice cannot matter. Each line here cuts the same time into different random steps, so the narrower the bundle, the better the law holds. The spread σ (“sigma”) puts a number on it.',
    reading: readSpreads,
    settings: { ...GLIMPSES, loss: ['baseline', 'gdsg'] },
    view: 'partitions',
    start: '-0.4,0.7',
    tryThis: 'Was it luck? Another seed draws other bursts and other first weights.',
    choices: { ...THREE_SEEDS, tally: tallySpread },
  },
];
