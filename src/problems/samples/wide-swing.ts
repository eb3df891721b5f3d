import type { Measurements } from '../../data/measurements';
import { sin } from '../../numerics/elementary';
import { Random } from '../../numerics/random';
import { odeOnBox } from '../ode';
import { rounded, unevenTimes } from './readings';

const ROWS = 160;
const NOISE = 0.03;

/** The angle of a damped pendulum that is let go from high up, read from a video with uneven frames. */
export function wideSwing(seed = 1): Measurements {
  const random = new Random(seed, 'wide swing sample');
  const times = unevenTimes(ROWS, [0.04, 0.08], random);
  const { solve } = odeOnBox(
    ([angle, speed], rate) => rate.set([speed, -9.81 * sin(angle) - 0.35 * speed]),
    [
      [-3, 3],
      [-6, 6],
    ],
  );
  const states = Float64Array.from(solve([2.4, 0], times), ([angle]) =>
    rounded(angle + NOISE * random.normal()),
  );
  return { timeName: 'time', stateNames: ['theta'], segments: [{ trajectory: 0, times, states }] };
}
