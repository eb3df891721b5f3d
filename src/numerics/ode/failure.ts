import { significant } from '../format-figure';
import { InputError } from '../input-error';

const EXPLANATIONS = {
  'blow-up': ['blows up', 'Try another start, other constants or a shorter time.'],
  'step-collapse': [
    'cannot be followed, as the step size collapses',
    'The equations may be singular or undefined there: try another start or other constants.',
  ],
  'too-many-steps': [
    'takes too many steps',
    'Try a shorter time, a gentler start or other constants.',
  ],
  'ill-posed': [
    'does not exist, as the equation is ill-posed',
    'Ever shorter waves grow ever faster. Check the sign of the highest even derivative: u_xx needs a positive factor, and u_xxxx a negative one. If that factor depends on a field, keep the field in a range, as in u in [0.5, 1].',
  ],
  'under-resolved': [
    'is under-resolved on every grid',
    'It has a shock, a kink or a front too sharp to follow. Add diffusion, such as 0.02 u_xx, or try a smoother start or a shorter time.',
  ],
};

export type Failure = keyof typeof EXPLANATIONS;

export class SolverError extends InputError {
  constructor(
    readonly failure: Failure,
    readonly time: number,
  ) {
    const [fault, remedy] = EXPLANATIONS[failure];
    super(`The true solution ${fault} at t = ${significant(time, 4)}. ${remedy}`);
  }
}

/** Refuses a request that no solver could answer. */
export function checkRequest(
  dimension: number,
  start: ArrayLike<number>,
  times: ArrayLike<number>,
): void {
  if (start.length !== dimension) {
    throw new InputError(`A start needs ${dimension} values, but this one has ${start.length}.`);
  }
  for (let i = 0; i < dimension; i++) {
    if (!Number.isFinite(start[i])) {
      throw new InputError(`Value ${i + 1} of the start must be a finite number.`);
    }
  }
  for (let i = 0; i < times.length; i++) {
    if (!(times[i] >= (i > 0 ? times[i - 1] : 0) && times[i] < Infinity)) {
      throw new InputError(`Times must be finite and ascend from 0, but one is ${times[i]}.`);
    }
  }
}
