import { packMeasurements } from '../../../kinds/packing';
import { wideSwing } from '../../../problems/samples/wide-swing';
import type { Step } from '../step';

const LAB_FILE = {
  system: 'data',
  recipe: 'auto',
  data: packMeasurements(wideSwing()),
  holdOut: 0,
  engine: 'wasm',
} satisfies Step['settings'];

const SPRING = "theta'' = -k*theta - c*theta'\n";
const PENDULUM = "theta'' = -k*sin(theta) - c*theta'\n";

export const EQUATIONS: Step[] = [
  {
    title: 'Fit what you believe',
    text: 'A lab file holds the angle of a pendulum, with noise and uneven times; this one is simulated. The first guess at its law is a spring’s. Fitting moves the constants until the solution comes nearest to the dots. What is left over, the residuals, should then look like noise.',
    settings: { ...LAB_FILE, loss: ['fitted'], modelEquations: SPRING },
    view: 'fit',
    tryThis:
      'The spring’s residuals run in waves. Drag a slider to see that no constant mends it, and then change the law.',
    choices: {
      setting: 'modelEquations',
      options: [
        ['A spring', SPRING],
        ['A pendulum', PENDULUM],
      ],
    },
  },
  {
    title: 'What the data cannot tell',
    text: 'The book’s law has gravity g and the length L. Any pair with the same ratio swings alike, so no fit can tell them apart, however good it looks. An honest fit says so, and gives the ratio instead of two confident numbers.',
    settings: { ...LAB_FILE, loss: ['fitted'], modelEquations: PENDULUM.replace('k', 'g/L') },
    view: 'fit',
    tryThis: 'Measure the length with a ruler. Does gravity come out as 9.81?',
    choices: {
      setting: 'modelEquations',
      options: [
        ['L unknown', PENDULUM.replace('k', 'g/L')],
        ['L is 1 metre', `${PENDULUM.replace('k', 'g/L')}L = 1\n`],
      ],
    },
  },
  {
    title: 'Let the data name the law',
    text: 'With no law in mind, search for one. Sums of a few simple terms are each solved and held against the dots, and every term must pay its way. One angle cannot swing back by itself, so the search tries an equation for its acceleration.',
    settings: { ...LAB_FILE, loss: ['sparse'] },
    view: 'discover',
    tryThis: 'Allow only powers. They mimic the sine where the pendulum went, and nowhere else.',
    choices: {
      setting: 'terms',
      options: [
        ['Any terms', ''],
        ['Powers only', 'poly5'],
      ],
    },
  },
];
