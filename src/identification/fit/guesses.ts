import { exp, log } from '../../numerics/elementary';
import type { Random } from '../../numerics/random';
import { clamp } from '../../numerics/statistics';
import type { Observations } from '../observations';
import type { Guess } from '../shooting/pieces';
import type { Magnitudes } from './magnitudes';
import type { FreeConstant } from './unknowns';

/** What is known before the fit: the text's values, and the sizes that the data suggests. */
export interface Prior {
  constants: FreeConstant[];
  /** The text's value for each start that has one. */
  starts: (number | undefined)[];
  magnitudes: Magnitudes;
  data: Observations;
}

/** A constant keeps this sign unless the data insists. */
export function usualSign({ guess, bounds }: FreeConstant): number {
  return (guess ?? 0) < 0 || (bounds !== undefined && bounds[1] <= 0) ? -1 : 1;
}

/** The text's own values, with the likeliest sizes for the rest. */
export function plainGuess({ constants, starts, magnitudes }: Prior, timeScale: number): Guess {
  const sizes = magnitudes(timeScale);
  return {
    constants: constants.map((constant, k) =>
      clamp(
        constant.guess || usualSign(constant) * sizes.constants[k],
        constant.bounds ?? [-Infinity, Infinity],
      ),
    ),
    start: starts.map((value, i) => value ?? sizes.states[i]),
  };
}

/** `flips` is the chance that a constant takes the other sign. */
export function randomGuess(
  { constants, starts, magnitudes, data }: Prior,
  random: Random,
  flips: number,
): Guess {
  const sizes = magnitudes(
    exp(random.uniform(log(Math.min(data.pace.time, data.span / 4) / 2), log(data.span))),
  );
  const followsText = random.next() < 0.5;
  const spread = random.uniform(0.2, followsText ? 1.2 : 2.5);
  const around = (value: number): number => value * exp(spread * random.normal());
  const sign = (): number => (random.next() < flips ? -1 : 1);
  return {
    constants: constants.map((constant, k) => {
      const { guess, bounds } = constant;
      const value =
        sign() * around((followsText && guess) || usualSign(constant) * sizes.constants[k]);
      return !bounds || clamp(value, bounds) === value ? value : random.uniform(...bounds);
    }),
    start: starts.map((value, i) =>
      followsText && value !== undefined
        ? value
        : sign() * around(sizes.states[i]) * (random.next() < 0.25 ? 1e-2 : 1),
    ),
  };
}
