import { Random } from '../../numerics/random';
import { toCsv } from '../../data/csv';
import { paperConstants } from '../built-in/built-in';
import { pendulum } from '../built-in/pendulum';
import { rounded, unevenTimes } from './readings';

const RELEASE_ANGLES = [1.5, -1.2, 0.5, -0.8, 1];
const ROWS = 41;
const NOISE = 0.004;

/** A table to try the reader on: five simulated swings of a pendulum, with uneven lags and noise. */
export function sampleTable(): string {
  const system = pendulum.create(paperConstants(pendulum), 0);
  const random = new Random(1, 'sample table');
  const rows = RELEASE_ANGLES.flatMap((angle, trial) => {
    const times = unevenTimes(ROWS, [0.06, 0.14], random);
    return system
      .solve(Float64Array.of(angle, 0), times)
      .map((state, row) => [
        trial + 1,
        times[row],
        ...Array.from(state, (value) => rounded(value + random.uniform(-NOISE, NOISE))),
      ]);
  });
  return toCsv(['trial', 'time', 'angle', 'speed'], rows);
}
