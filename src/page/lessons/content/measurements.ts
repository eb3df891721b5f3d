import { packMeasurements } from '../../../kinds/packing';
import { driven, partlyMeasured } from '../../../problems/samples/samples';
import type { Step } from '../step';

const BRIEF = {
  system: 'data',
  recipe: 'auto',
  effort: 'quick',
  steps: 800,
  partitions: 20,
  loss: ['gdsg'],
  engine: 'wasm',
} satisfies Step['settings'];
const SWINGS = { ...BRIEF, data: packMeasurements(partlyMeasured()) };
const PUSHED = { ...BRIEF, data: packMeasurements(driven()), input: 'force', hidden: 2 };

export const MEASUREMENTS: Step[] = [
  {
    title: 'A position is not a state',
    text: 'Here only an oscillator’s position was measured, with noise. The same position comes once on the way up and once on the way down, so it cannot tell what happens next. A hidden state can: the model reads it from the last few rows, and carries it along.',
    settings: { ...SWINGS, hidden: 0 },
    view: 'time',
    tryThis: 'Give the model a hidden state, and read the verdict again.',
    choices: {
      setting: 'hidden',
      options: [
        ['None', 0],
        ['One', 1],
        ['Two', 2],
      ],
    },
  },
  {
    title: 'A system that is pushed',
    text: 'This spring is driven by a force that never repeats. Nobody can forecast the force, so it is an input: the model is told it, and forecasts only the position. Between two rows the force goes straight, so the semigroup law still holds, and GDSG still checks it.',
    settings: PUSHED,
    view: 'time',
    tryThis: 'Under the plot, change the force to a step or a sine. No new training is needed.',
  },
  {
    title: 'The forecast to beat',
    text: 'A network earns its keep only if it beats simpler forecasts on rows that it never saw. The linear model has hidden states and the input too, but a spring that stiffens as it stretches is not linear. On a system that is, the linear model often wins, and the verdict says so.',
    settings: { ...PUSHED, loss: ['gdsg', 'linear'] },
    view: 'time',
    tryThis: 'Ask for a band from several seeds. Does it widen where the forecast is off?',
  },
];
